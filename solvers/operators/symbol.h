/* The symbol of a multilevel T: the sum of t(k) exp(i k . theta) over all k of either sign. */
#ifndef SOLVERS_OPERATORS_SYMBOL_H
#define SOLVERS_OPERATORS_SYMBOL_H

#include "solvers/base/shape.h"

/* Which angles pi m / divisions are wanted on one axis: m = angle(mode), for mode < count. */
typedef struct angles {
    size_t divisions; /* at least the side */
    size_t count;
    size_t (*angle)(size_t mode, size_t divisions);
} angles;

/* Those of a DFT over 2 divisions. */
size_t fourier_angle(size_t mode, size_t divisions);

/* Fills an array with wanted[a].count entries on axis a. */
fnls_status symbol_sample(grid_shape shape, const double *column, const angles wanted[],
                          double *samples);

#endif
