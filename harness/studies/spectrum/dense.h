/* Square complex matrices, through LAPACKE. X + iY stands for the real block matrix [X Y; -Y X],
 * which has the same norm, twice the rank, and the same eigenvalues with their conjugates. */
#ifndef HARNESS_STUDIES_SPECTRUM_DENSE_H
#define HARNESS_STUDIES_SPECTRUM_DENSE_H

#include "harness/support/failure.h"

#include <complex.h>

/* A handle: copies share the entries, which are stored by columns. */
typedef struct dense {
    size_t size;
    double complex *entries;
} dense;

dense dense_create(size_t size);
void dense_free(dense self);

/* self = shift + i (T - D), from the first column of T and the diagonal of D; NULL is zero. */
void dense_shifted(dense self, double shift, const double *column, const double *diagonal);

void dense_copy(dense self, dense from);

/* self += factor other. */
void dense_add(dense self, double factor, dense other);

/* self = left right, for a `self` that is neither. */
void dense_multiply(dense self, dense left, dense right);

/* self = left^-1 self. */
bool dense_divide(dense self, dense left, failure *why);

/* Destroys the entries. */
bool dense_eigenvalues(dense self, double complex *eigenvalues, failure *why);

typedef struct dense_measure {
    double norm; /* the largest singular value */
    size_t rank; /* how many exceed M DBL_EPSILON times that */
} dense_measure;

bool dense_measure_of(dense self, dense_measure *measure, failure *why);

/* The eigenvalues of the real symmetric T - D in ascending order; `diagonal` may be NULL. */
bool toeplitz_eigenvalues(size_t size, const double *column, const double *diagonal,
                          double *eigenvalues, failure *why);

#endif
