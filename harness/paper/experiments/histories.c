/* Residual histories on the system of Table 1. */
#include "harness/studies/spectrum/histories.h"
#include "harness/paper/circulant_cases.h"

static void present(const study *self, report *out)
{
    json_t *histories = json_object();
    for (size_t c = 0; c < CIRCULANT_COUNT; c++) {
        json_t *settings = circulant_settings(c, table_1_size(self));
        const json_t *system = first_system(case_results(self, &solve_task, settings, UNTIMED));
        json_object_set(histories, paper_circulants[c].label, json_object_get(system, "history"));
    }
    histories_draw(out, self->name, histories, 1e-6);
    report_text(
        out,
        "CNAS-GMRES on the system of Table 1 (M = %zu) with ω = %g: the first ten steps, and "
        "beside them all, if there are more. Curves that agree cover each other. The level line is "
        "the tolerance.",
        table_1_size(self), PLAIN_OMEGA);
}

const experiment histories_experiment = {"histories", "residual histories of the seven circulants",
                                         SECTION_FURTHER, .present = present};
