#include "harness/studies/rank/suite.h"

#include "harness/files/input/csv_file.h"
#include "harness/run/settings/open.h"
#include "harness/run/settings/settings.h"
#include "harness/support/allocate.h"
#include "harness/support/files.h"

#include <glib.h>
#include <math.h>

const char *const suite_properties[] = {"dimensions", "sign", "nonlinearity", "potential", "order",
                                        "step",       NULL};

static json_t *rules_of_play(bool quick)
{
    /* Methods differ in the scale of their best omega, so the list is geometric: the powers of
     * the square root of 2, to three digits. */
    json_t *omegas = allocated(json_array());
    for (int power = quick ? -4 : -8; power <= (quick ? 4 : 12); power += quick ? 4 : 1) {
        const short_text omega = short_format("%.3g", pow(2, power / 2.0));
        json_array_append_new(omegas, json_real(strtod(omega.text, NULL)));
    }
    return allocated(json_pack("{sf si si sf ss so}", "tol", SUITE_TOLERANCE, "max-iter",
                               SUITE_STEP_LIMIT, "repeat", quick ? 1 : 3, "patience", 0.1, "omega",
                               "best", "omegas", omegas));
}

static bool add_case(json_t *suite, const csv_file *file, size_t row, bool quick, failure *why)
{
    static const char *const columns[] = {"problem", "alpha", "tau", "rho"};
    const char *points = csv_file_cell(file, row, quick ? "quick_points" : "points");
    if (!points[0]) {
        return true;
    }
    json_t *settings = rules_of_play(quick);
    json_t *entry = json_pack("{sI so}", "case", (json_int_t)row + 1, "settings", settings);
    json_array_append_new(suite, entry);
    for (const char *const *key = suite_properties; *key; key++) {
        json_object_set_new(entry, *key, json_string(csv_file_cell(file, row, *key)));
    }
    bool ok = settings_parse(settings, "points", points, why);
    for (size_t c = 0; ok && c < COUNT_OF(columns); c++) {
        ok = settings_parse(settings, columns[c], csv_file_cell(file, row, columns[c]), why);
    }
    return ok;
}

json_t *suite_read(bool quick, failure *why)
{
    g_autofree char *supplied = data_path("harness/studies/rank/suite-" SUITE_VERSION "/cases.csv");
    g_autofree char *path = folder_enter_of(supplied, why);
    csv_file *file = path ? csv_file_read(path, why) : NULL;
    json_auto_t *suite = allocated(json_array());
    bool ok = file != NULL;
    for (size_t row = 0; ok && row < csv_file_rows(file); row++) {
        ok = add_case(suite, file, row, quick, why);
    }
    csv_file_free(file);
    return ok ? json_incref(suite) : NULL;
}

bool suite_prepare(const json_t *suite, failure *why)
{
    bool ok = true;
    for (size_t c = 0; ok && c < json_array_size(suite); c++) {
        json_auto_t *settings =
            allocated(json_copy(json_object_get(json_array_get(suite, c), "settings")));
        ok = settings_fill(settings, why) && systems_keep(settings, why);
    }
    return ok;
}
