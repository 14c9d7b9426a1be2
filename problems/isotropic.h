/* The discrete Laplacian of the endless grid to the power s = alpha/2, cut to the box. */
#ifndef PROBLEMS_ISOTROPIC_H
#define PROBLEMS_ISOTROPIC_H

#include "problems/problem.h"

/* The first column of T, for two or three axes and alpha < 2. Each entry has about 12 digits. */
fnls_status isotropic_column(const problem_parameters *parameters, double *column);

#endif
