#include "harness/run/measure/solve.h"
#include "harness/commands/cli/arguments.h"
#include "harness/commands/cli/print.h"
#include "harness/run/measure/vectors.h"
#include "harness/run/settings/wisdom.h"
#include "harness/support/allocate.h"
#include "harness/support/text.h"

#include <math.h>
#include <stdlib.h>

static void print_text(const json_t *results, const json_t *settings)
{
    print_settings(settings);
    size_t c = 0;
    const json_t *outcome = NULL;
    json_array_foreach (json_object_get(results, "systems"), c, outcome) {
        const json_t *residual = json_object_get(outcome, "residual");
        printf("%s: %s, iterations %zu", c ? "v" : "u", settings_text(outcome, "stop"),
               settings_count(outcome, "iterations"));
        if (settings_count(outcome, "inner_iterations") > 0) {
            printf(" (inner %zu)", settings_count(outcome, "inner_iterations"));
        }
        printf(", residual %.2e", json_is_number(residual) ? json_number_value(residual) : NAN);
        const char *strategy = settings_text(outcome, "strategy");
        puts(strategy ? short_format(", by the %s", strategy).text : "");
    }
    printf("total: iterations %zu, set-up %.3g s, solve %.3g s",
           settings_count(results, "iterations"), settings_number(results, "setup_seconds"),
           settings_number(results, "solve_seconds"));
    const size_t samples = json_array_size(json_object_get(results, "solve_samples"));
    puts(samples > 1 ? short_format(" (median of %zu)", samples).text : "");
}

static bool report(const arguments *given, const json_t *settings, const systems *solved,
                   fnls_complex *const solutions[], json_t *results, failure *why)
{
    if (flag_given(given, "json")) {
        print_json(results, settings);
    } else {
        print_text(results, settings);
    }
    fflush(stdout);
    if (json_is_true(json_object_get(results, "lost_orthogonality"))) {
        fputs("fnls: note: the short recurrence lost its orthogonality, so GMRES may take fewer "
              "steps; the residual is recomputed, and holds\n",
              stderr);
    }
    const char *output = settings_text(given->options, "output");
    if (output && !solution_save(output, solved->shape, solved->grid.points ? &solved->grid : NULL,
                                 solved->count, (const fnls_complex *const *)solutions, why)) {
        return false;
    }
    return json_is_true(json_object_get(results, "converged")) ||
           fail_work(why, "the solver %s did not converge%s", settings_text(settings, "solver"),
                     output ? "; the output holds its last iterate" : "");
}

static bool solve_systems(const arguments *given, json_t *settings, const systems *opened,
                          failure *why)
{
    const size_t repeats = settings_count(given->options, "repeat");
    json_object_set_new(settings, "repeat", json_integer((json_int_t)repeats));
    const bool measured = planning_choose(settings, settings_text(given->settings, "planning"),
                                          opened->size, (double)(opened->count * (repeats + 1)));
    const bool keep = flag_given(given, "output");
    fnls_complex *solutions[MAX_COMPONENTS] = {0};
    for (size_t c = 0; keep && c < opened->count; c++) {
        solutions[c] = allocate(opened->size, sizeof(fnls_complex));
    }
    json_auto_t *results = allocated(json_object());
    json_object_set(results, "warnings", opened->warnings);
    const bool ok =
        measure_solve(settings, opened, INFINITY, keep ? solutions : NULL, results, why) &&
        report(given, settings, opened, solutions, results, why);
    if (measured) {
        wisdom_save();
    }
    for (size_t c = 0; c < MAX_COMPONENTS; c++) {
        free(solutions[c]);
    }
    return ok;
}

static bool run(const arguments *given, failure *why)
{
    const char *folder = settings_text(given->options, "export");
    json_auto_t *settings = arguments_settings(given, why);
    /* The export may create the folder of the output. */
    const bool ready =
        settings && (folder || output_possible(settings_text(given->options, "output"), why));
    systems *opened = ready ? open_systems(settings, why) : NULL;
    const bool ok = opened && (!folder || systems_export(opened, folder, why)) &&
                    solve_systems(given, settings, opened, why);
    systems_free(opened);
    return ok;
}

static const rule options[] = {
    {"repeat", "N", "warm up, then report the median time of N solves", .kind = VALUE_COUNT,
     .low = 1, .high = 1e6},
    {"json", NULL, "print one JSON object, residual histories included", .kind = VALUE_FLAG},
    {"output", "FILE.csv",
     "write the solution with 17 digits, or as an array if the name ends in .npy",
     .kind = VALUE_TEXT},
    {"export", "DIR", "write the system as t, d and b (d_v and b_v for v): .csv in 1D, else .npy",
     .kind = VALUE_TEXT},
    {0},
};

const command solve_command = {
    .name = "solve",
    .summary = "solve the linear system of one time step, or your own system",
    .usage = "[OPTIONS]",
    .description = "Solves (D - T + iI)u = b from a zero guess, and reports the steps, the\n"
                   "recomputed residual and the times. The system is the one that takes a problem\n"
                   "from t = tau to t = 2 tau; a coupled problem has one for u and one for v. To\n"
                   "solve your own system instead, give its T, D and b in three files.",
    .example = "fnls solve --problem cnls --alpha 1.9 --points 3200 --solver cnas --omega 0.2\n"
               "fnls solve --toeplitz t.csv --diagonal d.csv --rhs b.csv --output u.csv",
    .settings = SETTINGS_PROBLEM | SETTINGS_SYSTEM | SETTINGS_SOLVER,
    .options = options,
    .run = run,
};
