#include "solvers/operators/symbol.h"

#include "solvers/base/error.h"
#include "solvers/base/memory.h"
#include "solvers/base/planner.h"

#include <string.h>

size_t fourier_angle(size_t mode, size_t divisions)
{
    return mode > divisions ? 2 * divisions - mode : mode;
}

/* Where a row along the last axis of `shape` starts in an array of shape `all`. Its index on the
 * other axes goes through `wanted`, if that is not NULL. */
static size_t row_start(grid_shape shape, size_t row, const angles wanted[], grid_shape all)
{
    size_t start = 0;
    for (size_t a = shape.dimensions - 1; a-- > 0; row /= shape.sides[a]) {
        const size_t index = row % shape.sides[a];
        start +=
            (wanted ? wanted[a].angle(index, wanted[a].divisions) : index) * shape_stride(all, a);
    }
    return start;
}

fnls_status symbol_sample(grid_shape shape, const double *column, const angles wanted[],
                          double *samples)
{
    const size_t last = shape.dimensions - 1;
    grid_shape all = shape;
    grid_shape chosen = shape;
    for (size_t a = 0; a <= last; a++) {
        all.sides[a] = wanted[a].divisions + 1;
        chosen.sides[a] = wanted[a].count;
    }
    double *values = NULL;
    TRY(memory_ensure_reals(&values, shape_size(all)));
    for (size_t row = 0; row < shape_size(shape) / shape.sides[last]; row++) {
        memcpy(values + row_start(shape, row, NULL, all), column + row * shape.sides[last],
               shape.sides[last] * sizeof *column);
    }
    const fnls_status status = cosine_transform_once(all, values);
    for (size_t row = 0; row < shape_size(chosen) / chosen.sides[last]; row++) {
        const double *from = values + row_start(chosen, row, wanted, all);
        for (size_t mode = 0; mode < chosen.sides[last]; mode++) {
            *samples++ = from[wanted[last].angle(mode, wanted[last].divisions)];
        }
    }
    memory_free(values);
    return status;
}
