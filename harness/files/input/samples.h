/* Initial data as a table, in the form that --output writes: x,re_u,im_u[,re_v,im_v]. */
#ifndef HARNESS_FILES_INPUT_SAMPLES_H
#define HARNESS_FILES_INPUT_SAMPLES_H

#include "harness/files/input/number_table.h"
#include "problems/problem.h"

typedef struct samples {
    number_table table;
    size_t components;
    size_t column_of[1 + 2 * MAX_COMPONENTS]; /* x, then the two parts of each component */
} samples;

/* Call number_table_release on the table in any case. */
bool samples_read(samples *self, const char *path, failure *why);

/* Copies the samples to the initial data. They must lie on its grid: nothing is interpolated. */
bool samples_fill(const samples *self, const char *path, problem *target, failure *why);

#endif
