/* The paper's optimal parameter needs the spectral radius of T. */
#ifndef SOLVERS_KRYLOV_LANCZOS_H
#define SOLVERS_KRYLOV_LANCZOS_H

#include "solvers/operators/toeplitz.h"

/* Exact for small M. For large M, whose extreme eigenvalues crowd, good to about five digits. */
fnls_status lanczos_spectral_radius(toeplitz *matrix, double *radius);

#endif
