#ifndef PROBLEMS_SCHEMES_LICD_H
#define PROBLEMS_SCHEMES_LICD_H

#include "problems/schemes/stepper.h"

/* D and b of the system for the next level of component c. */
void licd_system(const stepper *self, size_t c, double *diagonal, fnls_complex *rhs);

#endif
