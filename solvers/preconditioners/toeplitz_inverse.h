/* The exact inverse of a complex symmetric Toeplitz matrix, from its first column x, at six FFTs.
 *
 * With p = (x_0, ..., x_(M-1), 0) and q its reverse, the Gohberg-Semencul formula reads
 *
 *   inverse = (C(p) S(p)^T - C(q) S(q)^T) / (2 x_0)
 *
 * for the circulants C and skew-circulants S of any order N >= M, so prime M costs no more. */
#ifndef SOLVERS_PRECONDITIONERS_TOEPLITZ_INVERSE_H
#define SOLVERS_PRECONDITIONERS_TOEPLITZ_INVERSE_H

#include "solvers/operators/fourier.h"

typedef struct toeplitz_inverse {
    fnls_complex *circulant[2]; /* eigenvalues of C(p) and -C(q), with the scalar factors */
    fnls_complex *skew[2];      /* eigenvalues of S(p)^T and S(q)^T */
} toeplitz_inverse;

fnls_status toeplitz_inverse_init(toeplitz_inverse *self, fourier *space,
                                  const fnls_complex *column);
void toeplitz_inverse_release(toeplitz_inverse *self);

/* y may be x. */
void toeplitz_inverse_apply(const toeplitz_inverse *self, fourier *space, const fnls_complex *x,
                            fnls_complex *y);

#endif
