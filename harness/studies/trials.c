#include "harness/studies/trials.h"

#include "harness/run/best_omega.h"
#include "harness/run/settings/settings.h"
#include "harness/studies/fairness.h"
#include "harness/studies/summary.h"
#include "harness/support/allocate.h"
#include "solvers/methods/catalogue.h"

#include <glib.h>

static size_t add_case(const trials *self, json_t *settings)
{
    const timing kind = json_object_get(settings, "repeat") ? TIMED : UNTIMED;
    return plan_add(self->cases, self->work, settings, kind);
}

size_t trials_add(trials *self, json_t *settings)
{
    const char *solver = settings_text(settings, "solver");
    const solver_traits *traits =
        solver_traits_of(solver ? solver : setting_named("solver")->rule.fallback);
    size_t index = 0;
    if (traits->uses_omega && text_equal(settings_text(settings, "omega"), "best")) {
        json_object_set(settings, "omega", json_array_get(json_object_get(settings, "omegas"), 0));
        json_object_set_new(settings, "best-of", self->whole_scans ? NULL : json_string("sum"));
        index = plan_add(self->cases, self->scan ? self->scan : &scan_task, settings, UNTIMED);
    } else {
        json_object_del(settings, "omegas");
        index = add_case(self, settings);
    }
    note_optimal_omega(plan_settings(self->cases, index));
    self->count = plan_count(self->cases);
    return index;
}

static best_omega best_of(const trials *self, size_t index)
{
    return best_omega_of(json_object_get(plan_settings(self->cases, index), "omegas"),
                         plan_results(self->cases, index), ALL_SYSTEMS);
}

/* Adds the case that follows from each finished scan. False if there was none to add. */
static bool follow_scans(trials *self)
{
    const size_t before = plan_count(self->cases);
    for (size_t i = 0; i < self->count; i++) {
        const best_omega best = best_of(self, i);
        if (best.found && !self->finals[i]) {
            json_t *settings = allocated(json_copy((json_t *)plan_settings(self->cases, i)));
            json_object_del(settings, "omegas");
            json_object_del(settings, "best-of");
            json_object_set_new(settings, "omega", json_real(best.middle));
            self->finals[i] = 1 + add_case(self, settings);
        }
    }
    return plan_count(self->cases) > before;
}

bool trials_run(trials *self, const run_options *options, failure *why)
{
    run_options afterwards = *options;
    afterwards.follow_up = true;
    self->finals = allocate(self->count, sizeof *self->finals);
    /* Recalled scans have their results already. */
    follow_scans(self);
    return plan_run(self->cases, options, why) &&
           (!follow_scans(self) || plan_run(self->cases, &afterwards, why));
}

static json_t *outcome_of_scan(const trials *self, size_t index)
{
    const best_omega best = best_of(self, index);
    if (!best.found) {
        json_t *outcome = plan_results(self->cases, index)
                              ? json_pack("{ss sb}", "status", "no-omega-converged", "converged", 0)
                              : summary_of(self->cases, index);
        json_object_set_new(outcome, "omega", json_string("best"));
        return outcome;
    }
    json_t *outcome = summary_of(self->cases, self->finals[index] - 1);
    json_object_update_new(outcome, json_pack("{sf s{sf sf sI sf sf}}", "omega", best.middle,
                                              "best_omega", "low", best.low, "high", best.high,
                                              "runs", (json_int_t)best.runs, "lowest", best.lowest,
                                              "highest", best.highest));
    json_t *skipped = json_object_get(plan_results(self->cases, index), "skipped");
    json_object_set(outcome, "skipped", json_integer_value(skipped) > 0 ? skipped : NULL);
    return outcome;
}

json_t *trials_rows(const trials *self)
{
    json_t *rows = allocated(json_array());
    for (size_t i = 0; i < self->count; i++) {
        json_t *row = allocated(json_copy((json_t *)plan_settings(self->cases, i)));
        json_object_del(row, "best-of");
        const char *solver = settings_text(row, "solver");
        const solver_traits *traits = solver ? solver_traits_of(solver) : NULL;
        if (traits && traits->fixed_arithmetic) {
            json_object_set_new(row, "arithmetic", json_string(traits->fixed_arithmetic));
        }
        json_object_update_new(row, json_object_get(row, "omegas") ? outcome_of_scan(self, i)
                                                                   : summary_of(self->cases, i));
        json_array_append_new(rows, row);
    }
    return rows;
}

bool trials_none_failed(const trials *self, const char *where, failure *why)
{
    size_t failed = 0;
    for (size_t i = 0; i < plan_count(self->cases); i++) {
        failed += plan_error(self->cases, i) != NULL;
    }
    return failed == 0 || fail_work(why, "%zu of %zu cases failed; %s gives the causes", failed,
                                    self->count, where);
}

void trials_release(trials *self)
{
    plan_free(self->cases);
    free(self->finals);
}
