#include "harness/studies/simulate/resolution.h"

#include "harness/run/settings/open.h"
#include "harness/support/allocate.h"
#include "harness/support/shape_text.h"
#include "solvers/base/arithmetic.h"

#include <math.h>
#include <stdio.h>

/* With 8 points a wavelength, the centred difference is off by 5 %. */
enum {
    LEAST_POINTS_A_WAVELENGTH = 8,
    LARGEST_SECOND_LINE = 1 << 17,
    LARGEST_SECOND_GRID = 1 << 20
};

/* The root mean square wavenumber along an axis, times h: |u_(j+1) - u_j| = 2 sin(kh/2) |u_j| for
 * exp(ikx). Beyond the walls u is zero. */
static double phase_step(const fnls_complex *u, grid_shape shape, size_t axis)
{
    const size_t stride = shape_stride(shape, axis);
    const size_t block = stride * shape.sides[axis];
    double differences = 0;
    double squares = 0;
    for (const fnls_complex *end = u + shape_size(shape); u < end; u += block) {
        for (size_t j = 0; j < block + stride; j++) {
            const fnls_complex value = j < block ? u[j] : c_make(0, 0);
            differences += c_norm(c_sub(value, j < stride ? c_make(0, 0) : u[j - stride]));
            squares += c_norm(value);
        }
    }
    return squares > 0 ? 2 * asin(fmin(1, sqrt(differences / squares) / 2)) : 0;
}

/* Whether the grid `judged` resolves `u`, which lies on the grid `sampled` of the same box. */
static bool resolved(const fnls_complex *u, grid_shape sampled, grid_shape judged)
{
    bool ok = true;
    for (size_t axis = 0; ok && axis < judged.dimensions; axis++) {
        const double refinement =
            (double)(sampled.sides[axis] + 1) / (double)(judged.sides[axis] + 1);
        ok = phase_step(u, sampled, axis) * refinement <= 2 * M_PI / LEAST_POINTS_A_WAVELENGTH;
    }
    return ok;
}

static bool initial_resolved(const problem *sampled, grid_shape judged)
{
    bool ok = true;
    for (size_t c = 0; c < sampled->parameters.components; c++) {
        ok = ok && resolved(sampled->initial[c], sampled->parameters.shape, judged);
    }
    return ok;
}

/* A wave that turns about once between nodes looks smooth, but not on an unrelated grid too. */
static bool free_of_aliasing(const json_t *settings, grid_shape shape)
{
    grid_shape finer = shape;
    for (size_t axis = 0; axis < shape.dimensions; axis++) {
        finer.sides[axis] = (size_t)(1.618 * (double)shape.sides[axis]) + 1;
    }
    if (shape_size(finer) > (shape.dimensions == 1 ? LARGEST_SECOND_LINE : LARGEST_SECOND_GRID)) {
        return true;
    }
    json_auto_t *changed = allocated(json_deep_copy(settings));
    json_object_set_new(changed, "points", json_string(shape_text(finer).text));
    failure ignored;
    problem *second = open_problem(changed, &ignored);
    const bool ok = !second || initial_resolved(second, shape);
    problem_free(second);
    return ok;
}

static double at_wall(fnls_complex nearest, fnls_complex next)
{
    return hypot(2 * nearest.re - next.re, 2 * nearest.im - next.im);
}

static bool vanishes_at_walls(const fnls_complex *u, grid_shape shape)
{
    const size_t size = shape_size(shape);
    double peak = 0;
    double largest = 0;
    for (size_t j = 0; j < size; j++) {
        peak = fmax(peak, c_norm(u[j]));
    }
    for (size_t axis = 0; axis < shape.dimensions; axis++) {
        const size_t stride = shape_stride(shape, axis);
        const size_t block = stride * shape.sides[axis];
        for (size_t start = 0; block > stride && start < size; start += block) {
            for (size_t j = start; j < start + stride; j++) {
                const size_t last = j + block - stride;
                largest = fmax(largest, fmax(at_wall(u[j], u[j + stride]),
                                             at_wall(u[last], u[last - stride])));
            }
        }
    }
    return largest <= 0.05 * sqrt(peak);
}

bool resolution_check_initial(const json_t *settings, const problem *source)
{
    const problem_parameters *grid = &source->parameters;
    for (size_t c = 0; c < grid->components; c++) {
        if (!vanishes_at_walls(source->initial[c], grid->shape)) {
            fprintf(stderr,
                    "fnls: warning: the initial %s does not vanish at the walls, where the "
                    "solution is held at zero; widen the domain\n",
                    c ? "v" : "u");
        }
    }
    const bool ok =
        initial_resolved(source, grid->shape) && free_of_aliasing(settings, grid->shape);
    if (!ok) {
        resolution_warn(0);
    }
    return ok;
}

bool resolution_holds(const problem_parameters *grid, const fnls_march *marching)
{
    bool ok = true;
    for (size_t c = 0; c < grid->components; c++) {
        ok = ok && resolved(fnls_march_values(marching, c), grid->shape, grid->shape);
    }
    return ok;
}

void resolution_warn(double time)
{
    fprintf(stderr,
            "fnls: warning: the grid does not resolve the data at t = %g: it has fewer than %d "
            "points for their mean wavelength; raise --points\n",
            time, LEAST_POINTS_A_WAVELENGTH);
}
