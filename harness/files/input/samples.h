/* Initial data from a file: a table as --output writes it, or an array of the grid's shape. */
#ifndef HARNESS_FILES_INPUT_SAMPLES_H
#define HARNESS_FILES_INPUT_SAMPLES_H

#include "harness/files/input/number_table.h"
#include "problems/problem.h"

/* Some of a table's cells. Sample j has cells[j / repeats % count * stride]. */
typedef struct sample_series {
    const fnls_complex *cells; /* NULL if the file does not give these */
    size_t stride, repeats, count;
} sample_series;

typedef struct samples {
    size_t components;
    size_t count;
    grid_shape shape; /* that of the array, or what the coordinates suggest */
    sample_series coordinates[FNLS_MAX_DIMENSIONS];
    sample_series values[MAX_COMPONENTS], imaginary_parts[MAX_COMPONENTS];
    number_table tables[MAX_COMPONENTS + FNLS_MAX_DIMENSIONS]; /* one, or the variables of a .mat */
} samples;

/* `given` is the grid that the problem asks for, or has no dimensions. Call samples_release in any
 * case. */
bool samples_read(samples *self, const char *source, size_t dimensions, grid_shape given,
                  failure *why);
void samples_release(samples *self);

/* Copies the samples to the initial data. They must lie on its grid: nothing is interpolated. */
bool samples_fill(const samples *self, const char *source, problem *target, failure *why);

#endif
