/* The stationary NASS iteration, Method 3.1. Its two half steps add up to
 * u += 2 omega P^-1 (b - Au), a form in which the errors of the inner CG do not accumulate. */
#include "solvers/base/arithmetic.h"
#include "solvers/base/error.h"
#include "solvers/base/memory.h"
#include "solvers/base/vector.h"
#include "solvers/preconditioners/splitting.h"

#include <string.h>

typedef struct state {
    splitting splitting; /* first, since the shared callbacks take the state for one */
    fnls_complex *residual, *step, *image;
} state;

static fnls_status create(fnls_solver *solver, const double *column)
{
    state *self = solver->state;
    TRY(memory_ensure_vector(&self->residual, solver->size));
    TRY(memory_ensure_vector(&self->step, solver->size));
    TRY(memory_ensure_vector(&self->image, solver->size));
    return splitting_create(solver, column);
}

/* The residual is updated, not recomputed, so it falls to any target and the loop needs no test for
 * the rounding floor. */
static fnls_status solve(fnls_solver *solver, const attempt *goal, fnls_complex *u)
{
    state *self = solver->state;
    const size_t size = solver->size;
    const fnls_complex weight = c_make(2 * solver->options.omega, 0);
    fnls_complex *r = memcpy(self->residual, goal->rhs, size * sizeof *r);
    memset(u, 0, size * sizeof *u);
    double norm = goal->rhs_norm;
    while (norm > goal->target && isfinite(norm) && !progress_exhausted(&solver->progress)) {
        TRY(splitting_precondition(solver, r, self->step));
        vector_add(size, weight, self->step, u);
        toeplitz_multiply_system(&solver->toeplitz, solver->diagonal, self->step, self->image);
        norm = sqrt(vector_subtract_dot(size, weight, self->image, r, r).re);
        TRY(progress_step(&solver->progress, norm));
    }
    return FNLS_OK;
}

static void destroy(fnls_solver *solver)
{
    state *self = solver->state;
    splitting_destroy(solver);
    memory_free(self->residual);
    memory_free(self->step);
    memory_free(self->image);
}

const method nass_iteration_method = {
    .traits = {.name = "nass-iteration",
               .summary = "the paper's stationary NASS iteration, Method 3.1",
               .uses_omega = true,
               .uses_circulant = true,
               .stationary = true},
    .state_size = sizeof(state),
    .vectors = 11,
    .create = create,
    .solve = solve,
    .destroy = destroy,
};
