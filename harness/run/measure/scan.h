/* Solves systems for a list of omegas. */
#ifndef HARNESS_RUN_MEASURE_SCAN_H
#define HARNESS_RUN_MEASURE_SCAN_H

#include "harness/run/settings/open.h"

/* A search whose best solve takes more steps than this does not try every omega. */
enum { SCAN_LONG_SOLVE = 100 };

/* Adds the results of scan_task (harness/run/task.h) to `results`. */
bool measure_scan(const json_t *settings, const systems *given, json_t *results, failure *why);

#endif
