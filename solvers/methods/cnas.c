/* CNAS-GMRES. In complex form the paper's preconditioner for R is (omega + 1 + iC)(omega - iD), so
 * that for A = iR is (omega + 1 + iC)(D + i omega): one FFT pair where Algorithm 5.2 takes two. */
#include "solvers/base/arithmetic.h"
#include "solvers/base/vector.h"
#include "solvers/methods/solver.h"
#include "solvers/preconditioners/circulant_inverse.h"

static fnls_status create(fnls_solver *solver, const double *column)
{
    return circulant_inverse_init(solver->state, &solver->toeplitz.fourier,
                                  solver->options.circulant, column,
                                  c_make(solver->options.omega + 1, 0), c_make(0, 1));
}

static fnls_status precondition(fnls_solver *solver, const fnls_complex *r, fnls_complex *z)
{
    convolution_apply(solver->state, &solver->toeplitz.fourier, r, z);
    vector_divide_shifted(solver->size, solver->diagonal, c_make(0, solver->options.omega), z, z);
    return FNLS_OK;
}

static void destroy(fnls_solver *solver)
{
    convolution_release(solver->state);
}

const method cnas_method = {
    .traits = {.name = "cnas",
               .summary = "GMRES with the paper's circulant preconditioner, CNAS",
               .arithmetic = "real",
               .uses_omega = true,
               .uses_circulant = true},
    .state_size = sizeof(convolution),
    .vectors = 19,
    .create = create,
    .precondition = precondition,
    .destroy = destroy,
};
