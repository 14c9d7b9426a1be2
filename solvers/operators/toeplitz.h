/* The real symmetric Toeplitz matrix T. An operator is one way to multiply by it. */
#ifndef SOLVERS_OPERATORS_TOEPLITZ_H
#define SOLVERS_OPERATORS_TOEPLITZ_H

#include "solvers/base/options.h"
#include "solvers/base/shape.h"

typedef struct toeplitz {
    const struct operator_kind *kind;
    void *state;
    grid_shape shape;
    size_t size;
    double *column;
    double norm;        /* an upper bound */
    bool measure_plans; /* for every transform that is planned for this T */
} toeplitz;

typedef struct operator_kind {
    size_t state_size;
    /* Sets the norm. The state arrives zeroed, and `destroy` follows even if this fails. */
    fnls_status (*create)(toeplitz *self);
    void (*multiply)(void *state, const double *diagonal, const fnls_complex *x, fnls_complex *y);
    void (*destroy)(void *state);
} operator_kind;

/* Like every init in the library: `self` starts zeroed, and is released even after a failure. */
fnls_status toeplitz_init(toeplitz *self, grid_shape shape, const double *column,
                          const fnls_options *options);
void toeplitz_release(toeplitz *self);

/* y = (D - T + iI) x, or T x if `diagonal` is NULL; y is not x. */
void toeplitz_multiply(toeplitz *self, const double *diagonal, const fnls_complex *x,
                       fnls_complex *y);

/* In one dimension: T's symbol at the angle pi index / N, for index < 2N, N = transform_length(M).
 */
double toeplitz_symbol(const toeplitz *self, size_t index);

#endif
