/* (shift + factor S)^-1, for a matrix S near T that a fast transform diagonalises. */
#ifndef SOLVERS_PRECONDITIONERS_RESOLVENT_H
#define SOLVERS_PRECONDITIONERS_RESOLVENT_H

#include "solvers/operators/toeplitz.h"
#include "solvers/preconditioners/convolution.h"

typedef struct resolvent {
    fourier space;
    convolution inverse;
    bool half_sine;
} resolvent;

/* `name` is a circulant's, "tau" or "half-sine". */
fnls_status resolvent_init(resolvent *self, const toeplitz *matrix, const char *name,
                           fnls_complex shift, fnls_complex factor);

/* (iI - S)^-1 with the S that is quickest for this T. */
fnls_status resolvent_init_quickest(resolvent *self, const toeplitz *matrix);

/* Of a resolvent, or of a preconditioner's state that is one. */
void resolvent_release(void *self);

/* z is not r. */
void resolvent_apply(resolvent *self, const fnls_complex *r, fnls_complex *z);

#endif
