/* A march to a given level, with its history and its checkpoints. */
#ifndef HARNESS_STUDIES_SIMULATE_SIMULATION_H
#define HARNESS_STUDIES_SIMULATE_SIMULATION_H

#include "harness/run/settings/open.h"
#include "harness/studies/simulate/history.h"

/* Sums and maxima over the run so far, carried across checkpoints. */
typedef struct totals {
    uint64_t iterations;
    double setup_seconds, solve_seconds;
    invariants first;
    invariants drift; /* the largest relative change from `first` */
} totals;

typedef struct simulation {
    /* Set by the caller. */
    const json_t *settings;
    size_t steps;
    size_t every;            /* steps between snapshots; 0 for none */
    const char *beside;      /* with snapshots: a file on the disk that may hold them */
    const char *checkpoint;  /* a folder, or NULL */
    size_t checkpoint_every; /* in steps; 0 goes by the clock */

    problem *source;
    march *marching;
    solver_set solvers;
    history past;
    totals sums;
} simulation;

/* Starts or resumes, and marches to level `steps`. Call simulation_close whatever the outcome. */
bool simulation_run(simulation *self, failure *why);
void simulation_close(simulation *self);

#endif
