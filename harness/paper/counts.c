#include "harness/paper/counts.h"

#include "harness/support/allocate.h"
#include "problems/builtin.h"

const double paper_orders[ORDER_COUNT] = {1.1, 1.3, 1.5, 1.7, 1.9};

double assumed_time_step(const char *problem_name)
{
    return builtin_problem_named(problem_name)->defaults.tau;
}

json_t *level_settings(const char *problem_name, double alpha, size_t points, const char *solver)
{
    return allocated(json_pack("{ss sf sI sf ss}", "problem", problem_name, "alpha", alpha,
                               "points", (json_int_t)points, "tau", assumed_time_step(problem_name),
                               "solver", solver));
}

json_t *with_setting(json_t *settings, const char *name, json_t *value)
{
    json_object_set_new(settings, name, allocated(value));
    return settings;
}

const json_t *solve_results(const study *self, json_t *settings, timing kind)
{
    return plan_results(self->cases, plan_add(self->cases, &solve_task, settings, kind));
}

double solve_steps(const study *self, json_t *settings)
{
    return effort_of(solve_results(self, settings, UNTIMED)).steps;
}

effort effort_of(const json_t *results)
{
    if (results == NULL) {
        return (effort){NAN, NAN};
    }
    if (!json_is_true(json_object_get(results, "converged"))) {
        return (effort){INFINITY, INFINITY};
    }
    return (effort){json_number_value(json_object_get(results, "iterations")),
                    json_number_value(json_object_get(results, "setup_seconds")) +
                        json_number_value(json_object_get(results, "solve_seconds"))};
}

/* In hundredths, so that each omega is the double nearest to its decimal. */
static int next_omega(omega_grid grid, bool thinned, int omega)
{
    if (grid == GRID_BEYOND) {
        return 4 * omega;
    }
    if ((grid == GRID_FINE || grid == GRID_WIDE) && omega < 100) {
        return thinned ? (omega / 10 + 1) * 10 : omega + 1;
    }
    return omega + (thinned ? 50 : 10);
}

static json_t *grid_omegas(omega_grid grid, bool thinned)
{
    static const struct {
        int first, last;
    } ends[] = {
        [GRID_TABLE_1] = {1, 400}, [GRID_TENTHS] = {10, 400},    [GRID_FINE] = {1, 400},
        [GRID_WIDE] = {1, 800},    [GRID_BEYOND] = {800, 51200},
    };
    json_t *omegas = allocated(json_array());
    for (int omega = ends[grid].first; omega <= ends[grid].last;
         omega = next_omega(grid, thinned, omega)) {
        json_array_append_new(omegas, json_real(omega / 100.0));
    }
    return omegas;
}

omega_scan scan_omegas(const study *self, json_t *settings, omega_grid grid)
{
    with_setting(settings, "omegas", grid_omegas(grid, self->tier == TIER_QUICK));
    size_t index = plan_add(self->cases, &scan_task, settings, UNTIMED);
    const json_t *recorded = json_object_get(plan_record(self->cases, index), "settings");
    return (omega_scan){json_object_get(recorded, "omegas"), plan_results(self->cases, index)};
}

size_t scan_length(omega_scan scan)
{
    return json_array_size(scan.omegas);
}

double scan_omega(omega_scan scan, size_t index)
{
    return json_number_value(json_array_get(scan.omegas, index));
}

double scan_steps(omega_scan scan, double omega)
{
    size_t index = 0;
    while (index < scan_length(scan) && scan_omega(scan, index) != omega) {
        index++;
    }
    if (scan.results == NULL || index == scan_length(scan)) {
        return NAN;
    }
    const json_t *systems = json_object_get(scan.results, "systems");
    double total = 0;
    for (size_t c = 0; c < json_array_size(systems); c++) {
        const json_t *counts = json_object_get(json_array_get(systems, c), "iterations");
        const json_t *count = json_array_get(counts, index);
        total += json_is_number(count) ? json_number_value(count) : INFINITY;
    }
    return total;
}

optimum scan_optimum(omega_scan scan, size_t component)
{
    best_omega best = best_omega_of(scan.omegas, scan.results, component);
    if (!best.found) {
        return (optimum){scan.results == NULL ? NAN : INFINITY, NO_INTERVAL};
    }
    return (optimum){(double)best.iterations, {best.low, best.high}};
}

double scan_fewest_steps(omega_scan scan)
{
    double total = scan_optimum(scan, 0).steps;
    for (size_t c = 1; c < json_array_size(json_object_get(scan.results, "systems")); c++) {
        total += scan_optimum(scan, c).steps;
    }
    return total;
}
