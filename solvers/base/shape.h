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

#endif
