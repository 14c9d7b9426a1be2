/* What CG needs for NASS's Schur matrix s + T^2 / s, on real vectors. */
#ifndef SOLVERS_PRECONDITIONERS_SCHUR_H
#define SOLVERS_PRECONDITIONERS_SCHUR_H

#include "solvers/operators/real_convolution.h"
#include "solvers/preconditioners/resolvent.h"

typedef struct schur_parts {
    toeplitz *matrix;
    real_convolution product, inverse; /* in one dimension, by real FFTs */
    resolvent circulant;               /* on a grid, through complex vectors */
    fnls_complex *widened;
} schur_parts;

/* `work` holds M numbers. */
fnls_status schur_init(schur_parts *self, toeplitz *matrix, const char *circulant, double shift,
                       double *work);
void schur_release(schur_parts *self);

/* y = T x; y may be x. */
void schur_multiply_toeplitz(schur_parts *self, const double *x, double *y);

/* z = (s + C^2 / s)^-1 r */
void schur_precondition(schur_parts *self, const double *r, double *z);

#endif
