/* An approximate inverse of iI - T by the sine transform about half points (DST-II).
 *
 * Like the tau matrix it respects the walls, which a circulant does not; it only moves them by half
 * a cell. Unlike tau it needs no length M + 1, costs two FFTs of length N, and takes its
 * eigenvalues from those that the product with T already has. */
#ifndef SOLVERS_PRECONDITIONERS_HALF_SINE_H
#define SOLVERS_PRECONDITIONERS_HALF_SINE_H

#include "solvers/operators/toeplitz.h"
#include "solvers/preconditioners/convolution.h"

typedef struct half_sine {
    multiplier multiplier;
} half_sine;

fnls_status half_sine_init(half_sine *self, const toeplitz *matrix);
void half_sine_release(half_sine *self);

/* y may be x. */
void half_sine_apply(const half_sine *self, fourier *space, const fnls_complex *x, fnls_complex *y);

#endif
