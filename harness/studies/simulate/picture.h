/* |u| and |v| over space and time. */
#ifndef HARNESS_STUDIES_SIMULATE_PICTURE_H
#define HARNESS_STUDIES_SIMULATE_PICTURE_H

#include "harness/studies/simulate/simulation.h"

/* Refuses a path whose folder cannot be written. */
bool picture_possible(const char *path, failure *why);

/* For the path NAME, NAME.png or NAME.pdf: makes the last two, from NAME.picture.csv. */
bool picture_draw(simulation *run, const char *path, failure *why);

#endif
