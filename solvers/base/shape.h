/* The points of a grid on each axis. Vectors on it are in C order: the last axis varies fastest. */
#ifndef SOLVERS_BASE_SHAPE_H
#define SOLVERS_BASE_SHAPE_H

#include <fnls/fnls.h>

typedef struct grid_shape {
    size_t dimensions;
    size_t sides[FNLS_MAX_DIMENSIONS];
} grid_shape;

static inline grid_shape shape_line(size_t size)
{
    return (grid_shape){1, {size}};
}

/* How far apart two neighbours along `axis` are stored. */
static inline size_t shape_stride(grid_shape shape, size_t axis)
{
    size_t stride = 1;
    for (size_t later = axis + 1; later < shape.dimensions; later++) {
        stride *= shape.sides[later];
    }
    return stride;
}

static inline size_t shape_size(grid_shape shape)
{
    return shape.sides[0] * shape_stride(shape, 0);
}

/* The index of the distance between points i and j: entry (i, j) of T is that of its column. */
static inline size_t shape_lag(grid_shape shape, size_t i, size_t j)
{
    size_t lag = 0;
    for (size_t axis = 0; axis < shape.dimensions; axis++) {
        const size_t stride = shape_stride(shape, axis);
        const size_t one = i / stride % shape.sides[axis];
        const size_t other = j / stride % shape.sides[axis];
        lag += stride * (one > other ? one - other : other - one);
    }
    return lag;
}

#endif
