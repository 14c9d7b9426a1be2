/* GMRES with the sine-transform preconditioner iI - tau(T), where tau(T) is T less the Hankel
 * matrix of t_2, t_3, ... in both corners.
 *
 * The sine transform of length M that diagonalises it is slow unless M + 1 has small factors. But
 * any function of tau(T) has the entries g(i - j) - g(i + j + 2), with g the inverse DFT over
 * 2(M + 1) of its eigenvalues. So only the set-up transforms at that length. */
#include "solvers/base/arithmetic.h"
#include "solvers/base/error.h"
#include "solvers/base/memory.h"
#include "solvers/base/vector.h"
#include "solvers/methods/solver.h"
#include "solvers/preconditioners/convolution.h"

/* `g` is zeroed and holds 2(M + 1) entries, followed by room for the Hankel part. */
static fnls_status build_inverse(fnls_solver *solver, const double *column, fnls_complex *g)
{
    const size_t size = solver->size;
    const size_t period = 2 * (size + 1);
    for (size_t j = 0; j < size; j++) {
        g[j].re = g[(period - j) % period].re = column[j];
    }
    TRY(transform_once(period, FFTW_FORWARD, g));
    for (size_t k = 0; k < period; k++) {
        g[k] = c_scale(1 / (double)period, c_inverse(c_make(-g[k].re, 1)));
    }
    TRY(transform_once(period, FFTW_FORWARD, g)); /* g is even, so either direction serves */
    fnls_complex *hankel = g + period;
    vector_scale(2 * size - 1, c_make(-1, 0), g + 2, hankel);
    return convolution_init(solver->state, &solver->toeplitz.fourier, g, hankel);
}

static fnls_status create(fnls_solver *solver, const double *column)
{
    fnls_complex *work = memory_allocate(4 * (solver->size + 1), sizeof *work);
    const fnls_status status = work ? build_inverse(solver, column, work) : FNLS_ERROR_MEMORY;
    memory_free(work);
    return status;
}

static fnls_status precondition(fnls_solver *solver, const fnls_complex *r, fnls_complex *z)
{
    convolution_apply(solver->state, &solver->toeplitz.fourier, r, z);
    return FNLS_OK;
}

static void destroy(fnls_solver *solver)
{
    convolution_release(solver->state);
}

const method tau_method = {
    .traits = {.name = "tau",
               .summary = "GMRES with the sine-transform preconditioner I + i tau(T)",
               .arithmetic = "complex"},
    .state_size = sizeof(convolution),
    .vectors = 28,
    .create = create,
    .precondition = precondition,
    .destroy = destroy,
};
