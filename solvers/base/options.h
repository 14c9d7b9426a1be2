/* The options behind the opaque handle. */
#ifndef SOLVERS_BASE_OPTIONS_H
#define SOLVERS_BASE_OPTIONS_H

#include <fnls/fnls.h>

#include <stdbool.h>

typedef enum arithmetic { ARITHMETIC_DEFAULT, ARITHMETIC_REAL, ARITHMETIC_COMPLEX } arithmetic;

struct fnls_options {
    double tolerance;
    size_t max_iterations;
    double omega;
    bool optimal_omega;
    const char *circulant; /* a constant string */
    arithmetic arithmetic;
    bool measure_plans;
};

extern const fnls_options default_options;

#endif
