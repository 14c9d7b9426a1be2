/* Several methods on one problem, each at its best omega. */
#ifndef HARNESS_STUDIES_COMPARISON_H
#define HARNESS_STUDIES_COMPARISON_H

#include "harness/report/report.h"
#include "harness/studies/trials.h"

/* The rows of trials_rows as a new array, best first, with the "rank" of each that has one, and
 * after a whole scan "scan": the steps at each omega. */
json_t *comparison_ranking(const trials *methods);

table *comparison_table(const json_t *ranking);

/* The table as `compare`, steps and times as `figure`, and after a scan the figure `omega`. */
void comparison_present(const json_t *ranking, report *out);

#endif
