/* A complex M x M matrix that FFTs of the quick length N apply, whatever the factors of M:
 * a circulant, a symmetric Toeplitz matrix, or a Toeplitz plus a Hankel matrix. */
#ifndef SOLVERS_PRECONDITIONERS_CONVOLUTION_H
#define SOLVERS_PRECONDITIONERS_CONVOLUTION_H

#include "solvers/operators/fourier.h"

/* Y(k) = direct(k) X(k) + mirrored(k) X(-k); a Hankel matrix reverses the frequencies. */
typedef struct multiplier {
    fnls_complex *direct;
    fnls_complex *mirrored; /* NULL without a Hankel part */
} multiplier;

typedef struct convolution {
    multiplier even;
    multiplier odd; /* empty for a circulant of order N, which then costs two FFTs, not four */
} convolution;

/* The symmetric circulant of order M with these eigenvalues, which are overwritten. */
fnls_status convolution_init_circulant(convolution *self, fourier *space,
                                       fnls_complex *eigenvalues);

/* Entry (i, j) is column[|i - j|] + hankel[i + j]; `hankel` has 2M - 1 entries or is NULL. */
fnls_status convolution_init(convolution *self, fourier *space, const fnls_complex *column,
                             const fnls_complex *hankel);

void convolution_release(convolution *self);

/* y may be x. */
void convolution_apply(const convolution *self, fourier *space, const fnls_complex *x,
                       fnls_complex *y);

/* Applies a multiplier in place, to a spectrum of the even or of the odd frequencies. */
void multiplier_apply(const multiplier *self, size_t length, bool odd, fnls_complex *spectrum);

#endif
