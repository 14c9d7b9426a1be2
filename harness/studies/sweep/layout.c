/* One setting of a sweep against all the others. Each choice of the others is a series: a row of
 * the table, and a curve of the figure. */
#include "harness/run/settings/settings.h"
#include "harness/studies/curves.h"
#include "harness/studies/fairness.h"
#include "harness/studies/product.h"
#include "harness/studies/summary.h"
#include "harness/studies/sweep/sweep.h"
#include "harness/support/allocate.h"

#include <glib.h>

typedef struct layout {
    const char *x, *y;
    const json_t *values; /* of x */
    json_t *varied;       /* keys: the other settings that the file varies */
    json_t *names;        /* keys: those, and whatever else differs between the methods */
    json_t *series;       /* {cells: a row for each value of x; label: what they have in common} */
} layout;

/* The longest list of numbers that varies, or else the longest list. Sizes of grids count as
 * numbers. */
static const char *default_x(json_t *axes)
{
    const char *best = NULL;
    double best_score = 0;
    const char *name = NULL;
    const json_t *list = NULL;
    json_object_foreach (axes, name, list) {
        const size_t length = json_array_size(list);
        const bool numeric = axis_is_numeric(list) || text_equal(name, "points");
        const double score = (double)length + (length > 1 && numeric ? 1e9 : 0);
        if (score > best_score) {
            best = name;
            best_score = score;
        }
    }
    return best;
}

/* `asked` is the combination of the file's lists that starts the series. */
static json_t *label_of(const layout *self, const json_t *cells, const json_t *asked)
{
    json_t *label = allocated(json_object());
    const char *name = NULL;
    const json_t *unused = NULL;
    json_object_foreach (self->names, name, unused) {
        json_t *value = agreed_value(cells, name);
        if (text_equal(name, "omega") && rows_having(cells, "omegas")) {
            value = json_object_get(asked, name);
        }
        if (json_object_get(self->varied, name) && rows_having(cells, name)) {
            json_object_set(label, name, value ? value : json_object_get(asked, name));
        } else if (rows_having(cells, name) == json_array_size(cells)) {
            json_object_set(label, name, value);
        }
    }
    return label;
}

/* Series over the same trials, as for the circulants of a solver that has none, stand once. */
static void gather_series(layout *self, const sweep *study, const json_t *rows)
{
    const size_t stride = product_stride(study->axes, self->x);
    g_autofree bool *seen = allocate(json_array_size(rows), sizeof *seen);
    for (size_t i = 0; i < study->combinations; i++) {
        if (i / stride % json_array_size(self->values) != 0) {
            continue;
        }
        json_auto_t *cells = allocated(json_array());
        bool novel = false;
        for (size_t k = 0; k < json_array_size(self->values); k++) {
            const size_t index = study->trial_of[i + k * stride];
            json_array_append(cells, json_array_get(rows, index));
            novel = novel || !seen[index];
            seen[index] = true;
        }
        if (novel) {
            json_auto_t *asked = product_at(study->axes, i);
            json_array_append_new(self->series, json_pack("{sO so}", "cells", cells, "label",
                                                          label_of(self, cells, asked)));
        }
    }
}

static bool is_best(const json_t *omega)
{
    return text_equal(json_string_value(omega), "best");
}

static short_text time_text(const json_t *row)
{
    const double seconds = settings_number(row, "solve_seconds");
    const char *mark = json_object_get(row, "interpreted") ? "*" : "";
    if (!json_object_get(row, "solve_seconds")) {
        return (short_text){""};
    }
    return seconds < 0.9995 ? short_format("%.3g ms%s", 1e3 * seconds, mark)
                            : short_format("%.*f s%s", seconds < 10 ? 2 : 1, seconds, mark);
}

/* "16 (3.21 ms, real)": the steps, the time, and what the label of the row cannot say. */
static void add_cell(const layout *self, const json_t *row, const json_t *label, table *sheet)
{
    json_auto_t *own = allocated(row_converged(row) ? json_copy((json_t *)row) : json_object());
    const char *name = NULL;
    const json_t *value = NULL;
    json_object_foreach ((json_t *)label, name, value) {
        if (json_equal(value, json_object_get(row, name)) || is_best(value)) {
            json_object_del(own, name);
        }
    }
    const char *shown = text_equal(self->y, "solve_seconds") ? steps_key(row) : self->y;
    const bool direct =
        row_converged(row) && row_is_direct(row) && text_equal(shown, steps_key(row));
    g_autofree char *head = brief_text(row, row_converged(row) ? shown : "status");
    const short_text time = time_text(own);
    g_autofree char *rest = fairness_label(own, self->names);
    const char *warnings = settings_text(row, "warnings");
    const bool more = time.text[0] || rest[0];
    table_cell(sheet, "%s%s%s%s%s%s%s%s", direct ? "direct" : head, more ? " (" : "", time.text,
               time.text[0] && rest[0] ? ", " : "", rest, more ? ")" : "",
               warnings ? "; warning: " : "", warnings ? warnings : "");
}

