/* The shape of a grid as people write it: "800", "128x96" or "128x96x64". */
#ifndef HARNESS_SUPPORT_SHAPE_TEXT_H
#define HARNESS_SUPPORT_SHAPE_TEXT_H

#include "harness/support/text.h"
#include "solvers/base/shape.h"

/* True for one to three whole numbers from 1 to FNLS_MAX_SIZE, joined by x. Their product may pass
 * that limit, or overflow: ask shape_count. */
bool shape_parse(const char *text, grid_shape *shape);

short_text shape_text(grid_shape shape);

/* The number of points, safe from overflow. */
double shape_count(grid_shape shape);

/* For a problem of `dimensions` axes, a single side stands for that many on each. */
grid_shape shape_spread(grid_shape shape, size_t dimensions);

bool shape_equal(grid_shape left, grid_shape right);

#endif
