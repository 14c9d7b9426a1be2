/* The seven circulant approximations of a symmetric Toeplitz matrix, each in O(M log M). */
#ifndef SOLVERS_PRECONDITIONERS_CIRCULANT_H
#define SOLVERS_PRECONDITIONERS_CIRCULANT_H

#include <fnls/fnls.h>

/* NULL for an unknown name. */
const char *circulant_summary(const char *name);

/* The `size` eigenvalues, in the order of the DFT, from the first column of T. */
fnls_status circulant_eigenvalues(const char *name, size_t size, const double *column,
                                  double *eigenvalues);

/* The circulant's first column. */
fnls_status circulant_column(const char *name, size_t size, const double *column,
                             double *circulant);

/* Turns the eigenvalues of a real symmetric circulant into its first column, in place. */
fnls_status circulant_from_eigenvalues(size_t size, double *values);

#endif
