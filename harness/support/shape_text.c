#include "harness/support/shape_text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

bool shape_parse(const char *text, grid_shape *shape)
{
    *shape = (grid_shape){0};
    while (shape->dimensions < FNLS_MAX_DIMENSIONS && isdigit((unsigned char)*text)) {
        char *end = NULL;
        const size_t side = strtoull(text, &end, 10);
        if (side < 1 || side > FNLS_MAX_SIZE) {
            return false;
        }
        shape->sides[shape->dimensions++] = side;
        text = end + strspn(end, " ");
        if (tolower((unsigned char)*text) != 'x') {
            return !*text;
        }
        text += 1 + strspn(text + 1, " ");
    }
    return false;
}

short_text shape_text(grid_shape shape)
{
    short_text joined = short_format("%zu", shape.sides[0]);
    for (size_t axis = 1; axis < shape.dimensions; axis++) {
        const short_text before = joined;
        joined = short_format("%sx%zu", before.text, shape.sides[axis]);
    }
    return joined;
}

double shape_count(grid_shape shape)
{
    double count = 1;
    for (size_t axis = 0; axis < shape.dimensions; axis++) {
        count *= (double)shape.sides[axis];
    }
    return count;
}

grid_shape shape_spread(grid_shape shape, size_t dimensions)
{
    if (shape.dimensions == 1) {
        for (; shape.dimensions < dimensions; shape.dimensions++) {
            shape.sides[shape.dimensions] = shape.sides[0];
        }
    }
    return shape;
}

bool shape_equal(grid_shape left, grid_shape right)
{
    return left.dimensions == right.dimensions &&
           memcmp(left.sides, right.sides, left.dimensions * sizeof *left.sides) == 0;
}
