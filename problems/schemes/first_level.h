/* The level that starts a scheme with three levels: one Crank-Nicolson step, solved to rounding
 * level, and so the same whichever solver takes the later steps. */
#ifndef PROBLEMS_SCHEMES_FIRST_LEVEL_H
#define PROBLEMS_SCHEMES_FIRST_LEVEL_H

#include "problems/schemes/stepper.h"

fnls_status first_level(stepper *self);

#endif
