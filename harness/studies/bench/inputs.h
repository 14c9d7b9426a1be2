/* The systems that every contender reads, so that all solve the very same ones.
 *
 * A folder for each size, the setting "inputs", holds files of native doubles: `column` (T),
 * `diagonal` and `rhs` (u's system of the second level), and `levels` (u^1, u^0, v^1, v^0). */
#ifndef HARNESS_STUDIES_BENCH_INPUTS_H
#define HARNESS_STUDIES_BENCH_INPUTS_H

#include "harness/run/measure/marcher.h"
#include "harness/run/task.h"

/* Writes the folder. With measured planning it also leaves the plans in the user's cache. */
extern const task inputs_task;

/* `count` complex numbers from a file of the folder; release with free. */
fnls_complex *inputs_read(const json_t *settings, const char *name, size_t count, failure *why);

systems *inputs_system(const json_t *settings, failure *why);

/* Opens a march whose two levels of component c begin at levels + c * stride. */
bool inputs_march(marcher *run, const json_t *settings, const fnls_complex *levels, size_t stride,
                  failure *why);

void inputs_remove(const char *folder);

/* The cost of every benchmark task. Equal costs keep the cases in the order of the plan. */
double even_cost(const json_t *settings);

#endif
