#include "harness/studies/rank/league.h"

#include "harness/run/settings/settings.h"
#include "harness/studies/fairness.h"
#include "harness/studies/product.h"
#include "harness/studies/rank/suite.h"
#include "harness/studies/summary.h"
#include "harness/support/allocate.h"
#include "solvers/methods/catalogue.h"

#include <math.h>
#include <stdint.h>

static const solver_traits *traits_of(const entrant *method)
{
    return solver_traits_of(settings_text(method->settings, "solver"));
}

static void add_trials(league *self, entrant *method)
{
    method->trial_of = allocate(self->cases, sizeof *method->trial_of);
    for (size_t c = 0; c < self->cases; c++) {
        json_auto_t *settings =
            allocated(json_copy(json_object_get(json_array_get(self->suite, c), "settings")));
        json_object_update(settings, method->settings);
        const bool runs =
            !traits_of(method)->direct || settings_points(settings) <= SUITE_DIRECT_LIMIT;
        method->trial_of[c] = runs ? trials_add(&self->work, json_incref(settings)) : SIZE_MAX;
    }
}

bool league_enter(league *self, const json_t *axes, failure *why)
{
    size_t count = 0;
    if (!product_count(axes, &count, why)) {
        return false;
    }
    self->cases = json_array_size(self->suite);
    self->methods = allocate(count, sizeof *self->methods);
    for (size_t i = 0; i < count; i++) {
        entrant method = {.settings = product_at(axes, i)};
        const size_t known = self->work.count;
        add_trials(self, &method);
        /* Combinations that differ only in what their solver ignores are one method. */
        if (self->work.count > known) {
            self->methods[self->count++] = method;
        } else {
            json_decref(method.settings);
            free(method.trial_of);
        }
    }
    return true;
}

static void take_rows(const league *self, entrant *method, const json_t *rows, const json_t *names)
{
    method->rows = allocated(json_array());
    for (size_t c = 0; c < self->cases; c++) {
        json_t *tried = json_array_get(rows, method->trial_of[c]);
        json_t *row = tried ? json_incref(tried) : json_pack("{ss}", "status", "too-large");
        json_object_set(row, "solver", json_object_get(method->settings, "solver"));
        /* The library recomputes the residual from the solution, whatever the method reports. */
        const json_t *residual = json_object_get(row, "residual");
        const bool solved = row_converged(row) && json_is_number(residual) &&
                            json_number_value(residual) <= SUITE_TOLERANCE;
        json_object_set(row, "case", json_object_get(json_array_get(self->suite, c), "case"));
        json_object_set_new(row, "solved", json_boolean(solved));
        json_array_append_new(method->rows, row);
        method->solved += solved;
    }
    method->label = fairness_label(json_array_get(method->rows, 0), names);
    method->newcomer = traits_of(method)->plugin;
    method->direct = traits_of(method)->direct;
    method->interpreted = rows_having(method->rows, "interpreted");
}

static double cost_of(const entrant *method, size_t c, criterion by)
{
    const json_t *row = json_array_get(method->rows, c);
    if (!json_is_true(json_object_get(row, "solved")) || (by == BY_STEPS && method->direct)) {
        return INFINITY;
    }
    return by == BY_STEPS ? fmax(settings_number(row, "iterations"), 1)
                          : settings_number(row, "solve_seconds");
}

static standing standing_of(const league *self, const entrant *method, criterion by)
{
    standing result = {.ratios = allocate(self->cases, sizeof(double)), .worst = NAN};
    double logarithms = 0;
    size_t counted = 0;
    for (size_t c = 0; c < self->cases; c++) {
        const double cost = cost_of(method, c, by);
        double least = cost;
        for (size_t m = 0; m < self->count; m++) {
            least = fmin(least, cost_of(&self->methods[m], c, by));
        }
        result.ratios[c] = isfinite(cost) ? cost / least : INFINITY;
        if (isfinite(cost)) {
            logarithms += log(result.ratios[c]);
            counted++;
            result.worst = fmax(result.worst, result.ratios[c]);
            result.wins += cost == least;
        }
    }
    result.mean = counted ? exp(logarithms / (double)counted) : NAN;
    return result;
}

/* Solving comes first: a mean over fewer cases would reward failing on the hard ones. */
static bool ahead_of(const entrant *a, const entrant *b, criterion by)
{
    return a->solved != b->solved ? a->solved > b->solved : a->by[by].mean < b->by[by].mean;
}

static void give_places(league *self, criterion by)
{
    for (entrant *method = self->methods; method < self->methods + self->count; method++) {
        size_t ahead = 0;
        for (const entrant *other = self->methods; other < self->methods + self->count; other++) {
            ahead += ahead_of(other, method, by) && !(by == BY_STEPS && other->direct);
        }
        method->by[by].place = by == BY_STEPS && method->direct ? 0 : ahead + 1;
    }
}

static int by_place(const void *left, const void *right)
{
    const size_t a = ((const entrant *)left)->by[BY_TIME].place;
    const size_t b = ((const entrant *)right)->by[BY_TIME].place;
    return (a > b) - (a < b);
}

void league_judge(league *self)
{
    json_auto_t *rows = trials_rows(&self->work);
    json_auto_t *names = allocated(json_pack("{sb}", "solver", true));
    fairness_add_differences(rows, names);
    json_object_del(names, "omega");
    for (size_t m = 0; m < self->count; m++) {
        take_rows(self, &self->methods[m], rows, names);
    }
    for (criterion by = BY_STEPS; by < CRITERIA; by++) {
        for (size_t m = 0; m < self->count; m++) {
            self->methods[m].by[by] = standing_of(self, &self->methods[m], by);
        }
        give_places(self, by);
    }
    qsort(self->methods, self->count, sizeof *self->methods, by_place);
}

void league_release(league *self)
{
    for (size_t m = 0; m < self->count; m++) {
        const entrant *method = &self->methods[m];
        json_decref(method->settings);
        json_decref(method->rows);
        free(method->trial_of);
        free(method->label);
        free(method->by[BY_STEPS].ratios);
        free(method->by[BY_TIME].ratios);
    }
    free(self->methods);
    json_decref(self->suite);
    trials_release(&self->work);
}
