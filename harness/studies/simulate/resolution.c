#include "harness/studies/simulate/resolution.h"

#include "harness/run/settings/open.h"
#include "harness/support/allocate.h"

#include <math.h>
#include <stdio.h>

/* With 8 points a wavelength, the centred difference is off by 5 %. */
enum { LEAST_POINTS_A_WAVELENGTH = 8, LARGEST_SECOND_GRID = 1 << 17 };

/* The root mean square wavenumber, times h: |u_(j+1) - u_j| = 2 sin(kh/2) |u_j| for exp(ikx). */
static double phase_step(const fnls_complex *u, size_t points)
{
    double differences = 0;
    double squares = 0;
    fnls_complex previous = {0, 0};
    for (size_t j = 0; j <= points; j++) {
        const fnls_complex value = j < points ? u[j] : (fnls_complex){0, 0};
        const double re = value.re - previous.re;
        const double im = value.im - previous.im;
        differences += re * re + im * im;
        squares += value.re * value.re + value.im * value.im;
        previous = value;
    }
    return squares > 0 ? 2 * asin(fmin(1, sqrt(differences / squares) / 2)) : 0;
}

/* `u` lies on a grid that is `refinement` times as fine as the one in question. */
static bool resolved(const fnls_complex *u, size_t points, double refinement)
{
    return phase_step(u, points) * refinement <= 2 * M_PI / LEAST_POINTS_A_WAVELENGTH;
}

static bool initial_resolved(const problem *sampled, size_t points)
{
    const problem_parameters *grid = &sampled->parameters;
    const double refinement = (double)(grid->points + 1) / (double)(points + 1);
    bool ok = true;
    for (size_t c = 0; c < grid->components; c++) {
        ok = ok && resolved(sampled->initial[c], grid->points, refinement);
    }
    return ok;
}

/* A wave that turns about once between nodes looks smooth, but not on an unrelated grid too. */
static bool free_of_aliasing(const json_t *settings, size_t points)
{
    const size_t finer = (size_t)(1.618 * (double)points) + 1;
    if (finer > LARGEST_SECOND_GRID) {
        return true;
    }
    json_t *changed = allocated(json_deep_copy(settings));
    json_object_set_new(changed, "points", json_integer((json_int_t)finer));
    failure ignored;
    problem *second = open_problem(changed, &ignored);
    const bool ok = !second || initial_resolved(second, points);
    problem_free(second);
    json_decref(changed);
    return ok;
}

static double at_wall(fnls_complex nearest, fnls_complex next)
{
    return hypot(2 * nearest.re - next.re, 2 * nearest.im - next.im);
}

static bool vanishes_at_walls(const fnls_complex *u, size_t points)
{
    double peak = 0;
    for (size_t j = 0; j < points; j++) {
        peak = fmax(peak, hypot(u[j].re, u[j].im));
    }
    return points < 2 ||
           fmax(at_wall(u[0], u[1]), at_wall(u[points - 1], u[points - 2])) <= 0.05 * peak;
}

bool resolution_check_initial(const json_t *settings, const problem *source)
{
    const problem_parameters *grid = &source->parameters;
    for (size_t c = 0; c < grid->components; c++) {
        if (!vanishes_at_walls(source->initial[c], grid->points)) {
            fprintf(stderr,
                    "fnls: warning: the initial %s does not vanish at the walls, where the "
                    "solution is held at zero; widen the domain\n",
                    c ? "v" : "u");
        }
    }
    const bool ok =
        initial_resolved(source, grid->points) && free_of_aliasing(settings, grid->points);
    if (!ok) {
        resolution_warn(0);
    }
    return ok;
}

bool resolution_holds(const problem_parameters *grid, const fnls_march *marching)
{
    bool ok = true;
    for (size_t c = 0; c < grid->components; c++) {
        ok = ok && resolved(fnls_march_values(marching, c), grid->points, 1);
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
