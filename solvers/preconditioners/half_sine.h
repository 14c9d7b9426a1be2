/* (shift + factor S)^-1, where the sine transform about half points (DST-II) diagonalises S.
 *
 * Like the tau matrix S respects the walls, which a circulant does not; it only moves them by half
 * a cell. Unlike tau it needs no length M + 1, costs two FFTs of length N, and takes its
 * eigenvalues from those that the product with T already has. */
#ifndef SOLVERS_PRECONDITIONERS_HALF_SINE_H
#define SOLVERS_PRECONDITIONERS_HALF_SINE_H

#include "solvers/operators/toeplitz.h"
#include "solvers/preconditioners/convolution.h"

fnls_status half_sine_init(multiplier *self, const fourier *space, const toeplitz *matrix,
                           fnls_complex shift, fnls_complex factor);

/* The two halves of a product. The second starts from space->spectrum, which it overwrites. */
void half_sine_transform(fourier *space, const fnls_complex *x, fnls_complex *spectrum);
void half_sine_finish(const multiplier *self, fourier *space, fnls_complex *y);

#endif
