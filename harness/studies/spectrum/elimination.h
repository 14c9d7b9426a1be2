/* All eigenvalues of a matrix whose product with a vector is cheap. */
#ifndef HARNESS_STUDIES_SPECTRUM_ELIMINATION_H
#define HARNESS_STUDIES_SPECTRUM_ELIMINATION_H

#include "harness/support/failure.h"

#include <complex.h>

typedef bool (*matrix_product)(const void *context, const double complex *x, double complex *y,
                               failure *why);

/* Hessenberg's process builds B L = L H with L unit lower triangular, by Gaussian elimination with
 * partial pivoting. It takes a fifth of the operations of LAPACK's unitary reduction, which must
 * transform B itself, and gives up about one digit for that. */
bool eliminated_eigenvalues(size_t size, matrix_product multiply, const void *context,
                            double complex *eigenvalues, failure *why);

#endif
