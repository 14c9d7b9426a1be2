/* Errors and observed orders as the grid, the time step or both are halved. */
#ifndef HARNESS_STUDIES_CONVERGENCE_H
#define HARNESS_STUDIES_CONVERGENCE_H

#include "harness/report/report.h"

typedef struct convergence {
    /* Set by the caller. */
    const json_t *settings; /* filled, of the coarsest march */
    double until;
    size_t levels;
    bool halves_h, halves_tau;
    const char *against; /* "exact", "finer", or NULL for the exact solution if there is one */

    double spacing; /* along x, of the coarsest grid */
    plan *cases;    /* case k is level k */
} convergence;

/* Checks the study and adds its cases. Release `cases` with plan_free whatever the outcome. */
bool convergence_plan(convergence *self, failure *why);

/* A new array with an object for each level; docs/march-errors.md lists their fields. */
json_t *convergence_levels(const convergence *self);

/* A new array of sentences on how to read those. */
json_t *convergence_notes(const convergence *self, const json_t *levels);

table *convergence_table(const convergence *self, const json_t *levels);

/* The table and the figure, both named "converge". */
void convergence_present(const convergence *self, const json_t *levels, report *out);

#endif
