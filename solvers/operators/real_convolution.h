/* A real symmetric Toeplitz or circulant matrix applied to real vectors, by real FFTs. */
#ifndef SOLVERS_OPERATORS_REAL_CONVOLUTION_H
#define SOLVERS_OPERATORS_REAL_CONVOLUTION_H

#include "solvers/base/planner.h"

typedef struct real_convolution {
    size_t size, length;
    plan_pair plans;
    double *eigenvalues; /* length / 2 + 1 of them, over the length */
    double *values;
    fnls_complex *spectrum;
} real_convolution;

/* `circulant` promises that column[k] = column[size - k], which can halve the work. */
fnls_status real_convolution_init(real_convolution *self, size_t size, const double *column,
                                  bool circulant, bool measure);
void real_convolution_release(real_convolution *self);

/* y may be x. */
void real_convolution_apply(real_convolution *self, const double *x, double *y);

#endif
