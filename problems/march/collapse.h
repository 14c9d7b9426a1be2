/* A focusing wave with enough mass can shrink to a point in finite time, if there are at least
 * alpha dimensions. The grid stops that at the width of a cell, and conserves all that it should,
 * so nothing else shows that the results have ceased to mean anything. */
#ifndef PROBLEMS_MARCH_COLLAPSE_H
#define PROBLEMS_MARCH_COLLAPSE_H

#include "problems/problem.h"

/* The factor by which the peak of a component has grown, if it has collapsed to the scale of the
 * grid; otherwise 0. */
double collapse_growth(const problem_parameters *p, fnls_complex *const initial[],
                       fnls_complex *const values[]);

#endif
