/* How well a march keeps the discrete masses and energy. */
#ifndef HARNESS_PAPER_TASKS_DRIFT_H
#define HARNESS_PAPER_TASKS_DRIFT_H

#include "harness/run/task.h"

/* Marches to level N + 1, where N is the setting "steps": Q^N and E^N need that level.
 * Results: mass, for each component a list of |Q^n - Q^0| / Q^0 for n = 0 .. N; energy, the same
 * list for E; and the largest of each, mass_drift (one for each component) and energy_drift; and
 * time_error. */
extern const task drift_task;

#endif
