/* Products with the real symmetric Toeplitz matrix T, at four FFTs of length N each. */
#ifndef SOLVERS_OPERATORS_TOEPLITZ_H
#define SOLVERS_OPERATORS_TOEPLITZ_H

#include "solvers/operators/fourier.h"

typedef struct toeplitz {
    fourier fourier;
    double *even, *odd; /* eigenvalues of the circulant of order 2N that holds T, over 2N */
    double norm;        /* that circulant's norm, an upper bound on T's */
} toeplitz;

fnls_status toeplitz_init(toeplitz *self, size_t size, const double *column, bool measure);
void toeplitz_release(toeplitz *self);

/* Eigenvalue `index` < 2N of that circulant: T's symbol at the angle pi index / N. */
double toeplitz_symbol(const toeplitz *self, size_t index);

/* y = T x; y is not x. */
void toeplitz_multiply(toeplitz *self, const fnls_complex *x, fnls_complex *y);

/* y = (D - T + iI) x; y is not x. */
void toeplitz_multiply_system(toeplitz *self, const double *diagonal, const fnls_complex *x,
                              fnls_complex *y);

#endif
