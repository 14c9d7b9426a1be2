/* Measured and published values as text. NAN is "not run" and INFINITY is "not converged". */
#ifndef HARNESS_REPORT_CELLS_H
#define HARNESS_REPORT_CELLS_H

#include "harness/report/scoreboard.h"
#include "harness/support/text.h"

typedef enum notation { PLAIN, SCIENTIFIC } notation;

short_text measured_text(double value, notation style);

/* Empty where the paper gives no value. */
short_text published_text(double value, notation style);

/* "[0.41, 0.81]"; empty if there is none. */
short_text omegas_text(interval omegas);

/* "1.2 to 3.4", or one number if both ends read the same; "not run" if there is none. */
short_text range_text(interval range);

/* "12 of 14". */
short_text tally_text(tally cases);

/* For a tidy CSV: "ok", "not-converged" or "not-run". */
const char *status_text(double measured);

/* Appends cells with every digit. What is not finite is left empty. */
void tidy_numbers(table *rows, size_t count, const double *values);

/* Appends a cell of a figure's data. What is not finite becomes NaN, which gnuplot leaves out. */
void figure_number(table *rows, double value);

/* A scoreboard row for a statement that was put to several cases. */
claim statement_claim(const char *source, const char *statement, const char *published_value,
                      tally cases);

#endif
