#include "harness/studies/spectrum/histories.h"

#include "harness/report/cells.h"
#include "harness/report/values.h"

void histories_draw(report *out, const char *name, json_t *histories, double tolerance)
{
    table *data = table_create();
    table_cells(data, "step", NULL);
    size_t longest = 0;
    const char *label = NULL;
    json_t *history = NULL;
    json_object_foreach (histories, label, history) {
        table_cell(data, "%s", label);
        longest = json_array_size(history) > longest ? json_array_size(history) : longest;
    }
    for (size_t step = 0; step < longest; step++) {
        table_cells(data, short_format("%zu", step).text, NULL);
        json_object_foreach (histories, label, history) {
            figure_number(data, number_at(history, step));
        }
    }
    if (longest > 0) {
        report_figure(out, name, "histories", data, json_pack("{sf}", "tolerance", tolerance));
    } else {
        table_free(data);
    }
    json_decref(histories);
}
