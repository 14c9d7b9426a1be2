/* The solution over space and time. */
#ifndef HARNESS_PAPER_TASKS_FIELD_H
#define HARNESS_PAPER_TASKS_FIELD_H

#include "harness/run/task.h"

/* Marches to the level "steps". Results: x and t, every node and the sampled times, and
 * modulus: for each component, for each t, a list of |u| at each x; and time_error. */
extern const task field_task;

/* The same without time_error, at sampled nodes, beside a march with dense LU, or with the solver
 * "reference" run to the rounding floor. Further results: error, laid out like modulus, the
 * distance between the two; and largest_error, taken over every node and level. */
extern const task field_error_task;

#endif
