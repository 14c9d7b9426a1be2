/* The Crank-Nicolson step where fixed-point iteration fails. */
#ifndef PROBLEMS_SCHEMES_NEWTON_H
#define PROBLEMS_SCHEMES_NEWTON_H

#include "problems/schemes/stepper.h"

/* Solves the equations of midpoint.h until D' errs by less than `tolerance`, or by rounding alone.
 * Gives FNLS_ERROR_NUMERICAL if it finds no solution. */
fnls_status newton_solve(stepper *work, double tolerance);

#endif
