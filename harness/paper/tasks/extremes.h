/* The two ends of the spectrum of T, and what a circulant puts in place of the lower one. */
#ifndef HARNESS_PAPER_TASKS_EXTREMES_H
#define HARNESS_PAPER_TASKS_EXTREMES_H

#include "harness/studies/reproduction/experiment.h"

/* Adds the case, taking over `settings`, and gives one of its results; NAN if it has not run.
 * They are toeplitz_lowest and toeplitz_highest, the Rayleigh quotients of T for the slowest and
 * the fastest sine wave of the grid, which bound its extreme eigenvalues from within; and
 * circulant_lowest, the eigenvalue at frequency zero of the circulant in the settings. */
double extreme_of(const study *self, json_t *settings, const char *name);

#endif
