#include "harness/studies/bench/heat.h"

#include "harness/run/settings/settings.h"
#include "harness/studies/bench/inputs.h"
#include "harness/support/allocate.h"
#include "harness/support/clock.h"

#include <glib.h>
#include <math.h>

static const run_options without_records = {.quiet = true};

/* `present` has a bit for each contender. Every round computes the same, so only the first is
 * judged. */
static bool run_round(heat *self, plan *cases, size_t round, unsigned present, failure *why)
{
    json_t *field = allocated(json_array());
    for (size_t i = 0; i < self->contenders; i++) {
        const contender *who = self->field[i];
        const bool bare = who->bare_ffts && settings_shape(self->settings).dimensions == 1;
        json_auto_t *own =
            allocated(json_pack("{ss ss* si sb sb}", "solver", who->solver, "rival", who->rival,
                                "round", (int)round, "judged", round == 0, "bare-ffts", bare));
        json_object_update(own, self->settings);
        json_object_update_new(own, json_loads(who->options ? who->options : "{}", 0, NULL));
        json_array_append(field, present >> i & 1 ? own : json_null());
    }
    json_t *settings = allocated(json_pack("{so}", "field", field));
    self->cases[round] = plan_add(cases, &round_task, settings, TIMED);
    return plan_run(cases, &without_records, why);
}

static const json_t *outcome_in(const heat *self, const plan *cases, size_t round, size_t who)
{
    return json_array_get(json_object_get(plan_results(cases, self->cases[round]), "outcomes"),
                          who);
}

const json_t *heat_results(const heat *self, const plan *cases, size_t round, size_t who)
{
    return json_object_get(outcome_in(self, cases, round, who), "results");
}

/* The pairs share the spare time equally, so a quick one gets many rounds. */
static bool measure_noise_again(heat *self, plan *cases, failure *why)
{
    double spent[MOST_CONTENDERS] = {0};
    const double steps = 1 + settings_number(self->settings, "steps");
    const double end = clock_seconds() + self->spare_seconds;
    bool ok = true;
    while (ok && self->rounds < MOST_ROUNDS) {
        size_t next = self->pairings;
        for (size_t i = 0; i < self->pairings; i++) {
            const pairing pair = self->pairs[i];
            const double cost = steps * (heat_seconds(self, cases, pair.quicker).median +
                                         heat_seconds(self, cases, pair.slower).median);
            if (clock_seconds() + cost < end && spread_is_noise(heat_ratio(self, cases, pair)) &&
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

/* Of all cores since the start: the ticks of work, and those that a virtual machine's host
 * withheld. */
typedef struct ticks {
    double worked, stolen;
} ticks;

static ticks read_ticks(void)
{
    enum { USER, NICE, SYSTEM, STEAL = 7, FIELDS };
    double fields[FIELDS] = {0};
    g_autofree char *text = NULL;
    if (g_file_get_contents("/proc/stat", &text, NULL, NULL) && g_str_has_prefix(text, "cpu ")) {
        char *rest = text + strlen("cpu ");
        for (size_t i = 0; i < FIELDS; i++) {
            fields[i] = g_ascii_strtod(rest, &rest);
        }
    }
    return (ticks){fields[USER] + fields[NICE] + fields[SYSTEM], fields[STEAL]};
}

bool heat_run(heat *self, plan *cases, const char *folder, failure *why)
{
    g_autofree char *inputs = text_format("%s/.inputs", folder);
    if (!self->alone) {
        json_object_set_new(self->settings, "inputs", json_string_nocheck(inputs));
    }
    json_object_set_new(self->settings, "heat", json_string(self->title)); /* heats share no case */
    bool ok = self->alone || prepare_inputs(self, cases, why);
    const ticks before = read_ticks();
    for (size_t round = 0; ok && round < self->rounds; round++) {
        ok = run_round(self, cases, round, ~0U, why);
    }
    ok = ok && measure_noise_again(self, cases, why);
    const ticks after = read_ticks();
    const double stolen = after.stolen - before.stolen;
    self->stolen = stolen / (stolen + after.worked - before.worked);
    inputs_remove(inputs);
    return ok;
}

const char *heat_failure(const heat *self, const plan *cases, size_t who)
{
    if (self->unprepared) {
        return self->unprepared;
    }
    for (size_t round = 0; round < self->rounds; round++) {
        const char *of_round = plan_error(cases, self->cases[round]);
        const char *own = settings_text(outcome_in(self, cases, round, who), "error");
        if (of_round || own) {
            return of_round ? of_round : own;
        }
    }
    const json_t *residual = json_object_get(heat_results(self, cases, 0, who), "residual");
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
static GArray *gather(const heat *self, const plan *cases, size_t who, const char *key,
                      size_t first, size_t end)
{
    GArray *values = g_array_new(false, false, sizeof(double));
    const bool counts = !heat_failure(self, cases, who);
    for (size_t round = first; counts && round < end; round++) {
        const json_t *found = json_object_get(heat_results(self, cases, round, who), key);
        for (size_t i = 0; i < json_array_size(found) + json_is_number(found); i++) {
            const double value =
                json_number_value(json_is_array(found) ? json_array_get(found, i) : found);
            g_array_append_val(values, value);
        }
    }
    return values;
}

static spread spread_over_rounds(const heat *self, const plan *cases, size_t who, const char *key)
{
    g_autoptr(GArray) values = gather(self, cases, who, key, 0, self->rounds);
    return spread_of(values);
}

spread heat_seconds(const heat *self, const plan *cases, size_t who)
{
    return spread_over_rounds(self, cases, who, "solve_samples");
}

double heat_result(const heat *self, const plan *cases, size_t who, const char *key)
{
    return spread_over_rounds(self, cases, who, key).median;
}

spread heat_ratio(const heat *self, const plan *cases, pairing pair)
{
    const bool in_turns = settings_count(self->settings, "steps") > 0;
    g_autoptr(GArray) ratios = g_array_new(false, false, sizeof(double));
    for (size_t round = 0; round < self->rounds; round++) {
        g_autoptr(GArray) slow =
            gather(self, cases, pair.slower, "solve_samples", round, round + 1);
        g_autoptr(GArray) quick =
            gather(self, cases, pair.quicker, "solve_samples", round, round + 1);
        const size_t pairs = MIN(slow->len, quick->len);
        if (in_turns) {
            for (size_t i = 0; i < pairs; i++) {
                const double ratio =
                    g_array_index(slow, double, i) / g_array_index(quick, double, i);
                g_array_append_val(ratios, ratio);
            }
        } else if (pairs > 0) {
            const double ratio = spread_of(slow).median / spread_of(quick).median;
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
