/* A march together with the problem and the solvers that its settings name. */
#ifndef HARNESS_PAPER_TASKS_MARCHER_H
#define HARNESS_PAPER_TASKS_MARCHER_H

#include "harness/run/settings/open.h"
#include "problems/march.h"

#include <jansson.h>

typedef struct marcher {
    problem *source;
    march *levels;
    solver_set solvers;
} marcher;

/* Leaves the march at level 1. Call marcher_close whether or not it succeeds. */
bool marcher_open(marcher *self, const json_t *settings, failure *why);
void marcher_close(marcher *self);

bool marcher_advance_to(marcher *self, size_t level, failure *why);

/* Rough seconds for the setting "steps" with a preconditioned solver. */
double marcher_cost(const json_t *settings);

#endif
