/* How accurate the wave of a march is, which neither its drift nor its solver's error shows. */
#ifndef HARNESS_PAPER_TASKS_TIME_ERROR_H
#define HARNESS_PAPER_TASKS_TIME_ERROR_H

#include "harness/report/report.h"
#include "harness/run/measure/marcher.h"

/* Adds time_error to `results`: the relative distance in the 2-norm, at the level that `run` has
 * reached and for its worse component, from a march with a much shorter time step. */
bool measure_time_error(const json_t *settings, const marcher *run, json_t *results, failure *why);

/* Tells the reader that `shown`, such as "A small drift", says nothing of accuracy, and gives the
 * time_error of each of the `count` results. Records of older builds have none. */
void present_time_errors(report *out, const char *shown, const json_t *const results[],
                         size_t count);

#endif
