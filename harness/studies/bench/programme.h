/* What the benchmark runs, and what became of each entry. */
#ifndef HARNESS_STUDIES_BENCH_PROGRAMME_H
#define HARNESS_STUDIES_BENCH_PROGRAMME_H

#include "harness/run/runner.h"

typedef struct contender {
    const char *label;
    const char *solver;
    const char *rival; /* NULL for our own */
    size_t threads;
    size_t largest; /* the M beyond which one solve would take minutes; 0 if it only marches */
    bool marches;   /* takes part in the march, and in work against precision */
} contender;

/* NULL past the last, or for an unknown label. */
const contender *contender_at(size_t index);
const contender *contender_labelled(const char *label);

typedef struct programme {
    plan *cases;
    const char *folder;
    bool quick;
    const size_t *sizes; /* ascending, and ended by 0 */
    size_t points;       /* the M of the march and of work against precision */
    size_t precisions;   /* how many of bench_tolerance's values it tries */
    size_t steps, rounds;
} programme;

#define BENCH_TOLERANCE 1e-6

/* 1e-2, 1e-4, and so on. */
double bench_tolerance(size_t index);

programme programme_create(const char *folder, bool quick);

/* Also removes the input files. */
void programme_release(programme *self);

/* Times are of one solve, or of one step of a march. */
typedef struct outcome {
    const char *failure; /* NULL if it ran and its recomputed residual meets the tolerance */
    const char *version; /* of a rival */
    double median, lower_quartile, upper_quartile;
    double setup, floor; /* the floor is NaN where there is none */
    double iterations, transforms, residual, peak_bytes;
} outcome;

outcome solve_outcome(const programme *self, const contender *who, size_t points, double tolerance);
outcome march_outcome(const programme *self, const contender *who);

#endif
