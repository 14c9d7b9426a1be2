/* The cases that a study compares, some of them at an omega that a scan has to find first. */
#ifndef HARNESS_STUDIES_TRIALS_H
#define HARNESS_STUDIES_TRIALS_H

#include "harness/run/runner.h"

#define DEFAULT_OMEGAS "0.1:0.1:2"

/* Start from an empty plan and the task; trial i is then case i of the plan. */
typedef struct trials {
    plan *cases;
    const task *work;
    const task *scan; /* NULL for scan_task */
    bool whole_scans; /* otherwise a scan gives up on an omega once it has lost */
    size_t count;
    size_t *finals; /* for a scan, 1 + the case at its best omega; 0 until there is one */
} trials;

/* Takes over `settings`, and returns the index of the trial; equal trials share one. "repeat" makes
 * it timed. With omega "best", a solver that has an omega is scanned over the ascending list
 * "omegas", and then runs in the middle of its best interval. */
size_t trials_add(trials *self, json_t *settings);

bool trials_run(trials *self, const run_options *options, failure *why);

/* A new array with an object for each trial: its settings, its summary (see summary.h), and the
 * arithmetic even of a solver that offers no choice. A scan has "omegas"; if it found an omega, it
 * has that and best_omega: {low, high, runs, lowest, highest}, and otherwise omega "best";
 * and "skipped" if it left omegas out. */
json_t *trials_rows(const trials *self);

/* False, with a count, if any case failed. `where` names the file that gives the causes. */
bool trials_none_failed(const trials *self, const char *where, failure *why);

/* Frees the plan too. */
void trials_release(trials *self);

#endif
