/* GMRES without a preconditioner, on the paper's block matrix R = I + i(T - D) = -iA.
 * In real arithmetic the factor -i matters: it puts the spectrum on the line Re z = 1. */
#include "solvers/base/arithmetic.h"
#include "solvers/base/error.h"
#include "solvers/base/vector.h"
#include "solvers/methods/solver.h"

static fnls_status multiply(void *context, const fnls_complex *v, fnls_complex *z, fnls_complex *w)
{
    (void)z;
    fnls_solver *solver = context;
    toeplitz_multiply_system(&solver->toeplitz, solver->diagonal, v, w);
    vector_scale(solver->size, c_make(0, -1), w, w);
    return FNLS_OK;
}

/* R (iu) = b */
static fnls_status solve(fnls_solver *solver, const attempt *goal, fnls_complex *u)
{
    const gmres_operator matrix = {.apply = multiply,
                                   .context = solver,
                                   .real = solver->options.arithmetic == ARITHMETIC_REAL};
    TRY(gmres_solve(&solver->gmres, solver->size, &matrix, goal, &solver->progress, u));
    vector_scale(solver->size, c_make(0, -1), u, u);
    return FNLS_OK;
}

const method gmres_method = {
    .traits = {.name = "gmres", .summary = "GMRES with no preconditioner", .arithmetic = "real"},
    .vectors = 8,
    .solve = solve,
};
