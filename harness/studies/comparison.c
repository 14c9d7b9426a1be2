#include "harness/studies/comparison.h"

#include "harness/run/best_omega.h"
#include "harness/run/settings/settings.h"
#include "harness/studies/product.h"
#include "harness/studies/summary.h"
#include "harness/support/allocate.h"
#include "solvers/methods/catalogue.h"

#include <stdlib.h>

#define NO_CASE SIZE_MAX

/* A direct solver takes no steps, so a rank by steps says nothing about it. */
typedef enum standing { RANKED, DIRECT, UNCONVERGED, FAILED } standing;

typedef struct method {
    json_t *settings;
    size_t scan, solve; /* cases of the plan */
    best_omega best;
    json_t *entry;
    standing group;
    size_t steps, position;
} method;

typedef struct comparison {
    plan *cases;
    method *methods;
    size_t count;
} comparison;

/* Combinations that differ only in what their solver ignores are one method. */
static bool gather_methods(comparison *self, const json_t *axes, failure *why)
{
    size_t count = 0;
    bool ok = product_count(axes, &count, why);
    self->methods = allocate(count, sizeof *self->methods);
    for (size_t i = 0; ok && i < count; i++) {
        json_t *settings = product_at(axes, i);
        ok = settings_complete(settings, why);
        bool known = false;
        for (size_t m = 0; m < self->count; m++) {
            known = known || json_equal(self->methods[m].settings, settings);
        }
        if (ok && !known) {
            self->methods[self->count++] =
                (method){json_incref(settings), NO_CASE, NO_CASE, .position = i};
        }
        json_decref(settings);
    }
    return ok;
}

static void add_scan(plan *cases, method *item, json_t *omegas)
{
    if (!json_object_get(item->settings, "omega")) {
        return;
    }
    json_object_set(item->settings, "omega", json_array_get(omegas, 0));
    if (json_array_size(omegas) > 1) {
        json_t *settings = allocated(json_copy(item->settings));
        json_object_set(settings, "omegas", omegas);
        item->scan = plan_add(cases, &scan_task, settings, UNTIMED);
    }
}

static void add_solve(plan *cases, method *item, const json_t *omegas, size_t repeat)
{
    if (item->scan != NO_CASE) {
        item->best = best_omega_of(omegas, plan_results(cases, item->scan), ALL_SYSTEMS);
        if (!item->best.found) {
            json_object_del(item->settings, "omega");
            return;
        }
        json_object_set_new(item->settings, "omega", json_real(item->best.middle));
    }
    json_object_set_new(item->settings, "repeat", json_integer((json_int_t)repeat));
    item->solve = plan_add(cases, &solve_task, json_incref(item->settings), TIMED);
}

static json_t *outcome_of(const plan *cases, const method *item)
{
    if (item->solve == NO_CASE && plan_results(cases, item->scan)) {
        return json_pack("{ss sb}", "status", "no-omega-converged", "converged", false);
    }
    return summary_of(cases, item->solve != NO_CASE ? item->solve : item->scan);
}

static void describe(const plan *cases, method *item)
{
    static const char *const naming[] = {"solver", "circulant", "arithmetic", "omega"};
    item->entry = allocated(json_object());
    for (size_t i = 0; i < COUNT_OF(naming); i++) {
        json_object_set(item->entry, naming[i], json_object_get(item->settings, naming[i]));
    }
    json_object_update_new(item->entry, outcome_of(cases, item));
    const best_omega *best = &item->best;
    if (best->found) {
        json_object_set_new(item->entry, "best_omega",
                            json_pack("{sf sf sI sf sf}", "low", best->low, "high", best->high,
                                      "runs", (json_int_t)best->runs, "lowest", best->lowest,
                                      "highest", best->highest));
    }
    if (json_is_true(json_object_get(item->entry, "converged"))) {
        const bool direct = solver_traits_of(settings_text(item->entry, "solver"))->direct;
        item->group = direct ? DIRECT : RANKED;
        item->steps = settings_count(item->entry, "iterations");
    } else {
        item->group = json_object_get(item->entry, "error") ? FAILED : UNCONVERGED;
    }
}

static int best_first(const void *left, const void *right)
{
    const method *a = left;
    const method *b = right;
    if (a->group != b->group) {
        return a->group < b->group ? -1 : 1;
    }
    if (a->steps != b->steps) {
        return a->steps < b->steps ? -1 : 1;
    }
    return (a->position > b->position) - (a->position < b->position);
}

static json_t *ranking(comparison *self)
{
    for (size_t m = 0; m < self->count; m++) {
        describe(self->cases, &self->methods[m]);
    }
    qsort(self->methods, self->count, sizeof *self->methods, best_first);
    json_t *entries = allocated(json_array());
    size_t rank = 1;
    for (size_t m = 0; m < self->count; m++) {
        const method *item = &self->methods[m];
        rank = m > 0 && item->steps != item[-1].steps ? m + 1 : rank;
        if (item->group == RANKED) {
            json_object_set_new(item->entry, "rank", json_integer((json_int_t)rank));
        }
        json_array_append_new(entries, item->entry);
    }
    return entries;
}

json_t *comparison_run(const json_t *axes, json_t *omegas, size_t repeat, failure *why)
{
    const run_options options = {0};
    comparison self = {.cases = plan_create()};
    bool ok = gather_methods(&self, axes, why);
    for (size_t m = 0; ok && m < self.count; m++) {
        add_scan(self.cases, &self.methods[m], omegas);
    }
    ok = ok && plan_run(self.cases, &options, why);
    for (size_t m = 0; ok && m < self.count; m++) {
        add_solve(self.cases, &self.methods[m], omegas, repeat);
    }
    json_t *entries = ok && plan_run(self.cases, &options, why) ? ranking(&self) : NULL;
    for (size_t m = 0; m < self.count; m++) {
        json_decref(self.methods[m].settings);
    }
    free(self.methods);
    plan_free(self.cases);
    return entries;
}
