/* The full spectrum of the matrix that a solver iterates on. */
#ifndef HARNESS_STUDIES_SPECTRUM_SPECTRUM_H
#define HARNESS_STUDIES_SPECTRUM_SPECTRUM_H

#include "harness/run/task.h"

/* The matrix is P A for the first system, where P is what fnls_precondition applies. A P, on which
 * GMRES works, has the same eigenvalues. Without a preconditioner it is R = I + i(T - D).
 * Results: re and im, its M eigenvalues; those of the real block form are these and their
 * conjugates. If P is linear over the reals only, they are all 2M of that form instead, and
 * real_linear is true. A P that is not linear has no spectrum, and fails the case. */
extern const task spectrum_task;

#endif
