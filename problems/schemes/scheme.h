/* A way to advance in time. A new one is a file that defines a `scheme`, and a line in scheme.c. */
#ifndef PROBLEMS_SCHEMES_SCHEME_H
#define PROBLEMS_SCHEMES_SCHEME_H

#include "problems/schemes/stepper.h"

#include <stdint.h>

typedef struct scheme {
    const char *name;
    const char *summary;
    double scale;          /* its systems hold this multiple of T */
    double error_constant; /* a wave that turns by a in a step lags by this times a^3 */
    /* Level 1 and the products of levels 0 and 1, with solvers of its own. Only a scheme with three
     * levels has it; such a scheme's invariants span two levels. */
    fnls_status (*start)(stepper *self, uint64_t *substeps);
    /* Writes the level `next` and its products, and changes no other. */
    fnls_status (*step)(stepper *self);
} scheme;

/* NULL past the last, or for an unknown name. */
const scheme *scheme_at(size_t index);
const scheme *scheme_named(const char *name);

#endif
