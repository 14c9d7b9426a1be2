/* The inside of a solver, and what a method provides to be one. A = D - T + iI throughout. */
#ifndef SOLVERS_METHODS_SOLVER_H
#define SOLVERS_METHODS_SOLVER_H

#include "solvers/base/options.h"
#include "solvers/krylov/gmres.h"
#include "solvers/methods/catalogue.h"
#include "solvers/operators/toeplitz.h"

/* Either `precondition`, which GMRES then drives, or `solve` is required; the rest are optional.
 * A method never judges its own result: solve.c recomputes the residual and asks again. */
typedef struct method {
    solver_traits traits;
    size_t state_size; /* bytes of private state, handed over zeroed in solver->state */
    /* Memory that a short solve takes beyond the shared parts, in vectors of M complex numbers. */
    double vectors;
    /* The work that depends on T alone. `destroy` follows even if it fails. */
    fnls_status (*create)(fnls_solver *solver, const double *column);
    /* The work that depends on D, once a solve. */
    fnls_status (*update)(fnls_solver *solver);
    /* z = an approximation to A^-1 r. */
    fnls_status (*precondition)(fnls_solver *solver, const fnls_complex *r, fnls_complex *z);
    /* Writes u, from a zero start, and counts its steps in solver->progress. */
    fnls_status (*solve)(fnls_solver *solver, const attempt *goal, fnls_complex *u);
    /* Both or neither: set-up that only a march repays, and `solve` from a prediction of u. */
    fnls_status (*prepare_march)(fnls_solver *solver);
    fnls_status (*solve_from_hint)(fnls_solver *solver, const attempt *goal,
                                   const fnls_complex *hint, fnls_complex *u);
    void (*destroy)(fnls_solver *solver);
} method;

struct fnls_solver {
    const method *method;
    void *state;
    size_t size;
    fnls_options options; /* with omega and the arithmetic resolved */
    toeplitz toeplitz;
    const double *diagonal; /* D of the solve in progress */
    double diagonal_norm;
    gmres gmres;
    progress progress;
    fnls_result result;
    bool prepared_for_march;
    fnls_complex *residual, *correction, *scaled_rhs; /* allocated on first use */
};

/* fnls_solve, with what a march and the library's own set-up can add. */
typedef struct solve_request {
    const double *diagonal;
    const fnls_complex *rhs;
    const fnls_complex *guess;
    const fnls_complex *hint; /* a prediction of u, which only a prepared solver uses */
    fnls_complex *solution;
    fnls_complex *product; /* if not NULL, receives T u from the check of the residual */
    double tolerance;
    size_t max_iterations;
} solve_request;

fnls_status solver_run(fnls_solver *self, const solve_request *request);

/* Does the method's prepare_march, once. */
fnls_status solver_prepare_march(fnls_solver *self);

/* GMRES on A with the method's `precondition`. */
fnls_status solver_gmres(fnls_solver *self, const attempt *goal, fnls_complex *u);

static inline bool stop_is_success(fnls_stop stop)
{
    return stop == FNLS_STOP_CONVERGED || stop == FNLS_STOP_ROUNDING_FLOOR;
}

#endif
