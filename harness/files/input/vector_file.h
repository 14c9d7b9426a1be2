/* The vectors of a system, as people and their programs save them. number_file.h says what a source
 * and its `variable` are. */
#ifndef HARNESS_FILES_INPUT_VECTOR_FILE_H
#define HARNESS_FILES_INPUT_VECTOR_FILE_H

#include "harness/files/input/number_table.h"

/* In C order, whatever the file's own. Text is always 1D. Release the results with free. */
double *read_real_array(const char *source, const char *variable, grid_shape *shape, failure *why);

/* `expected` is the shape of the system, which tells two columns from two rows. */
fnls_complex *read_complex_array(const char *source, const char *variable, grid_shape expected,
                                 failure *why);

#endif
