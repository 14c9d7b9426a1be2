/* The NASS preconditioner for A, (omega + 1 + iT)(D + i omega), inverted by Algorithm 5.1.
 * These are the callbacks that the methods nass and nass-iteration share. */
#ifndef SOLVERS_PRECONDITIONERS_SPLITTING_H
#define SOLVERS_PRECONDITIONERS_SPLITTING_H

#include "solvers/methods/solver.h"
#include "solvers/operators/real_convolution.h"

/* Their state. The Schur matrix is s + T^2 / s, with s = omega + 1. */
typedef struct splitting {
    double shift;
    real_convolution toeplitz;
    real_convolution schur_preconditioner; /* (s + C^2 / s)^-1 */
    double *work;
} splitting;

fnls_status splitting_create(fnls_solver *solver, const double *column);
fnls_status splitting_precondition(fnls_solver *solver, const fnls_complex *r, fnls_complex *z);
void splitting_destroy(fnls_solver *solver);

#endif
