#include "harness/commands/cli/command.h"
#include "harness/commands/cli/print.h"
#include "harness/run/best_omega.h"
#include "harness/run/settings/open.h"
#include "harness/run/settings/plugins.h"
#include "harness/studies/comparison.h"
#include "harness/studies/product.h"
#include "harness/studies/summary.h"
#include "harness/support/allocate.h"

#define DEFAULT_OMEGAS "0.1:0.1:2"

static const char *const lists[] = {"solver", "circulant", "arithmetic", "omega", NULL};

static json_t *default_solvers(const json_t *given)
{
    json_t *solvers = json_object_get(given, "circulant")
                          ? json_pack("[s]", "cnas")
                          : json_pack("[s s s s]", "nass", "cnas", "tau", "fast");
    for (size_t i = 0; plugin_name(i); i++) {
        json_array_append_new(solvers, json_string(plugin_name(i)));
    }
    return solvers;
}

static json_t *omegas_to_scan(const json_t *given, failure *why)
{
    json_t *chosen = json_object_get(given, "omega");
    json_t *omegas = chosen ? json_copy(chosen) : settings_parse_list("omega", DEFAULT_OMEGAS, why);
    axis_sort(omegas);
    const size_t count = json_array_size(omegas);
    if (count > 1 && !json_is_number(json_array_get(omegas, count - 1))) {
        failure_set(why, EXIT_BAD_INPUT, "--omega must be numbers and ranges, or optimal alone");
        json_decref(omegas);
        return NULL;
    }
    return omegas;
}

/* What all methods share. Opening it once here makes a bad file bad input, not a failed method. */
static json_t *common_settings(const json_t *given, failure *why)
{
    json_t *common = allocated(json_deep_copy(given));
    for (const char *const *name = lists; *name; name++) {
        json_object_del(common, *name);
    }
    systems *opened = settings_complete(common, why) ? open_systems(common, why) : NULL;
    if (!opened) {
        json_decref(common);
        return NULL;
    }
    systems_free(opened);
    for (const char *const *name = lists; *name; name++) {
        json_object_del(common, *name);
    }
    json_object_del(common, "digest");
    return common;
}

static short_text interval_text(const json_t *interval)
{
    const best_omega best = {.found = true,
                             .low = settings_number(interval, "low"),
                             .high = settings_number(interval, "high"),
                             .runs = settings_count(interval, "runs"),
                             .lowest = settings_number(interval, "lowest"),
                             .highest = settings_number(interval, "highest")};
    return interval ? best_omega_text(&best) : (short_text){""};
}

static void add_row(table *sheet, const json_t *entry)
{
    table_row(sheet);
    value_cell(sheet, entry, "rank");
    value_cell(sheet, entry, "solver");
    value_cell(sheet, entry, "circulant");
    value_cell(sheet, entry, "arithmetic");
    value_cell(sheet, entry, "iterations");
    table_cell(sheet, "%s", interval_text(json_object_get(entry, "best_omega")).text);
    value_cell(sheet, entry, "omega");
    brief_cell(sheet, entry, "setup_seconds");
    brief_cell(sheet, entry, "solve_seconds");
    const char *status = settings_text(entry, "status");
    if (json_object_get(entry, "error")) {
        table_cell(sheet, "%s: %s", status, settings_text(entry, "error"));
    } else if (settings_count(entry, "inner_iterations") > 0) {
        table_cell(sheet, "%s, %zu inner steps", status, settings_count(entry, "inner_iterations"));
    } else {
        table_cell(sheet, "%s", status);
    }
}

static void print_scan(const json_t *omegas, const json_t *entries)
{
    const size_t count = json_array_size(omegas);
    const double first = json_number_value(json_array_get(omegas, 0));
    const double last = json_number_value(json_array_get(omegas, count - 1));
    bool scanned = false;
    bool at_edge = false;
    for (size_t i = 0; i < json_array_size(entries); i++) {
        const json_t *best = json_object_get(json_array_get(entries, i), "best_omega");
        scanned = scanned || best;
        at_edge = at_edge || settings_number(best, "lowest") == first ||
                  settings_number(best, "highest") == last;
    }
    if (scanned) {
        printf("\nThe scan took %zu omegas from %g to %g.%s\n", count, first, last,
               at_edge ? " An interval that reaches an end may go on beyond it." : "");
    }
}

static void print_text(const json_t *common, const json_t *omegas, const json_t *entries)
{
    table *sheet = table_create();
    table_cells(sheet, "rank", "solver", "circulant", "arithmetic", "steps", "best omega",
                "timed at", "set-up (s)", "solve (s)", "outcome", NULL);
    for (size_t i = 0; i < json_array_size(entries); i++) {
        add_row(sheet, json_array_get(entries, i));
    }
    print_settings(common);
    table_write(sheet, TABLE_TEXT, stdout);
    print_scan(omegas, entries);
    table_free(sheet);
}

static bool run(const arguments *given, failure *why)
{
    json_t *axes = allocated(json_deep_copy(given->settings));
    json_object_del(axes, "omega");
    if (!json_object_get(axes, "solver")) {
        json_object_set_new(axes, "solver", default_solvers(given->settings));
    }
    json_t *omegas = omegas_to_scan(given->settings, why);
    json_t *common = omegas ? common_settings(given->settings, why) : NULL;
    json_t *entries =
        common ? comparison_run(axes, omegas, settings_count(given->options, "repeat"), why) : NULL;
    if (entries && flag_given(given, "json")) {
        json_t *results = allocated(json_pack("{sO sO}", "methods", entries, "omegas", omegas));
        print_json(results, common);
        json_decref(results);
    } else if (entries) {
        print_text(common, omegas, entries);
    }
    const bool ok =
        entries && (json_is_true(json_object_get(json_array_get(entries, 0), "converged")) ||
                    fail_work(why, "no method converged"));
    json_decref(entries);
    json_decref(common);
    json_decref(omegas);
    json_decref(axes);
    return ok;
}

static const rule options[] = {
    {"repeat", "N", "report the median time of N solves", .kind = VALUE_COUNT, .low = 1,
     .high = 1e6, .fallback = "5"},
    {"json", NULL, "print one JSON object", .kind = VALUE_FLAG},
    {0},
};

const command compare_command = {
    .name = "compare",
    .summary = "rank solvers and circulants on one problem or system",
    .usage = "[OPTIONS]",
    .description =
        "Ranks methods by their steps, each at its best omega, and times them there.\n"
        "Without --omega it scans " DEFAULT_OMEGAS ". Without --solver it compares nass,\n"
        "cnas, tau and fast, or just cnas if --circulant is given, and any plug-ins.",
    .example = "fnls compare --problem dnls --alpha 1.9 --points 800 --circulant all\n"
               "fnls compare --problem cnls --points 800 --solver cnas,tau --omega 0.1:0.2:1.5",
    .settings = SETTINGS_PROBLEM | SETTINGS_SYSTEM | SETTINGS_SOLVER,
    .lists = lists,
    .options = options,
    .run = run,
};
