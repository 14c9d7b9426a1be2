/* What produced a result. It holds no host name and no path. */
#ifndef HARNESS_RUN_PROVENANCE_H
#define HARNESS_RUN_PROVENANCE_H

#include <jansson.h>

/* Sixteen hexadecimal digits that change with the C sources, the compiler, its flags and the
 * versions of the libraries, and with nothing else. */
const char *build_identity(void);

/* A new object: {version, build, commit ("unknown" outside git), dirty, compiler, flags,
 * libraries: {fftw, openblas, lapack, jansson, muparser}, cpu, cores, openblas_core, threads}. */
json_t *provenance_create(size_t threads);

#endif
