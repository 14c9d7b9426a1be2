/* Small systems of every hard kind, the same on every run, and their dense measures. */
#ifndef HARNESS_STUDIES_CONFORM_SPECIMEN_H
#define HARNESS_STUDIES_CONFORM_SPECIMEN_H

#include "solvers/base/shape.h"

enum { SPECIMEN_MAX_SIZE = 128 };

typedef enum toeplitz_kind {
    T_FRACTIONAL, /* the paper's, at alpha = 1.5; on a grid, a Kronecker sum of such */
    T_ISOTROPIC,  /* on a grid, no Kronecker sum */
    T_ZERO,
    T_IDENTITY,
    T_SINGULAR,  /* all ones */
    T_INDEFINITE /* random */
} toeplitz_kind;

typedef enum diagonal_kind {
    D_SMALL, /* in [0, 0.1], as in a march */
    D_ZERO,
    D_TWO_VALUES,
    D_EITHER_SIGN,
    D_MANY_MAGNITUDES
} diagonal_kind;

typedef struct specimen {
    grid_shape shape;
    size_t size;
    double column[SPECIMEN_MAX_SIZE];
    double diagonal[SPECIMEN_MAX_SIZE];
    fnls_complex rhs[SPECIMEN_MAX_SIZE];
} specimen;

specimen specimen_make(grid_shape shape, toeplitz_kind toeplitz, diagonal_kind diagonal);

/* |b - Au| / |b|, from the definition of A. */
double specimen_residual(const specimen *self, const fnls_complex *u);

/* |u - v| / |b|. Every singular value of A is at least 1, so a residual bounds this error. */
double specimen_distance(const specimen *self, const fnls_complex *u, const fnls_complex *v);

#endif
