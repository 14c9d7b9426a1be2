/* The runner's two general tasks: one solve, and a scan over omega. */
#include "harness/run/measure/scan.h"
#include "harness/run/measure/solve.h"
#include "harness/run/settings/settings.h"
#include "harness/run/settings/wisdom.h"
#include "harness/run/task.h"
#include "harness/support/text.h"

#include <math.h>

/* A longer solve needs no warm-up, and its time varies too little to repay repeats. */
static const double long_seconds = 1;

static double patience_of(const json_t *settings)
{
    return json_object_get(settings, "patience") ? settings_number(settings, "patience")
                                                 : long_seconds;
}

static bool run_solve(const json_t *settings, json_t *results, failure *why)
{
    const bool measured = text_equal(settings_text(settings, "planning"), "measure");
    if (measured) {
        wisdom_load();
    }
    systems *given = open_systems(settings, why);
    json_object_set(results, "warnings", given ? given->warnings : NULL);
    systems solved = given ? *given : (systems){0};
    solved.count = json_is_true(json_object_get(settings, "first-only")) ? 1 : solved.count;
    const bool ok =
        given && measure_solve(settings, &solved, patience_of(settings), NULL, results, why);
    systems_free(given);
    if (measured) {
        wisdom_save();
    }
    return ok;
}

static bool run_scan(const json_t *settings, json_t *results, failure *why)
{
    systems *given = open_systems(settings, why);
    json_object_set(results, "warnings", given ? given->warnings : NULL);
    const bool ok = given && measure_scan(settings, given, results, why);
    systems_free(given);
    return ok;
}

static double points_of(const json_t *settings)
{
    /* The size of a user's own system is unknown until its files are read. */
    return json_object_get(settings, "points") ? (double)settings_points(settings) : 1000;
}

/* One product with T. */
static double product_cost(const json_t *settings)
{
    return 1.5e-9 * points_of(settings) * log2(points_of(settings) + 2);
}

/* Roughly the steps that one system takes without a preconditioner. */
static double plain_steps_estimate(const json_t *settings)
{
    /* They grow with the norm of T, about tau / h^alpha. */
    const double norm =
        settings_number(settings, "tau") *
        pow(pow(points_of(settings), 1 / (double)settings_shape(settings).dimensions) / 20,
            settings_number(settings, "alpha"));
    const bool complex_form = text_equal(settings_text(settings, "arithmetic"), "complex");
    return 10 + (complex_form ? 12 * sqrt(norm)
                              : 1.5 * pow(settings_number(settings, "alpha"), 2.5) * norm);
}

/* Rough seconds for one solve of every system of the settings. */
static double solve_cost(const json_t *settings)
{
    const solver_traits *traits = solver_traits_of(settings_text(settings, "solver"));
    const double components =
        json_object_get(settings, "first-only") ? 1 : (double)settings_components(settings);
    const double points = points_of(settings);
    if (traits->direct) {
        return components * 4e-11 * pow(points, 3);
    }
    double steps = traits->uses_omega ? 10 : 5;
    if (traits->unpreconditioned || traits->stationary) {
        steps = plain_steps_estimate(settings);
    } else if (text_equal(settings_text(settings, "circulant"), "superoptimal")) {
        steps = 500;
    }
    steps = fmin(steps, settings_number(settings, "max-iter"));
    const double basis = traits->restarts ? 7e-10 * steps * points : 0;
    return components * steps *
           ((traits->unpreconditioned ? 1 : 2) * product_cost(settings) + basis);
}

static double first_level_cost(const json_t *settings)
{
    return 0.005 + 200 * product_cost(settings);
}

static double solve_task_cost(const json_t *settings)
{
    const double once = solve_cost(settings);
    const double repeats = once > patience_of(settings) ? 0 : settings_number(settings, "repeat");
    return first_level_cost(settings) + (1 + repeats) * once;
}

static double scan_task_cost(const json_t *settings)
{
    const double omegas = (double)json_array_size(json_object_get(settings, "omegas"));
    const bool bracketed =
        json_object_get(settings, "best-of") && solve_cost(settings) > long_seconds;
    return first_level_cost(settings) +
           (bracketed ? fmin(omegas, 15) : omegas) * solve_cost(settings);
}

const task solve_task = {"solve", run_solve, solve_task_cost};
const task scan_task = {"scan", run_scan, scan_task_cost};
