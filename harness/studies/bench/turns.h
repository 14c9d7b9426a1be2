/* One round of the benchmark. Its contenders live side by side, but only one works at a time, and
 * a march hands over every few steps. So the times that form a ratio are moments apart. */
#ifndef HARNESS_STUDIES_BENCH_TURNS_H
#define HARNESS_STUDIES_BENCH_TURNS_H

#include "harness/run/task.h"

enum { MOST_CONTENDERS = 14 };

/* The setting "field" lists the settings of each contender, or null for one that sits out.
 * Result: outcomes, a list with the worker's outcome or null for each. */
extern const task round_task;

/* For a contender: lets the others work, and returns when its turn has come again. Its standard
 * input is a socket, so a script does the same by writing a byte there and reading one. */
bool turn_await(failure *why);

#endif
