/* The error of a march at its last level. */
#ifndef HARNESS_RUN_MEASURE_ERROR_TASK_H
#define HARNESS_RUN_MEASURE_ERROR_TASK_H

#include "harness/run/task.h"

/* Its settings are a march's, with "steps". The reference is the problem's exact solution; or, with
 * "finer", the march with the changes in that object, on the same grid or one with half its
 * spacing. The tolerance is tightened until the solver's errors do not show. Results: error_max,
 * error_l2, tol (as used; absent for a direct solver), and solver_shows if even the tightest
 * tolerance was too loose. */
extern const task error_task;

#endif
