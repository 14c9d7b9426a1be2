/* The fractional Laplacians, as the first column of T. */
#ifndef PROBLEMS_FRACTIONAL_H
#define PROBLEMS_FRACTIONAL_H

#include "problems/problem.h"

/* c_k = (-1)^k Gamma(alpha + 1) / (Gamma(alpha/2 - k + 1) Gamma(alpha/2 + k + 1)), k < count. */
void fractional_coefficients(double alpha, size_t count, double *coefficients);

/* mu = gamma tau / h^alpha along one axis. */
double fractional_scale(const problem_parameters *parameters, size_t axis);

/* The first column of T, as an array of the grid's shape. In one dimension it is mu c_k. */
fnls_status fractional_column(const problem_parameters *parameters, double *column);

#endif
