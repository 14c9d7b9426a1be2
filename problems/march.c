#include "problems/march.h"

#include "problems/first_level.h"
#include "problems/fractional.h"
#include "solvers/base/error.h"
#include "solvers/base/memory.h"
#include "solvers/base/team.h"
#include "solvers/base/vector.h"
#include "solvers/methods/solver.h"
#include "solvers/operators/toeplitz.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* Places in a track's lists. */
enum { NEWER, OLDER, NEXT, PLACES };

/* One component. */
typedef struct track {
    const march *owner;
    size_t component;
    fnls_complex *values[PLACES];
    fnls_complex *products[PLACES]; /* T u, left by each solve's check of its residual */
    double *diagonal;
    fnls_complex *rhs, *hint;
    fnls_solver *solver;
    fnls_result result;
    fnls_status status;
    char error[ERROR_LENGTH]; /* fnls_last_error of the thread that took the step */
} track;

struct march {
    const problem *source;
    size_t size, components;
    double *column;
    size_t level;
    track tracks[MAX_COMPONENTS];
    team *team; /* NULL on one thread */
};

static time_level level_of_age(const march *self, size_t age)
{
    time_level level = {0};
    for (size_t c = 0; c < self->components; c++) {
        level.values[c] = self->tracks[c].values[age];
        level.products[c] = self->tracks[c].products[age];
    }
    return level;
}

static fnls_status allocate_levels(march *self, size_t threads)
{
    self->column = memory_allocate(self->size, sizeof *self->column);
    if (!self->column) {
        return FNLS_ERROR_MEMORY;
    }
    TRY(fractional_column(&self->source->parameters, self->column));
    for (size_t c = 0; c < self->components; c++) {
        self->tracks[c].owner = self;
        self->tracks[c].component = c;
        for (size_t age = 0; age < MARCH_LEVELS; age++) {
            TRY(memory_ensure_vector(&self->tracks[c].values[age], self->size));
        }
    }
    return team_create(&self->team, threads > 1 ? self->components : 1);
}

static fnls_status compute_products(march *self)
{
    toeplitz matrix = {0};
    fnls_status status = toeplitz_init(&matrix, shape_line(self->size), self->column, NULL);
    for (size_t i = 0; i < 2 * self->components && status == FNLS_OK; i++) {
        track *part = &self->tracks[i / 2];
        status = memory_ensure_vector(&part->products[i % 2], self->size);
        if (status == FNLS_OK) {
            toeplitz_multiply(&matrix, NULL, part->values[i % 2], part->products[i % 2]);
        }
    }
    toeplitz_release(&matrix);
    return status;
}

/* From saved levels, or else from the initial data. */
static fnls_status fill_levels(march *self, size_t threads, const fnls_complex *const saved[])
{
    const size_t size = self->size;
    TRY(allocate_levels(self, threads));
    for (size_t c = 0; c < self->components; c++) {
        for (size_t age = 0; age < MARCH_LEVELS; age++) {
            const fnls_complex *values = saved ? saved[c] + age * size : self->source->initial[c];
            if (!isfinite(real_largest(2 * size, as_const_reals(values)) +
                          real_largest(size, self->source->potential))) {
                return error_raise(FNLS_ERROR_ARGUMENT, "the problem's data hold NaN or infinity");
            }
            memcpy(self->tracks[c].values[age], values, size * sizeof *values);
        }
    }
    if (!saved) {
        TRY(first_level(self->source, self->column, level_of_age(self, NEWER).values));
    }
    return compute_products(self);
}

fnls_status march_restore(march **created, const problem *source, size_t threads, size_t level,
                          const fnls_complex *const saved[])
{
    const problem_parameters *p = &source->parameters;
    *created = NULL;
    const double vectors = (double)(MARCH_LEVELS * p->components + 4);
    TRY(memory_require(vectors * (double)(p->points * sizeof(fnls_complex)) +
                           solver_memory_estimate("fast", p->points),
                       "the first time level"));
    march *self = memory_allocate(1, sizeof *self);
    if (!self) {
        return FNLS_ERROR_MEMORY;
    }
    self->source = source;
    self->size = p->points;
    self->components = p->components;
    self->level = level;
    const fnls_status status = fill_levels(self, threads, saved);
    if (status == FNLS_OK) {
        *created = self;
    } else {
        march_free(self);
    }
    return status;
}

fnls_status march_create(march **created, const problem *source, size_t threads)
{
    return march_restore(created, source, threads, 1, NULL);
}

