/* A circulant preconditioner, ready to apply. */
#ifndef SOLVERS_PRECONDITIONERS_CIRCULANT_INVERSE_H
#define SOLVERS_PRECONDITIONERS_CIRCULANT_INVERSE_H

#include "solvers/preconditioners/convolution.h"

/* (shift + factor C)^-1, where C is the named circulant of the T with this first column. */
fnls_status circulant_inverse_init(convolution *self, fourier *space, const char *name,
                                   const double *column, fnls_complex shift, fnls_complex factor);

#endif
