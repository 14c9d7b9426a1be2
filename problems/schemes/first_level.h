/* The level that starts a scheme with three levels: one Crank-Nicolson step, solved to rounding
 * level, and so the same whichever solver takes the later steps. */
#ifndef PROBLEMS_SCHEMES_FIRST_LEVEL_H
#define PROBLEMS_SCHEMES_FIRST_LEVEL_H

#include "problems/schemes/stepper.h"

#include <stdint.h>

/* In place of a count: one step, but not the solution that lies near the initial data. */
#define DISTANT_SOLUTION UINT64_MAX

/* Where no such step is found, it takes as many shorter ones as it must, and counts them. */
fnls_status first_level(stepper *self, uint64_t *substeps);

#endif
