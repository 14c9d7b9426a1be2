/* Some lines of an array, and loops over them in the order in which they are stored. */
#ifndef SOLVERS_OPERATORS_LINES_H
#define SOLVERS_OPERATORS_LINES_H

#include "solvers/base/arithmetic.h"
#include "solvers/base/shape.h"

#include <stdbool.h>

/* Rows or columns of a matrix whose rows are `pitch` apart. */
typedef struct lines {
    fnls_complex *first;
    size_t count, pitch;
    bool rows;
} lines;

/* The lines along an axis that form one matrix: all of them on the last axis, and otherwise those
 * of one slice. The next slice begins count * side entries later. */
static inline lines lines_along(grid_shape shape, size_t axis, fnls_complex *first)
{
    const size_t stride = shape_stride(shape, axis);
    if (stride > 1) {
        return (lines){first, stride, stride, false};
    }
    size_t rows = 1;
    for (size_t earlier = 0; earlier < axis; earlier++) {
        rows *= shape.sides[earlier];
    }
    return (lines){first, rows, shape.sides[axis], true};
}

static inline lines lines_from_point(lines block, size_t point)
{
    block.first += point * (block.rows ? 1 : block.pitch);
    return block;
}

/* Block number `index` of those with `width` lines. */
static inline lines lines_block(lines all, size_t index, size_t width)
{
    const size_t start = index * width;
    all.first += start * (all.rows ? all.pitch : 1);
    all.count = all.count - start < width ? all.count - start : width;
    return all;
}

/* Point j of the line that a loop is at. */
#define POINT(block, j)                                                                            \
    (block).first[in_rows ? line * (block).pitch + (j) : (j) * (block).pitch + line]

/* Does the statements for each line of `block` and each j < points. */
#define FOR_EACH_POINT(block, points, ...)                                                         \
    if ((block).rows) {                                                                            \
        for (size_t line = 0; line < (block).count; line++) {                                      \
            ELEMENTWISE                                                                            \
            for (size_t j = 0; j < (points); j++) {                                                \
                const bool in_rows = true;                                                         \
                __VA_ARGS__;                                                                       \
            }                                                                                      \
        }                                                                                          \
    } else {                                                                                       \
        for (size_t j = 0; j < (points); j++) {                                                    \
            ELEMENTWISE                                                                            \
            for (size_t line = 0; line < (block).count; line++) {                                  \
                const bool in_rows = false;                                                        \
                __VA_ARGS__;                                                                       \
            }                                                                                      \
        }                                                                                          \
    }

/* The first `points` of each line. Both blocks are rows, or both columns; `to` gives the count. */
void lines_copy(lines from, size_t points, lines to);
void lines_add(lines from, size_t points, lines to);
void lines_clear(size_t points, lines to);
void lines_weigh(const double *weights, size_t points, lines to);

#endif
