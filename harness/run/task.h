/* A case is a task with its settings; running it leaves a record. */
#ifndef HARNESS_RUN_TASK_H
#define HARNESS_RUN_TASK_H

#include "harness/support/failure.h"

#include <jansson.h>

typedef struct task {
    const char *name;
    /* Adds what it measured to the object `results`. Runs in a process of its own. */
    bool (*run)(const json_t *settings, json_t *results, failure *why);
    /* Rough seconds on one core. Orders the cases and gives the time left; never shown as data. */
    double (*cost)(const json_t *settings);
} task;

/* Solves the systems of the settings, or with "first-only" that of u; "repeat" times if that is set
 * (just once if that takes over
 * "patience" seconds, by default 1).
 * Results: iterations and inner_iterations (totals), converged (every system), lost_orthogonality
 * (any system; see fnls_result), setup_seconds and solve_seconds (medians, all systems),
 * solve_samples, and systems: a list of {iterations, inner_iterations, residual, stop, history}. */
extern const task solve_task;

/* Solves the systems once for each omega in the ascending list "omegas".
 * Results: systems, a list of {iterations: one count for each omega, null where not converged}.
 *
 * The setting "best-of" makes it a search for the best omegas: "each" of each system, and "sum" of
 * all together. A solve then stops once it cannot be a best one, and its count is null too; that of
 * the first omega from 0.5 on is always there. If even the best solve is long (SCAN_LONG_SOLVE),
 * the search brackets the minimum. The result `skipped` counts the omegas that it did not try. */
extern const task scan_task;

#endif
