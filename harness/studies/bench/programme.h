/* What the benchmark runs. */
#ifndef HARNESS_STUDIES_BENCH_PROGRAMME_H
#define HARNESS_STUDIES_BENCH_PROGRAMME_H

#include "harness/studies/bench/heat.h"

enum { MOST_HEATS = 24 };

typedef struct programme {
    /* Set by the caller. */
    const char *folder;
    bool quick;       /* tiny sizes */
    bool large;       /* the largest sizes, in place of all others */
    const char *only; /* the name of one table, or NULL */
    size_t rounds;    /* in place of each ratio's own number, unless 0 */

    plan *cases;
    heat heats[MOST_HEATS];
    size_t count;
} programme;

/* Call programme_release whatever the outcome. */
bool programme_run(programme *self, failure *why);
void programme_release(programme *self);

#endif
