#include "harness/studies/bench/heat.h"

#include "harness/run/settings/settings.h"
#include "harness/studies/bench/inputs.h"
#include "harness/support/allocate.h"
#include "harness/support/clock.h"

#include <glib.h>
#include <math.h>

/* No further round starts after this, which bounds the time of the whole benchmark. */
static const double extra_seconds = 20;

static const run_options without_records = {.quiet = true};

/* Every round computes the same, so only the first is judged. */
static bool run_round(heat *self, plan *cases, size_t round, failure *why)
{
    for (size_t i = 0; i < self->contenders; i++) {
        const contender *who = self->field[i];
        const bool floor = who->floor && settings_shape(self->settings).dimensions == 1;
        json_t *settings =
            allocated(json_pack("{ss ss* si sb sb}", "solver", who->solver, "rival", who->rival,
                                "round", (int)round, "judged", round == 0, "floor", floor));
        json_object_update(settings, self->settings);
        json_object_update_new(settings, json_loads(who->options ? who->options : "{}", 0, NULL));
        self->cases[round][i] =
            plan_add(cases, who->rival ? &rival_task : self->work, settings, TIMED);
    }
    return plan_run(cases, &without_records, why);
}

static bool any_noise(const heat *self, const plan *cases)
{
    bool found = false;
    for (size_t i = 0; i < self->pairings; i++) {
        found = found || heat_is_noise(self, heat_ratio(self, cases, self->pairs[i]));
    }
    return found;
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
        ok = run_round(self, cases, round, why);
    }
    const size_t most = MIN(3 * self->rounds, MOST_ROUNDS);
    const double end = clock_seconds() + extra_seconds;
    while (ok && self->rounds < most && clock_seconds() < end && any_noise(self, cases)) {
        ok = run_round(self, cases, self->rounds++, why);
    }
    inputs_remove(inputs);
    return ok;
}

const char *heat_failure(const heat *self, const plan *cases, size_t who)
{
    if (self->unprepared) {
        return self->unprepared;
    }
    for (size_t round = 0; round < self->rounds; round++) {
        if (plan_error(cases, self->cases[round][who])) {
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
        return (spread){NAN, NAN, NAN};
    }
    return (spread){sample_quantile(samples, values->len, 0.5),
                    sample_quantile(samples, values->len, 0.25),
                    sample_quantile(samples, values->len, 0.75)};
}

/* Over the rounds from `first` to before `end`, of a result that is a number or a list of them. */
static spread gather(const heat *self, const plan *cases, size_t who, const char *key, size_t first,
                     size_t end, double divisor)
{
    g_autoptr(GArray) values = g_array_new(false, false, sizeof(double));
    const bool counts = !heat_failure(self, cases, who);
    for (size_t round = first; counts && round < end; round++) {
        const json_t *found = json_object_get(plan_results(cases, self->cases[round][who]), key);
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
bool heat_is_noise(const heat *self, spread ratio)
{
    return 0.93 * (ratio.upper_quartile - ratio.lower_quartile) / sqrt((double)self->rounds) >
           0.05 * ratio.median;
}
