/* The exact inverse of a complex symmetric Toeplitz matrix, from its first column x, at six FFTs.
 *
 * Let C and S be the circulant and the skew-circulant of any order N >= M whose first column is x,
 * padded with zeros. The Gohberg-Semencul formula then reads
 *
 *   inverse = (C S^T + C^T E S) / (2 x_0),
 *
 * where E changes the sign of the entries past the first M. So a prime M costs no more. */
#ifndef SOLVERS_PRECONDITIONERS_TOEPLITZ_INVERSE_H
#define SOLVERS_PRECONDITIONERS_TOEPLITZ_INVERSE_H

#include "solvers/operators/fourier.h"

/* Transposing reverses the frequencies, so each table serves both terms. */
typedef struct toeplitz_inverse {
    fnls_complex *circulant; /* eigenvalues of C, with the scalar factors; the first again at N */
    fnls_complex *skew;      /* eigenvalues of S */
} toeplitz_inverse;

fnls_status toeplitz_inverse_init(toeplitz_inverse *self, fourier *space,
                                  const fnls_complex *column);
void toeplitz_inverse_release(toeplitz_inverse *self);

/* y may be x. */
void toeplitz_inverse_apply(const toeplitz_inverse *self, fourier *space, const fnls_complex *x,
                            fnls_complex *y);

#endif
