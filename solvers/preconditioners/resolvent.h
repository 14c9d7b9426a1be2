/* (shift + factor S)^-1, for a matrix S near T that a fast transform diagonalises. */
#ifndef SOLVERS_PRECONDITIONERS_RESOLVENT_H
#define SOLVERS_PRECONDITIONERS_RESOLVENT_H

#include "solvers/operators/tensor.h"
#include "solvers/preconditioners/convolution.h"

/* It can hold several pairs of shift and factor at once: for interpolation, and one more. */
enum { SPARE_NODE = MAX_NODES };

typedef struct resolvent_node {
    fnls_complex shift, factor;
    convolution inverse; /* in one dimension */
} resolvent_node;

typedef struct resolvent {
    const toeplitz *matrix;
    const char *name;
    fourier space; /* in one dimension */
    tensor basis;  /* on a grid */
    resolvent_node nodes[SPARE_NODE + 1];
    fnls_complex *shared;
} resolvent;

/* Sets node 0. `name` is a circulant's, "tau", "half-sine" or, for a Kronecker sum, "exact". */
fnls_status resolvent_init(resolvent *self, const toeplitz *matrix, const char *name,
                           fnls_complex shift, fnls_complex factor);

/* Costs nothing if the node is as it was. */
fnls_status resolvent_set(resolvent *self, size_t node, fnls_complex shift, fnls_complex factor);

bool resolvent_is(const resolvent *self, const char *name);

/* Its kind in words, for fnls_result. */
const char *resolvent_strategy(const resolvent *self);

/* (iI - S)^-1 with the S that is quickest for this T. */
fnls_status resolvent_init_quickest(resolvent *self, const toeplitz *matrix);

/* Of a resolvent, or of a preconditioner's state that is one. */
void resolvent_release(void *self);

/* z may be r. */
void resolvent_apply(resolvent *self, size_t node, const fnls_complex *r, fnls_complex *z);

/* For several nodes on one r: its transform is taken once, where the kind of S allows. */
fnls_status resolvent_share(resolvent *self, const fnls_complex *r);
void resolvent_apply_shared(resolvent *self, size_t node, const fnls_complex *r, fnls_complex *z);

#endif
