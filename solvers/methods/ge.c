/* Gaussian elimination with partial pivoting on the dense complex matrix. */
#include "solvers/base/arithmetic.h"
#include "solvers/base/error.h"
#include "solvers/base/memory.h"
#include "solvers/methods/solver.h"

#include <lapacke.h>
#include <string.h>

typedef struct state {
    double *column;
    fnls_complex *factors; /* column-major: LAPACKE would copy a row-major matrix */
    lapack_int *pivots;
} state;

static fnls_status create(fnls_solver *solver, const double *column)
{
    state *self = solver->state;
    const size_t size = solver->size;
    self->column = memory_allocate(size, sizeof *self->column);
    self->pivots = memory_allocate(size, sizeof *self->pivots);
    if (!self->column || !self->pivots) {
        return FNLS_ERROR_MEMORY;
    }
    memcpy(self->column, column, size * sizeof *column);
    return memory_ensure_vector(&self->factors, size * size);
}

static fnls_status factorise(fnls_solver *solver)
{
    state *self = solver->state;
    const size_t size = solver->size;
    for (size_t j = 0; j < size; j++) {
        fnls_complex *entries = self->factors + j * size;
        for (size_t i = 0; i < size; i++) {
            entries[i] = c_make(-self->column[i > j ? i - j : j - i], 0);
        }
        entries[j] = c_make(solver->diagonal[j] - self->column[0], 1);
    }
    const lapack_int order = (lapack_int)size;
    const lapack_int info =
        LAPACKE_zgetrf_work(LAPACK_COL_MAJOR, order, order, (lapack_complex_double *)self->factors,
                            order, self->pivots);
    return info == 0 ? FNLS_OK
                     : error_raise(FNLS_ERROR_NUMERICAL, "LU failed: zgetrf gave %d", (int)info);
}

static fnls_status solve(fnls_solver *solver, const attempt *goal, fnls_complex *u)
{
    const state *self = solver->state;
    const lapack_int order = (lapack_int)solver->size;
    /* On a padded copy, since OpenBLAS may read past the end of the caller's vector. */
    fnls_complex *x = memcpy(solver->toeplitz.fourier.even, goal->rhs, solver->size * sizeof *x);
    LAPACKE_zgetrs_work(LAPACK_COL_MAJOR, 'N', order, 1, (lapack_complex_double *)self->factors,
                        order, self->pivots, (lapack_complex_double *)x, order);
    memcpy(u, x, solver->size * sizeof *u);
    return FNLS_OK;
}

static void destroy(fnls_solver *solver)
{
    state *self = solver->state;
    memory_free(self->column);
    memory_free(self->factors);
    memory_free(self->pivots);
}

const method ge_method = {
    .traits = {.name = "ge", .summary = "dense LU factorisation by LAPACK", .direct = true},
    .state_size = sizeof(state),
    .vectors = 1,
    .create = create,
    .update = factorise,
    .solve = solve,
    .destroy = destroy,
};
