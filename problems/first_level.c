/* Fixed-point iteration on D, as defect correction: each sweep solves
 * (D' - T/2 + iI) e = defect roughly, with D' = (D(u0) + D(u1)) / 4, and adds e to u1. */
#include "problems/first_level.h"

#include "problems/scheme.h"
#include "solvers/base/arithmetic.h"
#include "solvers/base/error.h"
#include "solvers/base/memory.h"
#include "solvers/base/vector.h"
#include "solvers/methods/solver.h"

#include <float.h>
#include <string.h>

enum { MAX_SWEEPS = 1000 };

typedef struct workspace {
    fnls_solver *solver; /* for T/2 */
    double *diagonal[MAX_COMPONENTS];
    double *scratch;
    fnls_complex *defect, *step;
} workspace;

static fnls_status workspace_init(workspace *work, const problem_parameters *p,
                                  const double *column)
{
    for (size_t c = 0; c < p->components; c++) {
        work->diagonal[c] = memory_allocate(p->points, sizeof(double));
        if (!work->diagonal[c]) {
            return FNLS_ERROR_MEMORY;
        }
    }
    TRY(memory_ensure_vector(&work->defect, p->points));
    TRY(memory_ensure_vector(&work->step, p->points));
    work->scratch = memory_allocate(p->points, sizeof(double));
    if (!work->scratch) {
        return FNLS_ERROR_MEMORY;
    }
    real_combine(p->points, 0.5, column, 0, work->scratch);
    fnls_options rough = default_options();
    rough.tolerance.number = 1e-2;
    return fnls_solver_create(&work->solver, "fast", &rough, p->points, work->scratch);
}

static void workspace_release(workspace *work)
{
    fnls_solver_free(work->solver);
    for (size_t c = 0; c < MAX_COMPONENTS; c++) {
        memory_free(work->diagonal[c]);
    }
    memory_free(work->scratch);
    memory_free(work->defect);
    memory_free(work->step);
}

static void form_defect(workspace *work, size_t size, const double *diagonal,
                        const fnls_complex *u0, const fnls_complex *u1)
{
    fnls_complex *sum = work->step;
    for (size_t j = 0; j < size; j++) {
        sum[j] = c_add(u0[j], u1[j]);
    }
    fnls_multiply(work->solver, NULL, sum, work->defect);
    for (size_t j = 0; j < size; j++) {
        const fnls_complex force = c_sub(work->defect[j], c_scale(diagonal[j], sum[j]));
        work->defect[j] = c_add(force, c_mul(c_make(0, 1), c_sub(u0[j], u1[j])));
    }
}

/* Sets `change` to the largest relative change of a component; infinity if the sweep diverged. */
static fnls_status sweep(workspace *work, const problem *source, fnls_complex *const first[],
                         double *change)
{
    const size_t size = source->parameters.points;
    for (size_t c = 0; c < source->parameters.components; c++) {
        scheme_diagonal(source, source->initial, c, work->scratch);
        scheme_diagonal(source, first, c, work->diagonal[c]);
        real_combine(size, 0.25, work->scratch, 0.25, work->diagonal[c]);
    }
    *change = 0;
    for (size_t c = 0; c < source->parameters.components; c++) {
        form_defect(work, size, work->diagonal[c], source->initial[c], first[c]);
        const fnls_status status =
            fnls_solve(work->solver, work->diagonal[c], work->defect, NULL, work->step);
        if (status == FNLS_ERROR_MEMORY) {
            return status;
        }
        if (status != FNLS_OK || !stop_is_success(fnls_solver_result(work->solver)->stop)) {
            *change = INFINITY;
            break;
        }
        vector_add(size, c_make(1, 0), work->step, first[c]);
        const double scale = real_largest(2 * size, as_reals(source->initial[c]));
        *change = fmax(*change, real_largest(2 * size, as_reals(work->step)) / (scale + DBL_MIN));
    }
    return FNLS_OK;
}

static fnls_status iterate(workspace *work, const problem *source, fnls_complex *const first[])
{
    const double noise = 64 * DBL_EPSILON * (1 + solver_norm(work->solver));
    double change = DBL_MAX;
    for (size_t count = 0; count < MAX_SWEEPS && isfinite(change); count++) {
        const double previous = change;
        TRY(sweep(work, source, first, &change));
        if (change <= DBL_EPSILON || (change <= noise && change >= 0.9 * previous)) {
            return FNLS_OK;
        }
    }
    return error_raise(FNLS_ERROR_NUMERICAL,
                       "the nonlinear iteration for the first time level does not converge at "
                       "tau = %g and rho = %g; take a smaller tau",
                       source->parameters.tau, source->parameters.rho);
}

fnls_status first_level(const problem *source, const double *column, fnls_complex *const first[])
{
    for (size_t c = 0; c < source->parameters.components; c++) {
        memcpy(first[c], source->initial[c], source->parameters.points * sizeof *first[c]);
    }
    workspace work = {0};
    fnls_status status = workspace_init(&work, &source->parameters, column);
    if (status == FNLS_OK) {
        status = iterate(&work, source, first);
    }
    workspace_release(&work);
    return status;
}
