#include "solvers/operators/lines.h"

/* By parts, which the compiler moves a vector at a time. */
VECTORISED void lines_copy(lines from, size_t points, lines to)
{
    FOR_EACH_POINT(to, points, POINT(to, j).re = POINT(from, j).re;
                   POINT(to, j).im = POINT(from, j).im)
}

VECTORISED void lines_add(lines from, size_t points, lines to){
    FOR_EACH_POINT(to, points, POINT(to, j) = c_add(POINT(to, j), POINT(from, j)))}

VECTORISED void lines_clear(size_t points,
                            lines to){FOR_EACH_POINT(to, points, POINT(to, j) = c_make(0, 0))}

VECTORISED void lines_weigh(const double *weights, size_t points, lines to)
{
    FOR_EACH_POINT(to, points, POINT(to, j) = c_scale(weights[j], POINT(to, j)))
}
