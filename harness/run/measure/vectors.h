/* Solutions and systems as files, with every digit. */
#ifndef HARNESS_RUN_MEASURE_VECTORS_H
#define HARNESS_RUN_MEASURE_VECTORS_H

#include "harness/run/settings/open.h"
#include "harness/support/files.h"

/* A row for each node under the header x[,y[,z]],re_u,im_u[,re_v,im_v], without the coordinates if
 * `grid` is NULL. A path that ends in .npy gets an array, with a first axis for u and v if both. */
bool solution_save(const char *path, grid_shape shape, const problem_parameters *grid,
                   size_t components, const fnls_complex *const values[], failure *why);

/* The files t, d and b, and d_v and b_v for a second component. In one dimension they are CSV
 * without a header, which numpy.loadtxt and Octave's load take; otherwise .npy, for the shape. */
bool systems_export(const systems *given, const char *folder, failure *why);

#endif
