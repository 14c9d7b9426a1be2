/* A finished run as one HDF5 file, on grids with an XDMF file beside it.
 * docs/simulate.md gives the layout. */
#ifndef HARNESS_STUDIES_SIMULATE_ARCHIVE_H
#define HARNESS_STUDIES_SIMULATE_ARCHIVE_H

#include "harness/studies/simulate/simulation.h"

/* Refuses a path that cannot be written, or that holds a newer format. */
bool archive_possible(const char *path, grid_shape shape, failure *why);

/* Replaces each file atomically. */
bool archive_save(simulation *run, const char *path, failure *why);

#endif
