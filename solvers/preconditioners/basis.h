/* Matrices near a multilevel T, or T itself, with the transforms that diagonalise them. */
#ifndef SOLVERS_PRECONDITIONERS_BASIS_H
#define SOLVERS_PRECONDITIONERS_BASIS_H

#include "solvers/operators/tensor.h"

fnls_status basis_init_circulant(tensor *self, const toeplitz *matrix, const char *name);

/* tau(T), by a sine transform along each axis. */
fnls_status basis_init_sine(tensor *self, const toeplitz *matrix);

/* The same about half points, by FFTs of quick lengths. That moves the walls a little. */
fnls_status basis_init_half_sine(tensor *self, const toeplitz *matrix);

/* Whether dense transforms, exact or of tau(T), are about as quick as those FFTs. */
bool basis_dense_repays(const toeplitz *matrix);

/* Whether T has an exact inverse that repays its set-up over many solves. */
bool basis_exact_repays_in_march(const toeplitz *matrix);

/* Whether those FFTs take under two thirds of the time of dense transforms. */
bool basis_fft_is_much_quicker(const toeplitz *matrix);

/* T itself, by the eigenvectors of each term of a Kronecker sum. */
fnls_status basis_init_exact(tensor *self, const toeplitz *matrix);

#endif
