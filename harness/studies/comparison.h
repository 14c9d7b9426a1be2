/* Several methods on one problem, each at its best omega. */
#ifndef HARNESS_STUDIES_COMPARISON_H
#define HARNESS_STUDIES_COMPARISON_H

#include "harness/support/failure.h"

#include <jansson.h>

/* Compares the combinations of `axes` (see product.h). A method with a parameter is scanned over
 * the ascending list `omegas` and then timed, `repeat` times, in the middle of its best interval.
 *
 * Returns a new array, best first, or NULL. An entry holds the method's solver, circulant,
 * arithmetic and omega, its summary (see summary.h), its rank if it has one, and after a scan
 * best_omega: {low, high, runs, lowest, highest}. */
json_t *comparison_run(const json_t *axes, json_t *omegas, size_t repeat, failure *why);

#endif
