/* The seven circulant approximations of a symmetric Toeplitz matrix, each in O(M log M). */
#ifndef SOLVERS_PRECONDITIONERS_CIRCULANT_H
#define SOLVERS_PRECONDITIONERS_CIRCULANT_H

#include "solvers/base/shape.h"

/* All but the superoptimal one are c_0 = t_0, c_k = w(k) t_k + w(M - k) t_(M-k). */
typedef double (*circulant_window)(double k, double size);

/* w for a known name; NULL for the superoptimal one. */
circulant_window circulant_window_of(const char *name);

/* NULL for an unknown name. */
const char *circulant_summary(const char *name);

/* The `size` eigenvalues, in the order of the DFT, from the first column of T. */
fnls_status circulant_eigenvalues(const char *name, size_t size, const double *column,
                                  double *eigenvalues);

/* The same for a multilevel T and a known name, as an array of the grid's shape. */
fnls_status circulant_grid_eigenvalues(const char *name, grid_shape shape, const double *column,
                                       double *eigenvalues);

/* The error for an eigenvalue of T. Chan's circulant that is zero. */
fnls_status no_superoptimal_circulant(size_t index);

/* The circulant's first column. */
fnls_status circulant_column(const char *name, size_t size, const double *column,
                             double *circulant);

/* Turns the eigenvalues of a real symmetric circulant into its first column, in place. */
fnls_status circulant_from_eigenvalues(size_t size, double *values);

#endif
