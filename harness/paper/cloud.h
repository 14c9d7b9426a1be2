/* Measures of a spectrum. Each stored point stands for itself and its conjugate. */
#ifndef HARNESS_PAPER_CLOUD_H
#define HARNESS_PAPER_CLOUD_H

#include "harness/report/table.h"

#include <jansson.h>

typedef struct cloud {
    size_t count;
    double *re;
    double *im; /* never negative */
} cloud;

/* From the results of spectrum_task; empty for NULL. */
cloud cloud_of(const json_t *results);
void cloud_free(cloud self);

/* [left, right] x [-height, height]. */
typedef struct box {
    double left, right, height;
} box;

/* The central range that holds `share` of the real parts, and likewise of the imaginary parts. */
box cloud_box(cloud self, double share);

/* The diagonal of that box. */
double cloud_span(cloud self, double share);

size_t cloud_outside(cloud self, box window);

/* The share of the points that have one of `other` within `distance`. */
double cloud_share_near(cloud self, cloud other, double distance);

/* Appends a row of count, label, re, im, drawn for each point. `drawn` is 0 for a point within
 * `resolution` of an earlier one that is drawn. */
void cloud_tabulate(cloud self, const char *label, double resolution, table *data);

#endif
