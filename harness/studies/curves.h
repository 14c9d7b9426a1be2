/* A figure of curves over one setting, drawn by plots/sweep.gp. */
#ifndef HARNESS_STUDIES_CURVES_H
#define HARNESS_STUDIES_CURVES_H

#include "harness/report/report.h"

typedef struct curves {
    const char *x, *y;    /* the labels of the axes */
    const json_t *values; /* along x, sorted by axis_sort */
    const json_t *tics;   /* a text in place of each value, or NULL */
    /* {heading (in the data file), title (in the key), points: a number or null for each value} */
    const json_t *lines;
    const char *remark; /* above the plot, or NULL */
} curves;

void curves_draw(const curves *self, report *out, const char *name);

#endif
