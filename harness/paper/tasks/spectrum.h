/* The full spectrum of R or of a preconditioned R. */
#ifndef HARNESS_PAPER_TASKS_SPECTRUM_H
#define HARNESS_PAPER_TASKS_SPECTRUM_H

#include "harness/run/task.h"

/* The matrix is the one that the setting "solver" iterates on for the first component: R for gmres,
 * and F^-1 R for nass and cnas, with F = (omega + 1 + iK)(omega - iD) and K = T or its circulant.
 * Results: re and im, the M eigenvalues of the complex form. Those of the real block form are
 * these and their conjugates. */
extern const task spectrum_task;

#endif