void march_free(march *self)
{
    if (!self) {
        return;
    }
    team_free(self->team);
    for (size_t c = 0; c < self->components; c++) {
        track *part = &self->tracks[c];
        for (size_t i = 0; i < PLACES; i++) {
            memory_free(part->values[i]);
            memory_free(part->products[i]);
        }
        memory_free(part->diagonal);
        memory_free(part->rhs);
        memory_free(part->hint);
    }
    memory_free(self->column);
    memory_free(self);
}

void march_system(const march *self, size_t component, double *diagonal, fnls_complex *rhs)
{
    const track *part = &self->tracks[component];
    scheme_diagonal(self->source, level_of_age(self, NEWER).values, component, diagonal);
    scheme_rhs(self->size, diagonal, part->values[OLDER], part->products[OLDER], rhs);
}

static fnls_status prepare_track(track *part, size_t size)
{
    TRY(solver_prepare_march(part->solver));
    TRY(memory_ensure_vector(&part->values[NEXT], size));
    TRY(memory_ensure_vector(&part->products[NEXT], size));
    TRY(memory_ensure_vector(&part->rhs, size));
    if (solver_takes_hint(part->solver)) {
        TRY(memory_ensure_vector(&part->hint, size));
    }
    if (!part->diagonal) {
        part->diagonal = memory_allocate(size, sizeof *part->diagonal);
    }
    return part->diagonal ? FNLS_OK : FNLS_ERROR_MEMORY;
}

fnls_status march_prepare(march *self, fnls_solver *const solvers[])
{
    for (size_t c = 0; c < self->components; c++) {
        self->tracks[c].solver = solvers[c];
        TRY(prepare_track(&self->tracks[c], self->size));
    }
    return FNLS_OK;
}

static void advance(void *tracks, size_t component, size_t member)
{
    (void)member;
    track *part = (track *)tracks + component;
    const march *self = part->owner;
    fnls_solver *solver = part->solver;
    march_system(self, part->component, part->diagonal, part->rhs);
    if (solver_takes_hint(solver)) {
        scheme_predict(self->size, part->diagonal, part->values[OLDER], part->values[NEWER],
                       part->products[NEWER], part->hint);
    }
    const solve_request request = {.diagonal = part->diagonal,
                                   .rhs = part->rhs,
                                   .hint = part->hint,
                                   .solution = part->values[NEXT],
                                   .product = part->products[NEXT]};
    part->status = solver_run(solver, &request);
    part->result = *fnls_solver_result(solver);
    part->result.history = NULL;
    const fnls_result *result = &part->result;
    if (part->status != FNLS_OK) {
        snprintf(part->error, sizeof part->error, "%s", fnls_last_error());
        /* The arguments are the march's own, so NaN among them arose in the run. */
        part->status = part->status == FNLS_ERROR_ARGUMENT ? FNLS_ERROR_NUMERICAL : part->status;
    } else if (!stop_is_success(result->stop)) {
        snprintf(part->error, sizeof part->error,
                 "the solve stopped with %s after %zu steps, at a residual of %.2e",
                 fnls_stop_name(result->stop), result->iterations, result->residual);
        part->status = FNLS_ERROR_NUMERICAL;
    }
}

static void rotate(fnls_complex *list[PLACES])
{
    fnls_complex *spare = list[OLDER];
    list[OLDER] = list[NEWER];
    list[NEWER] = list[NEXT];
    list[NEXT] = spare;
}

fnls_status march_step(march *self, fnls_solver *const solvers[])
{
    TRY(march_prepare(self, solvers));
    team_run(self->team && solvers[0] != solvers[1] ? self->team : NULL, self->components, advance,
             self->tracks);
    for (size_t c = 0; c < self->components; c++) {
        if (self->tracks[c].status != FNLS_OK) {
            return error_raise(self->tracks[c].status, "time level %zu of %c: %s", self->level + 1,
                               c ? 'v' : 'u', self->tracks[c].error);
        }
    }
    for (size_t c = 0; c < self->components; c++) {
        rotate(self->tracks[c].values);
        rotate(self->tracks[c].products);
    }
    self->level++;
    return FNLS_OK;
}

const double *march_column(const march *self)
{
    return self->column;
}

size_t march_level(const march *self)
{
    return self->level;
}

const fnls_result *march_result(const march *self, size_t component)
{
    return &self->tracks[component].result;
}

const fnls_complex *march_values(const march *self, size_t component, size_t age)
{
    return self->tracks[component].values[age];
}

invariants march_invariants(const march *self)
{
    const time_level older = level_of_age(self, OLDER);
    const time_level newer = level_of_age(self, NEWER);
    return scheme_invariants(self->source, &older, &newer);
}
