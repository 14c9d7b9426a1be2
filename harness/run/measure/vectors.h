/* Solutions and systems as CSV files, with every digit. */
#ifndef HARNESS_RUN_MEASURE_VECTORS_H
#define HARNESS_RUN_MEASURE_VECTORS_H

#include "harness/run/settings/open.h"
#include "harness/support/files.h"

/* Under the header x,re_u,im_u[,re_v,im_v]; without x if `nodes` is NULL. */
bool solution_save(const char *path, size_t size, const double *nodes, size_t components,
                   const fnls_complex *const values[], failure *why);

/* t.csv, d.csv and b.csv, and d_v.csv and b_v.csv for a second component. They have no header,
 * so that numpy.loadtxt and Octave's load take them as they are. */
bool systems_export(const systems *given, const char *folder, failure *why);

#endif
