/* Vectors from text files, as people and their programs save them. */
#ifndef HARNESS_FILES_INPUT_VECTOR_FILE_H
#define HARNESS_FILES_INPUT_VECTOR_FILE_H

#include "harness/support/failure.h"

/* Release the results with free. */
double *read_real_vector(const char *path, size_t *count, failure *why);

/* `expected` is the size of the system, which tells two columns from two rows. */
fnls_complex *read_complex_vector(const char *path, size_t expected, failure *why);

#endif
