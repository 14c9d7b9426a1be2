/* The runner's two general tasks: one solve, and a scan over omega. */
#include "harness/run/measure/solve.h"
#include "harness/run/settings/settings.h"
#include "harness/run/settings/wisdom.h"
#include "harness/run/task.h"
#include "harness/support/allocate.h"
#include "harness/support/text.h"

#include <math.h>

/* A longer solve needs no warm-up, and its time varies too little to repay repeats. */
static const double long_seconds = 1;

static bool run_solve(const json_t *settings, json_t *results, failure *why)
{
    const bool measured = text_equal(settings_text(settings, "planning"), "measure");
    if (measured) {
        wisdom_load();
    }
    systems *given = open_systems(settings, why);
    const bool ok = given && measure_solve(settings, given, long_seconds, NULL, results, why);
    systems_free(given);
    if (measured) {
        wisdom_save();
    }
    return ok;
}

static void append_counts(json_t *scans, const json_t *solved)
{
    size_t c = 0;
    const json_t *outcome = NULL;
    json_array_foreach (json_object_get(solved, "systems"), c, outcome) {
        const char *stop = settings_text(outcome, "stop");
        const bool converged = text_equal(stop, fnls_stop_name(FNLS_STOP_CONVERGED)) ||
                               text_equal(stop, fnls_stop_name(FNLS_STOP_ROUNDING_FLOOR));
        if (c == json_array_size(scans)) {
            json_array_append_new(scans, json_pack("{s[]}", "iterations"));
        }
        json_array_append(json_object_get(json_array_get(scans, c), "iterations"),
                          converged ? json_object_get(outcome, "iterations") : json_null());
    }
}

static bool run_scan(const json_t *settings, json_t *results, failure *why)
{
    const json_t *omegas = json_object_get(settings, "omegas");
    systems *given = open_systems(settings, why);
    json_t *single = allocated(json_deep_copy(settings));
    json_t *solved = allocated(json_object());
    json_t *scans = allocated(json_array());
    json_object_del(single, "repeat");
    bool ok = given != NULL;
    for (size_t i = 0; ok && i < json_array_size(omegas); i++) {
        json_object_set(single, "omega", json_array_get(omegas, i));
        ok = measure_solve(single, given, 0, NULL, solved, why);
        append_counts(scans, solved);
    }
    json_object_set_new(results, "systems", scans);
    json_decref(solved);
    json_decref(single);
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

double plain_steps_estimate(const json_t *settings)
{
    /* They grow with the norm of T, about tau / h^alpha. */
    const double norm =
        settings_number(settings, "tau") *
        pow(pow(points_of(settings), 1 / (double)settings_shape(settings).dimensions) / 20,
            settings_number(settings, "alpha"));
    const bool complex_form = text_equal(settings_text(settings, "arithmetic"), "complex");
    return 10 + (complex_form ? 12 * sqrt(norm) : 7 * norm);
}

/* Rough seconds for one solve of every system of the settings. */
static double solve_cost(const json_t *settings)
{
    const char *solver = settings_text(settings, "solver");
    const double components = (double)settings_components(settings);
    const double points = points_of(settings);
    if (text_equal(solver, "ge")) {
        return components * 5e-11 * pow(points, 3);
    }
    double steps = text_equal(solver, "fast") || text_equal(solver, "tau") ? 5 : 10;
    if (text_equal(solver, "gmres") || text_equal(solver, "nass-iteration")) {
        steps = plain_steps_estimate(settings);
    } else if (text_equal(settings_text(settings, "circulant"), "superoptimal")) {
        steps = 500;
    }
    steps = fmin(steps, settings_number(settings, "max-iter"));
    const double products = text_equal(solver, "nass") ? 30 : 2;
    return components * steps * (products * product_cost(settings) + 7e-10 * steps * points);
}

static double first_level_cost(const json_t *settings)
{
    return 0.005 + 200 * product_cost(settings);
}

static double solve_task_cost(const json_t *settings)
{
    const double once = solve_cost(settings);
    const double repeats = once > long_seconds ? 0 : settings_number(settings, "repeat");
    return first_level_cost(settings) + (1 + repeats) * once;
}

static double scan_task_cost(const json_t *settings)
{
    const double omegas = (double)json_array_size(json_object_get(settings, "omegas"));
    return first_level_cost(settings) + omegas * solve_cost(settings);
}

const task solve_task = {"solve", run_solve, solve_task_cost};
const task scan_task = {"scan", run_scan, scan_task_cost};
