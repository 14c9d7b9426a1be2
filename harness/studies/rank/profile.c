#include "harness/studies/rank/profile.h"

#include "harness/run/settings/settings.h"
#include "harness/studies/product.h"
#include "harness/support/allocate.h"

#include <glib.h>

/* Every factor at which some profile rises, and one beyond the last. */
static json_t *factors_of(const league *self, criterion by)
{
    json_t *factors = allocated(json_pack("[f]", 1.0));
    double largest = 1;
    for (size_t m = 0; m < self->count; m++) {
        largest = fmax(largest, self->methods[m].by[by].worst);
        for (size_t c = 0; c < self->cases; c++) {
            /* JSON has no infinity, so the cases that were not solved drop out here. */
            json_array_append_new(factors, json_real(self->methods[m].by[by].ratios[c]));
        }
    }
    json_array_append_new(factors, json_real(1.25 * largest));
    axis_sort(factors);
    return factors;
}

static double share_within(const league *self, const standing *costs, double factor)
{
    size_t count = 0;
    for (size_t c = 0; c < self->cases; c++) {
        count += costs->ratios[c] <= factor;
    }
    return (double)count / (double)self->cases;
}

/* A solver has one colour in both profiles and both arithmetics. */
static json_int_t colour_of(const json_t *row)
{
    json_int_t index = 0;
    while (!text_equal(fnls_solver_name((size_t)index), settings_text(row, "solver"))) {
        index++;
    }
    return index + 1;
}

static void describe_curve(const entrant *method, criterion by, size_t curve, json_t *variables)
{
    const json_t *row = json_array_get(method->rows, 0);
    const bool real = text_equal(settings_text(row, "arithmetic"), "real");
    json_object_set_new(
        variables, short_format("title%zu", curve).text,
        json_sprintf("%s%s", method->label, by == BY_TIME && method->interpreted ? " *" : ""));
    json_object_set_new(variables, short_format("colour%zu", curve).text,
                        json_integer(colour_of(row)));
    json_object_set_new(variables, short_format("real%zu", curve).text, json_boolean(real));
    json_object_set_new(variables, short_format("newcomer%zu", curve).text,
                        json_boolean(method->newcomer));
}

void profile_draw(const league *self, criterion by, report *out)
{
    g_autoptr(GPtrArray) drawn = g_ptr_array_new();
    json_t *variables = allocated(json_object());
    table *data = table_create();
    table_cell(data, "factor");
    bool interpreted = false;
    for (size_t place = 1; place <= self->count; place++) {
        for (entrant *method = self->methods; method < self->methods + self->count; method++) {
            if (method->by[by].place == place) {
                g_ptr_array_add(drawn, &method->by[by]);
                table_cell(data, "%s", method->label);
                describe_curve(method, by, drawn->len, variables);
                interpreted = interpreted || (by == BY_TIME && method->interpreted);
            }
        }
    }
    json_auto_t *factors = factors_of(self, by);
    for (size_t k = 0; k < json_array_size(factors); k++) {
        const double factor = json_real_value(json_array_get(factors, k));
        table_row(data);
        table_number(data, factor);
        for (size_t m = 0; m < drawn->len; m++) {
            table_number(data, share_within(self, drawn->pdata[m], factor));
        }
    }
    json_object_update_new(variables, json_pack("{si ss sb}", "curves", (int)drawn->len, "cost",
                                                by == BY_STEPS ? "steps" : "time", "interpreted",
                                                interpreted));
    report_figure(out, by == BY_STEPS ? "profile-steps" : "profile-time", "profile", data,
                  variables);
}
