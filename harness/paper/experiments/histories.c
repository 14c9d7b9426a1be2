/* Residual histories on the system of Table 1. */
#include "harness/paper/circulant_cases.h"
#include "harness/report/cells.h"

static const json_t *history_of(const study *self, size_t circulant)
{
    const json_t *results =
        solve_results(self, circulant_settings(circulant, table_1_size(self)), UNTIMED);
    return json_object_get(json_array_get(json_object_get(results, "systems"), 0), "history");
}

static void declare(const study *self)
{
    for (size_t c = 0; c < CIRCULANT_COUNT; c++) {
        history_of(self, c);
    }
}

static void present(const study *self, report *out)
{
    const json_t *histories[CIRCULANT_COUNT];
    size_t longest = 0;
    table *data = table_create();
    table_cells(data, "step", NULL);
    for (size_t c = 0; c < CIRCULANT_COUNT; c++) {
        table_cell(data, "%s", paper_circulants[c].label);
        histories[c] = history_of(self, c);
        if (json_array_size(histories[c]) > longest) {
            longest = json_array_size(histories[c]);
        }
    }
    for (size_t step = 0; step < longest; step++) {
        table_row(data);
        table_cell(data, "%zu", step);
        for (size_t c = 0; c < CIRCULANT_COUNT; c++) {
            const json_t *residual = json_array_get(histories[c], step);
            figure_number(data, json_is_number(residual) ? json_number_value(residual) : NAN);
        }
    }
    report_figure(out, self->name, "histories", data, NULL);
    report_text(out,
                "CNAS-GMRES on the system of Table 1 (M = %zu) with ω = %g: the first steps on the "
                "left, all on the right. Curves that agree cover each other. The level line is "
                "the tolerance.",
                table_1_size(self), PLAIN_OMEGA);
}

const experiment histories_experiment = {
    "histories", "residual histories of the seven circulants", SECTION_FURTHER, 0, declare,
    present};
