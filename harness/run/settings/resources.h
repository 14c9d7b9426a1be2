/* The threads and the memory that a computation takes. */
#ifndef HARNESS_RUN_SETTINGS_RESOURCES_H
#define HARNESS_RUN_SETTINGS_RESOURCES_H

#include "harness/support/shape_text.h"

/* For .preinit_array, since OpenBLAS starts its threads and maps their buffers before main. Under a
 * memory limit, restarts the program with an environment that allows it one thread. */
void blas_before_loading(int argc, char **argv, char **environment);

/* Call first in main: leaves OpenBLAS with one thread. */
void blas_start(void);

/* Call before LAPACK: sets OpenBLAS's threads, and refuses if its buffers would not fit. */
bool blas_prepare(size_t threads, failure *why);

/* Refuses, before any work, what cannot fit: `count` solvers and `vectors` complex vectors,
 * and before them the first level of so many `components`, which are 0 for a given system. */
bool resources_suffice(const char *solver, grid_shape shape, size_t count, size_t vectors,
                       size_t components, failure *why);

/* Refuses more points than the library takes on any machine. */
bool resources_allow_grid(grid_shape shape, failure *why);

#endif
