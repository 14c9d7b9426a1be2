/* The cases of a sweep as tables. */
#include "harness/run/settings/settings.h"
#include "harness/studies/summary.h"
#include "harness/studies/sweep.h"
#include "harness/support/allocate.h"

typedef struct result_column {
    const char *key;
    bool brief; /* the brief table shows it too */
    bool timed; /* only a timed sweep has it */
} result_column;

static const result_column result_columns[] = {
    {"status", true, false},
    {"iterations", true, false},
    {"iterations_u", false, false},
    {"iterations_v", false, false},
    {"inner_iterations", false, false},
    {"residual", true, false},
    {"setup_seconds", true, true},
    {"solve_seconds", true, true},
    {"error", false, false},
};

static bool shows_setting(const sweep *self, const char *name, bool brief)
{
    if (brief) {
        const size_t values = json_array_size(json_object_get(self->axes, name));
        return values > (self->combinations > 1 ? 1 : 0);
    }
    for (size_t i = 0; i < plan_count(self->cases); i++) {
        if (json_object_get(plan_settings(self->cases, i), name)) {
            return true;
        }
    }
    return false;
}

static bool shows_result(const sweep *self, const result_column *column, bool brief)
{
    return (column->brief || !brief) &&
           (!column->timed || json_object_get(self->options, "repeat"));
}

/* Starts the header, and returns a new array of the settings in it. */
static json_t *setting_headings(const sweep *self, bool brief, table *sheet)
{
    json_t *names = allocated(json_array());
    for (size_t i = 0; setting_at(i); i++) {
        const char *name = setting_at(i)->rule.name;
        if (shows_setting(self, name, brief)) {
            json_array_append_new(names, json_string(name));
            table_cell(sheet, "%s", name);
        }
    }
    return names;
}

static void start_row(table *sheet, const json_t *names, const json_t *settings)
{
    table_row(sheet);
    for (size_t i = 0; i < json_array_size(names); i++) {
        value_cell(sheet, settings, json_string_value(json_array_get(names, i)));
    }
}

table *sweep_preview(const sweep *self)
{
    table *sheet = table_create();
    json_t *names = setting_headings(self, true, sheet);
    for (size_t i = 0; i < plan_count(self->cases); i++) {
        if (!plan_is_elsewhere(self->cases, i)) {
            start_row(sheet, names, plan_settings(self->cases, i));
        }
    }
    json_decref(names);
    return sheet;
}

table *sweep_results(const sweep *self, bool brief)
{
    table *sheet = table_create();
    json_t *names = setting_headings(self, brief, sheet);
    for (size_t c = 0; c < COUNT_OF(result_columns); c++) {
        if (shows_result(self, &result_columns[c], brief)) {
            table_cell(sheet, "%s", result_columns[c].key);
        }
    }
    for (size_t i = 0; i < plan_count(self->cases); i++) {
        start_row(sheet, names, plan_settings(self->cases, i));
        json_t *summary = summary_of(self->cases, i);
        for (size_t c = 0; c < COUNT_OF(result_columns); c++) {
            if (shows_result(self, &result_columns[c], brief)) {
                (brief ? brief_cell : value_cell)(sheet, summary, result_columns[c].key);
            }
        }
        json_decref(summary);
    }
    json_decref(names);
    return sheet;
}