/* Under a method that was scanned, a second row gives the omegas that it ran at. */
static void add_series(const layout *self, const json_t *series, const json_t *columns,
                       table *sheet)
{
    const json_t *label = json_object_get(series, "label");
    const json_t *cells = json_object_get(series, "cells");
    const char *name = NULL;
    const json_t *unused = NULL;
    table_row(sheet);
    json_object_foreach ((json_t *)columns, name, unused) {
        value_cell(sheet, label, name);
    }
    for (size_t k = 0; k < json_array_size(cells); k++) {
        add_cell(self, json_array_get(cells, k), label, sheet);
    }
    if (is_best(json_object_get(label, "omega"))) {
        table_row(sheet);
        json_object_foreach ((json_t *)columns, name, unused) {
            table_cell(sheet, "%s", text_equal(name, "omega") ? "which is" : "");
        }
        for (size_t k = 0; k < json_array_size(cells); k++) {
            const json_t *row = json_array_get(cells, k);
            value_cell(sheet, json_object_get(row, "best_omega") ? row : NULL, "omega");
        }
    }
}

static table *cross_table(const layout *self, const json_t *rows)
{
    json_auto_t *labels = allocated(json_array());
    for (size_t s = 0; s < json_array_size(self->series); s++) {
        json_array_append(labels, json_object_get(json_array_get(self->series, s), "label"));
    }
    table *sheet = table_create();
    json_auto_t *columns = allocated(json_object());
    const char *name = NULL;
    const json_t *unused = NULL;
    json_object_foreach (self->names, name, unused) {
        if (rows_having(labels, name)) {
            json_object_set(columns, name, json_true());
            table_cell(sheet, "%s", name);
        }
    }
    for (size_t k = 0; k < json_array_size(self->values); k++) {
        g_autofree char *text = value_text(json_array_get(self->values, k));
        table_cell(sheet, "%s = %s", self->x, text);
    }
    for (size_t s = 0; s < json_array_size(self->series); s++) {
        add_series(self, json_array_get(self->series, s), columns, sheet);
    }
    table_note(sheet, "Each cell gives %s%s.",
               text_equal(self->y, "solve_seconds") ? steps_key(json_array_get(rows, 0)) : self->y,
               rows_having(rows, "solve_seconds") ? ", and the time without set-up" : "");
    fairness_add_notes(rows, SWEEP_LEVELLING, sheet);
    fairness_add_shared(rows, self->names, sheet);
    return sheet;
}

static const char *mark_of(const layout *self, const json_t *cells)
{
    return text_equal(self->y, "solve_seconds") && rows_having(cells, "interpreted") ? " *" : "";
}

static json_t *line_of(const layout *self, const json_t *series)
{
    const json_t *cells = json_object_get(series, "cells");
    json_t *points = allocated(json_array());
    for (size_t k = 0; k < json_array_size(cells); k++) {
        const json_t *row = json_array_get(cells, k);
        json_t *value = row_converged(row) ? json_object_get(row, self->y) : NULL;
        json_array_append(points, value ? value : json_null());
    }
    g_autofree char *heading = fairness_label(json_object_get(series, "label"), self->varied);
    g_autofree char *title = fairness_label(json_object_get(series, "label"), self->names);
    return json_pack("{ss ss+ so}", "heading", heading[0] ? heading : self->y, "title", title,
                     text_equal(self->x, "solver") ? "" : mark_of(self, cells), "points", points);
}

/* With the solvers along the axis, what sets each apart stands at its tic. */
static json_t *solver_tic(const layout *self, size_t k)
{
    json_auto_t *column = allocated(json_array());
    for (size_t s = 0; s < json_array_size(self->series); s++) {
        json_array_append(
            column, json_array_get(json_object_get(json_array_get(self->series, s), "cells"), k));
    }
    json_auto_t *label = label_of(self, column, NULL);
    g_autofree char *rest = fairness_label(label, self->names);
    return json_sprintf("%s%s\n%s", json_string_value(json_array_get(self->values, k)),
                        mark_of(self, column), g_strdelimit(rest, ",", '\n'));
}

void sweep_lay_out(const sweep *self, const json_t *rows, report *out)
{
    const char *x = settings_text(self->options, "x");
    const char *y = settings_text(self->options, "y");
    x = x ? x : default_x(self->axes);
    json_auto_t *varied = allocated(json_object());
    const char *name = NULL;
    json_t *list = NULL;
    json_object_foreach (self->axes, name, list) {
        json_object_set(varied, name, json_array_size(list) > 1 ? list : NULL);
    }
    json_object_del(varied, x);
    json_auto_t *names = allocated(json_copy(varied));
    fairness_add_differences(rows, names);
    json_object_del(names, x);
    json_auto_t *series = allocated(json_array());
    layout laid = {x,
                   y ? y : steps_key(json_array_get(rows, 0)),
                   json_object_get(self->axes, x),
                   varied,
                   names,
                   series};
    gather_series(&laid, self, rows);

    report_table(out, "table", cross_table(&laid, rows), NULL);

    json_auto_t *lines = allocated(json_array());
    json_auto_t *tics = allocated(json_array());
    for (size_t s = 0; s < json_array_size(series); s++) {
        json_array_append_new(lines, line_of(&laid, json_array_get(series, s)));
    }
    for (size_t k = 0; text_equal(x, "solver") && k < json_array_size(laid.values); k++) {
        json_array_append_new(tics, solver_tic(&laid, k));
    }
    g_autofree char *remark = g_strconcat(
        mark_of(&laid, rows)[0] ? "* includes an interpreter   " : "",
        rows_having(rows, "warnings") ? "Some cases have warnings: see the table" : "", NULL);
    curves_draw(&(curves){x, laid.y, laid.values, tics, lines, remark}, out, "figure");
}
