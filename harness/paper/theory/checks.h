/* Tasks that put the paper's theory to one system each, and tally it as statements.h says. */
#ifndef HARNESS_PAPER_THEORY_CHECKS_H
#define HARNESS_PAPER_THEORY_CHECKS_H

#include "harness/run/task.h"

/* Theorems 3.1, 4.1 and 4.2 and Remark 3.1, at omega* and at each of the list "omegas".
 * Further results: optimal, and curve with one for each omega, all {omega, sigma, radius, reach}.
 * `radius` is that of L, and `reach` that of F^-1 R. */
extern const task iteration_check_task;

/* Lemma 4.1 for k0 = 3 .. M - 1, and Lemma 4.2. */
extern const task lemma_check_task;

/* Theorems 4.3 and 4.4 and Remark 4.1, at each of the list "omegas". */
extern const task splitting_check_task;

#endif
