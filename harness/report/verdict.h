/* The rules that turn measurements into verdicts; rules.md states them for the reader.
 * A measurement that is missing is NAN, and gives VERDICT_NOT_RUN. */
#ifndef HARNESS_REPORT_VERDICT_H
#define HARNESS_REPORT_VERDICT_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

/* From best to worst. */
typedef enum verdict {
    VERDICT_REPRODUCED,
    VERDICT_CLOSE,
    VERDICT_NOT_REPRODUCED,
    VERDICT_NOT_RUN
} verdict;

const char *verdict_name(verdict value);

/* A count or another positive number: reproduced within 5%, close within a factor of 1.5.
 * INFINITY stands for an iteration that did not converge, and agrees only with itself. */
verdict verdict_of_number(double measured, double published);

/* An error or a drift: reproduced up to 10 times the published one, close up to 100 times. */
verdict verdict_of_error(double measured, double published);

typedef struct interval {
    double low, high;
} interval;

/* Reproduced if both ends are, as numbers; close if the two intervals meet. */
verdict verdict_of_interval(interval measured, interval published);

/* A statement that was put to `tried` cases: reproduced if it held in all, close in three
 * quarters of them. */
verdict verdict_of_statement(size_t held, size_t tried);

/* "Almost the same": the largest is at most twice the smallest. */
bool almost_the_same(interval range);

/* The cases that a statement was put to. */
typedef struct tally {
    size_t held, tried;
} tally;

void tally_add(tally *self, bool held);

/* Starts from NO_INTERVAL. A value that is NAN changes nothing. */
#define NO_INTERVAL ((interval){NAN, NAN})
void interval_include(interval *self, double value);

/* A row of several values takes the worst of their verdicts. */
verdict verdict_worst(verdict left, verdict right);

#endif
