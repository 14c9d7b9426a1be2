#include "harness/studies/summary.h"

#include "harness/run/settings/plugins.h"
#include "harness/run/settings/settings.h"
#include "harness/studies/product.h"
#include "harness/support/allocate.h"
#include "harness/support/text.h"

#include <stdlib.h>

static void carry_over(json_t *summary, const json_t *results, const char *key)
{
    json_object_set(summary, key, json_object_get(results, key));
}

static void add_systems(json_t *summary, const json_t *systems)
{
    fnls_stop worst = FNLS_STOP_CONVERGED;
    json_t *largest = NULL;
    size_t c = 0;
    const json_t *system = NULL;
    json_array_foreach (systems, c, system) {
        /* The stops are numbered from best to worst. */
        for (fnls_stop stop = worst; stop <= FNLS_STOP_NOT_FINITE; stop++) {
            worst = text_equal(settings_text(system, "stop"), fnls_stop_name(stop)) ? stop : worst;
        }
        /* null stands for a residual that is not finite. */
        json_t *residual = json_object_get(system, "residual");
        if (!largest || json_is_null(residual) ||
            (json_is_number(largest) && json_number_value(residual) > json_number_value(largest))) {
            largest = residual;
        }
        json_object_set(summary, c ? "iterations_v" : "iterations_u",
                        json_object_get(system, "iterations"));
    }
    json_object_set(summary, "residual", largest);
    json_object_set_new(summary, "status", json_string(fnls_stop_name(worst)));
}

json_t *summary_of(const plan *cases, size_t index)
{
    const json_t *results = plan_results(cases, index);
    if (!results) {
        const char *error = plan_error(cases, index);
        return allocated(json_pack("{ss sb ss*}", "status", error ? "failed" : "not-run",
                                   "converged", false, "error", error));
    }
    json_t *summary = allocated(json_object());
    carry_over(summary, results, "converged");
    carry_over(summary, results, "iterations");
    carry_over(summary, results, "inner_iterations");
    add_systems(summary, json_object_get(results, "systems"));
    if (json_object_get(plan_settings(cases, index), "repeat")) {
        carry_over(summary, results, "setup_seconds");
        carry_over(summary, results, "solve_seconds");
        if (plugin_is_interpreted(settings_text(plan_settings(cases, index), "solver"))) {
            json_object_set_new(summary, "interpreted", json_true());
        }
    }
    return summary;
}

void value_cell(table *sheet, const json_t *object, const char *key)
{
    char *text = value_text(json_object_get(object, key));
    table_cell(sheet, "%s", text);
    free(text);
}

void brief_cell(table *sheet, const json_t *object, const char *key)
{
    if (json_is_real(json_object_get(object, key))) {
        table_cell(sheet, "%.2e", settings_number(object, key));
    } else {
        value_cell(sheet, object, key);
    }
}
