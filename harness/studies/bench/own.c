#include "harness/run/measure/solve.h"
#include "harness/run/settings/settings.h"
#include "harness/run/settings/wisdom.h"
#include "harness/studies/bench/contender.h"
#include "harness/studies/bench/inputs.h"
#include "harness/support/allocate.h"
#include "harness/support/clock.h"
#include "harness/support/text.h"
#include "solvers/operators/fourier.h"

#include <math.h>
#include <stdlib.h>
#include <sys/resource.h>

/* Seconds for one of the solver's own FFTs, on zeros and with everything in cache that fits. */
static double transform_seconds(fourier *space)
{
    enum { SAMPLES = 5 };
    const size_t pairs = 1 + 2000000 / space->length;
    double samples[SAMPLES];
    for (size_t sample = 0; sample < SAMPLES; sample++) {
        const double start = clock_seconds();
        for (size_t i = 0; i < pairs; i++) {
            fourier_forward(space, space->even, space->spectrum);
            fourier_backward(space, space->spectrum, space->even);
        }
        samples[sample] = (clock_seconds() - start) / (2 * (double)pairs);
    }
    return sample_quantile(samples, SAMPLES, 0.5);
}

static bool has_floor(const json_t *settings)
{
    const char *name = settings_text(settings, "solver");
    return text_equal(name, "cnas") || text_equal(name, "tau") || text_equal(name, "fast");
}

static bool add_floor(const json_t *settings, size_t transforms, json_t *results, failure *why)
{
    fourier space = {0};
    const bool measure = settings_text(settings, "planning") != NULL;
    const bool ok =
        library_ok(fourier_init(&space, settings_count(settings, "points"), measure), why);
    if (ok) {
        json_object_set_new(results, "floor_seconds",
                            json_real((double)transforms * transform_seconds(&space)));
        json_object_set_new(results, "transforms", json_integer((json_int_t)transforms));
    }
    fourier_release(&space);
    return ok;
}

static void add_peak_memory(json_t *results)
{
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    json_object_set_new(results, "peak_bytes", json_real(1024 * (double)usage.ru_maxrss));
}

static bool count_solve(const json_t *settings, const systems *given, json_t *results, failure *why)
{
    fnls_solver *solver = open_solver(settings, 0, given->shape, given->column, why);
    if (!solver) {
        return false;
    }
    fnls_complex *u = allocate(given->size, sizeof *u);
    fourier_transforms = 0;
    const bool ok =
        library_ok(fnls_solve(solver, given->diagonal[0], given->rhs[0], NULL, u), why) &&
        add_floor(settings, fourier_transforms, results, why);
    free(u);
    fnls_solver_free(solver);
    return ok;
}

static bool time_solve(const json_t *settings, json_t *results, failure *why)
{
    systems *given = inputs_system(settings, why);
    bool ok = given && measure_solve(settings, given, INFINITY, NULL, results, why);
    add_peak_memory(results);
    const json_t *outcome = json_array_get(json_object_get(results, "systems"), 0);
    json_object_set(results, "residual", json_object_get(outcome, "residual"));
    ok = ok && (!has_floor(settings) || count_solve(settings, given, results, why));
    systems_free(given);
    return ok;
}

static bool time_steps(const json_t *settings, fnls_march *levels, json_t *results, failure *why)
{
    fourier_transforms = 0;
    size_t iterations = 0;
    const double start = clock_seconds();
    for (size_t step = 0; step < settings_count(settings, "steps"); step++) {
        if (!library_ok(fnls_march_step(levels), why)) {
            return false;
        }
        iterations +=
            fnls_march_result(levels, 0)->iterations + fnls_march_result(levels, 1)->iterations;
    }
    json_object_update_new(results,
                           json_pack("{s[f] sI sf}", "solve_samples", clock_seconds() - start,
                                     "iterations", (json_int_t)iterations, "residual",
                                     fnls_march_result(levels, 0)->residual));
    add_peak_memory(results);
    return !has_floor(settings) || settings_count(settings, "threads") > 1 ||
           add_floor(settings, fourier_transforms, results, why);
}

static bool time_march(const json_t *settings, json_t *results, failure *why)
{
    const size_t size = settings_count(settings, "points");
    fnls_complex *saved = inputs_read(settings, "levels", 4 * size, why);
    marcher run = {0};
    bool ok = saved && inputs_march(&run, settings, saved, 2 * size, why);
    free(saved);
    const double start = clock_seconds();
    ok = ok && library_ok(march_prepare(run.march), why);
    json_object_set_new(results, "setup_seconds", json_real(clock_seconds() - start));
    ok = ok && time_steps(settings, run.march, results, why);
    marcher_close(&run);
    return ok;
}

static bool run(const json_t *settings, json_t *results, failure *why)
{
    if (settings_text(settings, "planning")) {
        wisdom_load();
    }
    return (settings_count(settings, "steps") ? time_march : time_solve)(settings, results, why);
}

const task own_task = {.name = "bench-own", .run = run, .cost = even_cost};
