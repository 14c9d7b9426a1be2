/* The curves of Figures 2 and 11: the steps of CNAS-GMRES at its best omega, against M. */
#ifndef HARNESS_PAPER_SIZE_CURVES_H
#define HARNESS_PAPER_SIZE_CURVES_H

#include "harness/paper/counts.h"

enum { MOST_CURVE_SIZES = 6 };

typedef struct size_curves {
    size_t sizes;
    size_t points[MOST_CURVE_SIZES];
    double steps[ORDER_COUNT][MOST_CURVE_SIZES];
} size_curves;

size_curves size_curves_of(const study *self, bool coupled);

/* These add a case of "almost the same" for each alpha, and for each M. */
void curves_same_in_size(const size_curves *self, tally *cases);
void curves_same_in_order(const size_curves *self, tally *cases);

#endif
