#include "harness/paper/tasks/time_error.h"

#include "harness/report/values.h"

#include <glib.h>

/* The scheme is of second order, so the finer march keeps a 64th of the error. */
enum { REFINEMENT = 8 };

static double relative_distance(const fnls_complex *u, const fnls_complex *w, size_t points)
{
    double gap = 0, size = 0;
    for (size_t j = 0; j < points; j++) {
        gap += pow(u[j].re - w[j].re, 2) + pow(u[j].im - w[j].im, 2);
        size += pow(w[j].re, 2) + pow(w[j].im, 2);
    }
    return sqrt(gap / size);
}

bool measure_time_error(const json_t *settings, const marcher *run, json_t *results, failure *why)
{
    const problem_parameters *parameters = &run->source->parameters;
    json_auto_t *finer = json_deep_copy(settings);
    json_object_update_new(finer, json_pack("{ss sf sf}", "solver", "fast", "tol", 1e-10, "tau",
                                            parameters->tau / REFINEMENT));
    json_object_del(finer, "arithmetic");
    marcher fine;
    const bool done = marcher_open(&fine, finer, why) &&
                      marcher_advance_to(&fine, REFINEMENT * march_level(run->march), why);
    double error = 0;
    for (size_t c = 0; done && c < parameters->components; c++) {
        error =
            larger(error, relative_distance(fnls_march_values(run->march, c),
                                            fnls_march_values(fine.march, c), parameters->points));
    }
    if (done) {
        json_object_set_new(results, "time_error", json_real(error));
    }
    marcher_close(&fine);
    return done;
}

void present_time_errors(report *out, const char *shown, const json_t *const results[],
                         size_t count)
{
    g_autoptr(GString) list = g_string_new("");
    for (size_t k = 0; k < count; k++) {
        const double percent = 100 * number_named(results[k], "time_error");
        if (isnan(percent)) {
            report_text(out, "%s does not show that the wave is accurate.", shown);
            return;
        }
        const char *between = k + 1 < count ? ", " : " and ";
        g_string_append_printf(list, "%s%.*g%%", k > 0 ? between : "", percent < 99.5 ? 2 : 3,
                               percent);
    }
    report_text(out,
                "%s does not show that the wave is accurate. Against a march with 1/%d of the "
                "time step, the last level errs by **%s** in the 2-norm, phase included%s.",
                shown, REFINEMENT, list->str, count > 1 ? ", for these cases in turn" : "");
}
