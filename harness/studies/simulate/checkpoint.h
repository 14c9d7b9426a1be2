/* A checkpoint is a folder with two files. march.history only grows. march.state is replaced
 * atomically, and says how much of the history belongs to it: so a kill may come at any moment. */
#ifndef HARNESS_STUDIES_SIMULATE_CHECKPOINT_H
#define HARNESS_STUDIES_SIMULATE_CHECKPOINT_H

#include "harness/studies/simulate/simulation.h"

/* Locks the folder and opens the history. With a sound state there, restores the march and the
 * totals; with none, or a damaged one, leaves them empty. Another run's state is refused. */
bool checkpoint_resume(simulation *self, failure *why);

bool checkpoint_save(simulation *self, failure *why);

#endif
