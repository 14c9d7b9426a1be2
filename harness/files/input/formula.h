/* Formulas in x, such as sech(x - 5) or 2 * pi * x^2. */
#ifndef HARNESS_FILES_INPUT_FORMULA_H
#define HARNESS_FILES_INPUT_FORMULA_H

#include "harness/support/failure.h"
#include "problems/problem.h"

/* Refuses anything but one well-formed expression in x. */
bool formula_check(const char *text, failure *why);

/* The value of a formula without x. */
bool formula_constant(const char *text, double *value, failure *why);

/* The values at the M nodes of `grid`. Refuses one that is not finite. */
bool formula_on_grid(const char *text, const problem_parameters *grid, double *values,
                     failure *why);

#endif
