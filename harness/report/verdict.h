/* The rules that turn measurements into verdicts; rules.md states them for the reader.
 * A measurement that is missing is NAN. Everything here passes it on, and it ends as
 * VERDICT_NOT_RUN. INFINITY stands for an iteration that did not converge. */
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
    VERDICT_NOT_RUN,
    VERDICT_PENDING, /* not run yet */
    VERDICT_COUNT
} verdict;

const char *verdict_name(verdict value);

typedef struct interval {
    double low, high;
} interval;

/* Starts from NO_INTERVAL. After a value that is missing, both ends are. */
#define NO_INTERVAL ((interval){INFINITY, -INFINITY})
void interval_include(interval *self, double value);

/* A count or another positive number: reproduced within 5%, close within a factor of 1.5.
 * INFINITY agrees only with itself. */
verdict verdict_of_number(double measured, double published);

/* An error or a drift: reproduced up to 10 times the published one, close up to 100 times. */
verdict verdict_of_error(double measured, double published);

/* Several numbers against the published ones. They take the worst of their verdicts. */
typedef struct match {
    size_t verdicts[VERDICT_COUNT];
    interval measured, published;
} match;

#define NO_MATCH ((match){{0}, NO_INTERVAL, NO_INTERVAL})
void match_add(match *self, double measured, double published);
verdict verdict_of_match(match numbers);

/* The cases that a statement was put to, and the range of the finite values that they gave. */
typedef struct tally {
    size_t held, tried, missing;
    interval values;
} tally;

#define NO_CASES ((tally){0, 0, 0, NO_INTERVAL})

/* `held` is what follows from `value`, and is ignored if that is missing. */
void tally_add(tally *self, double value, bool held);

/* What a paper's words mean for the factor between two numbers. */
typedef enum wording {
    MORE,        /* above 1: more, higher, faster */
    LITTLE_MORE, /* at most 1.5: almost the same, independent, insensitive, stable, slowly */
    MUCH_MORE,   /* above 2: quickly, significantly, poorly */
    TEN_TIMES    /* above 10: tightly */
} wording;

/* One case of "left is `words` than right". Its value is left / right. */
void tally_compare(tally *self, double left, wording words, double right);

/* One case of "the values of this range are almost the same". */
void tally_same(tally *self, interval range);

/* A tendency: reproduced if it held in all cases, close if in three quarters of them. */
verdict verdict_of_tendency(tally cases);

/* A theorem, or what is said of all cases or always: one counterexample refutes it. */
verdict verdict_of_law(tally cases);

#endif
