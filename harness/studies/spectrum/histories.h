/* Residual histories, as a figure. */
#ifndef HARNESS_STUDIES_SPECTRUM_HISTORIES_H
#define HARNESS_STUDIES_SPECTRUM_HISTORIES_H

#include "harness/report/report.h"

/* Draws a curve for each key of the object `histories`, whose reference is taken over. A value is
 * the "history" of a system in the results of solve_task. */
void histories_draw(report *out, const char *name, json_t *histories, double tolerance);

#endif
