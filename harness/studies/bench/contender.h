/* The benchmark's tasks. Each runs in a process of its own, on the files of inputs.h.
 *
 * With the setting "steps" the work is a march of that many steps, else one solve, "repeat" times.
 * Results: setup_seconds, solve_samples, iterations, residual (of a march, that of u's last step),
 * peak_bytes, and where FFTs of one length are all the transforms, floor_seconds. */
#ifndef HARNESS_STUDIES_BENCH_CONTENDER_H
#define HARNESS_STUDIES_BENCH_CONTENDER_H

#include "harness/run/task.h"

/* A solver of the registry. The floor is its own FFTs, back to back, with nothing between them. */
extern const task own_task;

/* The script of the setting "rival", scipy or octave, with the method of the setting "solver".
 * It prints setup_seconds, solve_samples, iterations and version as JSON, and writes the file
 * `answer`: u, or the last three levels of u and then of v. The residual is recomputed here. */
extern const task rival_task;

#endif
