/* The results of solve_task in the few figures that a table shows. */
#ifndef HARNESS_STUDIES_SUMMARY_H
#define HARNESS_STUDIES_SUMMARY_H

#include "harness/report/table.h"
#include "harness/run/runner.h"

/* A new object. "status" is "not-run"; or "failed", with an "error"; or else the worst stop of the
 * systems, with converged, iterations, iterations_u, iterations_v (if there is a v),
 * inner_iterations and the largest residual, and for a timed case setup_seconds and solve_seconds.
 */
json_t *summary_of(const plan *cases, size_t index);

/* A cell with one value of a summary or of settings; empty if the object has none. */
void value_cell(table *sheet, const json_t *object, const char *key);

/* The same, with the three digits of a residual or a time that a reader has use for. */
void brief_cell(table *sheet, const json_t *object, const char *key);

#endif
