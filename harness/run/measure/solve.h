/* Measures the solution of systems: set-up and solves are timed apart. */
#ifndef HARNESS_RUN_MEASURE_SOLVE_H
#define HARNESS_RUN_MEASURE_SOLVE_H

#include "harness/run/settings/open.h"
#include "solvers/methods/solver.h"

/* Adds the results of solve_task (harness/run/task.h) to `results`. The setting "repeat" asks for a
 * warm-up and that many samples; a set-up or a solve that takes over `patience` seconds is the
 * only sample instead. With "give-up", the systems after one that fails to converge are skipped.
 * `solutions`, unless NULL, has room for each component's solution. */
bool measure_solve(const json_t *settings, const systems *given, double patience,
                   fnls_complex *const solutions[], json_t *results, failure *why);

/* JSON has no NaN or infinity: they become null. */
json_t *json_finite(double value);

#endif
