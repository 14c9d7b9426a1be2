#include "harness/studies/bench/heat.h"

#include "harness/run/settings/settings.h"
#include "harness/studies/bench/inputs.h"
#include "harness/support/allocate.h"
#include "harness/support/clock.h"

#include <glib.h>
#include <math.h>

static const run_options without_records = {.quiet = true};

static bool ran(const heat *self, size_t round, size_t who)
{
    return self->present[round] >> who & 1;
}

/* Every round computes the same, so only the first is judged. */
static bool run_round(heat *self, plan *cases, size_t round, unsigned present, failure *why)
{
    self->present[round] = present;
    for (size_t i = 0; i < self->contenders; i++) {
        if (!ran(self, round, i)) {
            continue;
        }
        const contender *who = self->field[i];
        const bool bare = who->bare_ffts && settings_shape(self->settings).dimensions == 1;
        json_t *settings =
            allocated(json_pack("{ss ss* si sb sb}", "solver", who->solver, "rival", who->rival,
                                "round", (int)round, "judged", round == 0, "bare-ffts", bare));
        json_object_update(settings, self->settings);
        json_object_update_new(settings, json_loads(who->options ? who->options : "{}", 0, NULL));
        self->cases[round][i] =
            plan_add(cases, who->rival ? &rival_task : self->work, settings, TIMED);
    }
    return plan_run(cases, &without_records, why);
}

/* The pairs share the spare time equally, so a quick one gets many rounds. */
static bool measure_noise_again(heat *self, plan *cases, failure *why)
{
    double spent[MOST_CONTENDERS] = {0};
    const double end = clock_seconds() + self->spare_seconds;
    bool ok = true;
    while (ok && self->rounds < MOST_ROUNDS && clock_seconds() < end) {
        size_t next = self->pairings;
        for (size_t i = 0; i < self->pairings; i++) {
            if (spread_is_noise(heat_ratio(self, cases, self->pairs[i])) &&
                (next == self->pairings || spent[i] < spent[next])) {
                next = i;
            }
        }
        if (next == self->pairings) {
            break;
        }
        const pairing pair = self->pairs[next];
        const double start = clock_seconds();
        ok = run_round(self, cases, self->rounds++, 1U << pair.quicker | 1U << pair.slower, why);
        spent[next] += clock_seconds() - start;
    }
    return ok;
}

static bool prepare_inputs(heat *self, plan *cases, failure *why)
{
    const size_t index = plan_add(cases, &inputs_task, json_copy(self->settings), TIMED);
    const bool ok = plan_run(cases, &without_records, why);
    self->unprepared = plan_error(cases, index);
    self->rounds = self->unprepared ? 0 : self->rounds;
    return ok;
}

bool heat_run(heat *self, plan *cases, const char *folder, failure *why)
{
    g_autofree char *inputs = text_format("%s/.inputs", folder);
    json_object_set_new(self->settings, "inputs", json_string_nocheck(inputs));
    json_object_set_new(self->settings, "heat", json_string(self->title)); /* heats share no case */
    bool ok = self->work != &own_task || prepare_inputs(self, cases, why);
    for (size_t round = 0; ok && round < self->rounds; round++) {
        ok = run_round(self, cases, round, ~0U, why);
    }
    ok = ok && measure_noise_again(self, cases, why);
    inputs_remove(inputs);
    return ok;
}

const char *heat_failure(const heat *self, const plan *cases, size_t who)
{
    if (self->unprepared) {
        return self->unprepared;
    }
    for (size_t round = 0; round < self->rounds; round++) {
        if (ran(self, round, who) && plan_error(cases, self->cases[round][who])) {
            return plan_error(cases, self->cases[round][who]);
        }
    }
    const json_t *residual = json_object_get(plan_results(cases, self->cases[0][who]), "residual");
    const bool met = json_is_number(residual) &&
                     json_number_value(residual) <= settings_number(self->settings, "tol");
    return met ? NULL : "its recomputed residual misses the tolerance";
}

static spread spread_of(const GArray *values)
{
    const double *samples = (const double *)(const void *)values->data;
    if (values->len == 0) {
        return (spread){NAN, NAN, NAN, 0};
    }
    return (spread){sample_quantile(samples, values->len, 0.5),
                    sample_quantile(samples, values->len, 0.25),
                    sample_quantile(samples, values->len, 0.75), values->len};
}

/* Over the rounds from `first` to before `end`, of a result that is a number or a list of them. */
static spread gather(const heat *self, const plan *cases, size_t who, const char *key, size_t first,
                     size_t end, double divisor)
{
    g_autoptr(GArray) values = g_array_new(false, false, sizeof(double));
    const bool counts = !heat_failure(self, cases, who);
    for (size_t round = first; counts && round < end; round++) {
        const json_t *found =
            ran(self, round, who)
                ? json_object_get(plan_results(cases, self->cases[round][who]), key)
                : NULL;
        for (size_t i = 0; i < json_array_size(found) + json_is_number(found); i++) {
            const double value =
                json_number_value(json_is_array(found) ? json_array_get(found, i) : found) /
                divisor;
            g_array_append_val(values, value);
        }
    }
    return spread_of(values);
}

spread heat_seconds(const heat *self, const plan *cases, size_t who)
{
    return gather(self, cases, who, "solve_samples", 0, self->rounds,
                  fmax(settings_number(self->settings, "steps"), 1));
}

double heat_result(const heat *self, const plan *cases, size_t who, const char *key)
{
    return gather(self, cases, who, key, 0, self->rounds, 1).median;
}

spread heat_ratio(const heat *self, const plan *cases, pairing pair)
{
    g_autoptr(GArray) ratios = g_array_new(false, false, sizeof(double));
    for (size_t round = 0; round < self->rounds; round++) {
        const double ratio =
            gather(self, cases, pair.slower, "solve_samples", round, round + 1, 1).median /
            gather(self, cases, pair.quicker, "solve_samples", round, round + 1, 1).median;
        if (!isnan(ratio)) {
            g_array_append_val(ratios, ratio);
        }
    }
    return spread_of(ratios);
}

/* For normal samples, that error is 0.93 times the distance of the quartiles over sqrt(n). */
bool spread_is_noise(spread ratio)
{
    return 0.93 * (ratio.upper_quartile - ratio.lower_quartile) / sqrt((double)ratio.count) >
           0.05 * ratio.median;
}
