/* The results of a solve or a march in the few figures that a table shows. */
#ifndef HARNESS_STUDIES_SUMMARY_H
#define HARNESS_STUDIES_SUMMARY_H

#include "harness/report/table.h"
#include "harness/run/runner.h"

/* A new object. "status" is "not-run"; or "failed", with an "error"; or else the worst stop of the
 * systems, with converged, iterations, iterations_u, iterations_v (if there is a v),
 * inner_iterations and the largest residual, and for a timed case setup_seconds and solve_seconds.
 * "unsteady" marks a time whose samples disagree. A march is "finished", with the numbers of
 * march_results, and any warnings by their kinds.
 */
json_t *summary_of(const plan *cases, size_t index);

/* In what follows, a row is a summary, settings, or both in one object. */

bool row_converged(const json_t *row);
bool row_is_direct(const json_t *row);
size_t rows_having(const json_t *rows, const char *key);

/* "iterations", or "mean_iterations" for a march. */
const char *steps_key(const json_t *row);

/* A cell with one value of a row; empty if the row has none. */
void value_cell(table *sheet, const json_t *row, const char *key);

/* The same, with the three digits of a result that a reader has use for, and a star after a time
 * that includes an interpreter. Release the text with free. */
char *brief_text(const json_t *row, const char *key);
void brief_cell(table *sheet, const json_t *row, const char *key);

/* A column for each key of `columns`: in full where its value is true, and otherwise brief. */
table *rows_table(const json_t *rows, const json_t *columns);

#endif
