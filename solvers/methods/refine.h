/* Runs a method, recomputes the residual, asks for corrections and decides why to stop. */
#ifndef SOLVERS_METHODS_REFINE_H
#define SOLVERS_METHODS_REFINE_H

#include "solvers/methods/solver.h"

/* For a checked request whose rhs has the norm given, far from overflow and underflow, and whose
 * guess, if any, is already in `solution`. Sets the stop and the residual of self->result. */
fnls_status refine(fnls_solver *self, const solve_request *request, double rhs_norm);

/* |b - Au| for u = request->solution. Leaves T u in request->product. */
double residual_norm(fnls_solver *self, const solve_request *request);

#endif
