/* The figure of a sweep: one setting along the axis, and a curve for each choice of the others. */
#include "harness/report/gnuplot.h"
#include "harness/run/settings/settings.h"
#include "harness/studies/product.h"
#include "harness/studies/summary.h"
#include "harness/studies/sweep.h"
#include "harness/support/allocate.h"
#include "harness/support/text.h"

#include <math.h>
#include <stdlib.h>

/* More than this, and neither the curves nor their key can be read. */
enum { MOST_CURVES = 16 };

typedef struct figure {
    const sweep *study;
    const char *x, *y;
    const json_t *values; /* of x */
    size_t stride;
    size_t starts[MOST_CURVES]; /* the first combination of each curve */
    size_t curves, drawn;
    double lowest, highest;
    json_t *variables; /* for the script */
} figure;

/* A sorted list ends with its names, if it has any. */
static bool is_numeric(const json_t *list)
{
    return json_is_number(json_array_get(list, json_array_size(list) - 1));
}

/* The longest list of numbers that varies, or else the longest list. */
static const char *default_x(json_t *axes)
{
    const char *best = NULL;
    double best_score = 0;
    const char *name = NULL;
    const json_t *list = NULL;
    json_object_foreach (axes, name, list) {
        const size_t length = json_array_size(list);
        const double score = (double)length + (length > 1 && is_numeric(list) ? 1e9 : 0);
        if (score > best_score) {
            best = name;
            best_score = score;
        }
    }
    return best;
}

/* Curves over the same cases, as for the circulants of a solver that has none, are drawn once. */
static void choose_curves(figure *self)
{
    const sweep *study = self->study;
    bool *seen = allocate(plan_count(study->cases), sizeof *seen);
    for (size_t i = 0; i < study->combinations; i++) {
        if (i / self->stride % json_array_size(self->values) != 0) {
            continue;
        }
        bool novel = false;
        for (size_t k = 0; k < json_array_size(self->values); k++) {
            const size_t index = study->case_of[i + k * self->stride];
            novel = novel || !seen[index];
            seen[index] = true;
        }
        self->curves += novel;
        if (novel && self->drawn < MOST_CURVES) {
            self->starts[self->drawn++] = i;
        }
    }
    free(seen);
}

/* The value of a setting on a curve; NULL if none of its cases uses that setting. */
static const json_t *value_on_curve(const figure *self, size_t start, const char *name)
{
    const json_t *value = NULL;
    for (size_t k = 0; !value && k < json_array_size(self->values); k++) {
        const size_t index = self->study->case_of[start + k * self->stride];
        value = json_object_get(plan_settings(self->study->cases, index), name);
    }
    return value;
}

/* Also a variable, since gnuplot cuts a heading at its first comma. */
static void title_cell(const figure *self, size_t curve, table *sheet)
{
    const size_t start = self->starts[curve];
    char *title = text_format("%s", "");
    const char *name = NULL;
    const json_t *list = NULL;
    json_object_foreach (self->study->axes, name, list) {
        const json_t *value = value_on_curve(self, start, name);
        if (value && json_array_size(list) > 1 && !text_equal(name, self->x)) {
            char *text = value_text(value);
            const bool speaks = setting_named(name)->rule.kind == VALUE_NAME;
            char *longer = text_format("%s%s%s%s%s", title, title[0] ? ", " : "",
                                       speaks ? "" : name, speaks ? "" : " ", text);
            free(text);
            free(title);
            title = longer;
        }
    }
    table_cell(sheet, "%s", title[0] ? title : self->y);
    json_object_set_new(self->variables, short_format("title%zu", curve + 1).text,
                        json_string(title));
    free(title);
}

static void point_cell(figure *self, size_t combination, table *sheet)
{
    json_t *summary = summary_of(self->study->cases, self->study->case_of[combination]);
    if (json_is_true(json_object_get(summary, "converged"))) {
        const double value = settings_number(summary, self->y);
        self->lowest = fmin(self->lowest, value);
        self->highest = fmax(self->highest, value);
        table_number(sheet, value);
    } else {
        table_cell(sheet, "NaN");
    }
    json_decref(summary);
}

static table *figure_data(figure *self)
{
    table *sheet = table_create();
    table_cell(sheet, "%s", self->x);
    for (size_t c = 0; c < self->drawn; c++) {
        title_cell(self, c, sheet);
    }
    for (size_t k = 0; k < json_array_size(self->values); k++) {
        char *text = value_text(json_array_get(self->values, k));
        table_cells(sheet, text, NULL);
        free(text);
        for (size_t c = 0; c < self->drawn; c++) {
            point_cell(self, self->starts[c] + k * self->stride, sheet);
        }
    }
    return sheet;
}

/* Positive numbers whose last gap is at least twice their first. */
static bool grows_geometrically(const json_t *values)
{
    const size_t count = json_array_size(values);
    const double first = json_number_value(json_array_get(values, 0));
    const double second = json_number_value(json_array_get(values, 1));
    const double last_gap = json_number_value(json_array_get(values, count - 1)) -
                            json_number_value(json_array_get(values, count - 2));
    return count > 2 && is_numeric(values) && first > 0 && last_gap >= 2 * (second - first);
}

static json_t *layout(const figure *self)
{
    return allocated(json_pack("{ss ss sI sI sb sb sb sb}", "x_label", self->x, "y_label", self->y,
                               "drawn", (json_int_t)self->drawn, "curves", (json_int_t)self->curves,
                               "named",
                               json_array_size(self->values) == 1 || !is_numeric(self->values),
                               "log_x", grows_geometrically(self->values), "log_y",
                               self->lowest > 0 && self->highest > 20 * self->lowest, "nothing",
                               isinf(self->lowest) != 0));
}

bool sweep_draw(const sweep *self, const char *folder, failure *why)
{
    const char *x = settings_text(self->options, "x");
    const char *y = settings_text(self->options, "y");
    figure drawing = {.study = self,
                      .x = x ? x : default_x(self->axes),
                      .y = y ? y : "iterations",
                      .lowest = INFINITY,
                      .variables = allocated(json_object())};
    drawing.values = json_object_get(self->axes, drawing.x);
    drawing.stride = product_stride(self->axes, drawing.x);
    choose_curves(&drawing);
    table *sheet = figure_data(&drawing);
    json_object_update_new(drawing.variables, layout(&drawing));
    const bool ok = table_save_in(sheet, TABLE_CSV, folder, "figure.csv", why) &&
                    gnuplot_draw("sweep", folder, "figure", json_incref(drawing.variables), why);
    json_decref(drawing.variables);
    table_free(sheet);
    return ok;
}
