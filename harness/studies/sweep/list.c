/* The trials of a sweep, one to a row. */
#include "harness/run/settings/settings.h"
#include "harness/studies/fairness.h"
#include "harness/studies/summary.h"
#include "harness/studies/sweep/sweep.h"
#include "harness/support/allocate.h"

/* What a sweep needs for a column to be in it. */
enum { SOLVES = 1, MARCHES = 2, TIMES = 4, SCANS = 8, SCRIPTS = 16, FULL = 32 };

static const struct {
    const char *key;
    unsigned needs;
} results[] = {
    {"status", 0},
    {"iterations", 0},
    {"iterations_u", SOLVES | FULL},
    {"iterations_v", SOLVES | FULL},
    {"inner_iterations", SOLVES | FULL},
    {"residual", SOLVES},
    {"mean_iterations", MARCHES},
    {"mass_drift", MARCHES},
    {"energy_drift", MARCHES},
    {"setup_seconds", TIMES},
    {"solve_seconds", TIMES},
    {"error", FULL},
    {"best_omega", SCANS},
    {"interpreted", TIMES | SCRIPTS | FULL},
    {"warnings", MARCHES},
};

/* The settings to show, as the keys of a new object. */
static json_t *settings_shown(const sweep *self, const json_t *rows, sweep_form form)
{
    json_auto_t *different = allocated(json_object());
    fairness_add_differences(rows, different);
    json_t *names = allocated(json_object());
    for (size_t i = 0; setting_at(i); i++) {
        const char *name = setting_at(i)->rule.name;
        const size_t values = json_array_size(json_object_get(self->axes, name));
        if (form == SWEEP_FULL
                ? rows_having(rows, name)
                : values > (self->combinations > 1) || json_object_get(different, name)) {
            json_object_set_new(names, name, json_true());
        }
    }
    if (json_object_get(self->options, "steps") && form == SWEEP_FULL) {
        json_object_set_new(names, "steps", json_true());
    }
    if (form == SWEEP_FULL ? rows_having(rows, "guess")
                           : json_object_get(different, "guess") != NULL) {
        json_object_set_new(names, "guess", json_true());
    }
    return names;
}

table *sweep_list(const sweep *self, const json_t *rows, sweep_form form)
{
    const unsigned has = (json_object_get(self->options, "steps") ? MARCHES : SOLVES) |
                         (json_object_get(self->options, "repeat") ? TIMES : 0U) |
                         (rows_having(rows, "omegas") ? SCANS : 0U) |
                         (rows_having(rows, "interpreted") ? SCRIPTS : 0U) |
                         (form == SWEEP_FULL ? FULL : 0U);
    json_auto_t *columns = settings_shown(self, rows, form);
    for (size_t c = 0; form != SWEEP_PREVIEW && c < COUNT_OF(results); c++) {
        if ((results[c].needs & has) == results[c].needs) {
            json_object_set_new(columns, results[c].key, json_boolean(form == SWEEP_FULL));
        }
    }
    json_auto_t *mine = allocated(json_array());
    for (size_t i = 0; i < json_array_size(rows); i++) {
        json_array_append(mine,
                          plan_is_elsewhere(self->work.cases, i) ? NULL : json_array_get(rows, i));
    }
    table *sheet = rows_table(mine, columns);
    fairness_add_notes(rows, SWEEP_LEVELLING, sheet);
    return sheet;
}
