/* Whether the grid is fine enough for the data. */
#ifndef HARNESS_STUDIES_SIMULATE_RESOLUTION_H
#define HARNESS_STUDIES_SIMULATE_RESOLUTION_H

#include "problems/march/march.h"

#include <jansson.h>

/* Warns on stderr of data that the walls cut off; and, returning false, of a coarse grid. */
bool resolution_check_initial(const json_t *settings, const problem *source);

bool resolution_holds(const problem_parameters *grid, const fnls_march *marching);

void resolution_warn(double time);

#endif
