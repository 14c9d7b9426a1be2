/* Matrices near a multilevel T, or T itself, with the transforms that diagonalise them. */
#ifndef SOLVERS_PRECONDITIONERS_BASIS_H
#define SOLVERS_PRECONDITIONERS_BASIS_H

#include "solvers/operators/tensor.h"

fnls_status basis_init_circulant(tensor *self, const toeplitz *matrix, const char *name);

/* tau(T), by a sine transform along each axis. */
fnls_status basis_init_sine(tensor *self, const toeplitz *matrix);

/* Whether T is a Kronecker sum, with sides so short that its eigenvectors repay their cost. */
bool basis_can_be_exact(const toeplitz *matrix);

/* T itself, by the eigenvectors of each term of that sum. */
fnls_status basis_init_exact(tensor *self, const toeplitz *matrix);

#endif
