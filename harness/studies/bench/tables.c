#include "harness/studies/bench/tables.h"

#include "harness/run/settings/settings.h"
#include "harness/support/allocate.h"

#include <math.h>

static short_text rounded_text(double value)
{
    return short_format(value >= 1000 ? "%.0f" : "%.3g", value);
}

static void number_cell(table *rows, double value)
{
    table_cell(rows, "%s", isnan(value) ? "" : rounded_text(value).text);
}

/* A single solve counts as one. */
static double time_steps(const heat *done)
{
    return fmax(settings_number(done->settings, "steps"), 1);
}

static void add_times(table *rows, const heat *done, const plan *cases, size_t who)
{
    const spread seconds = heat_seconds(done, cases, who);
    const double steps = time_steps(done);
    const double peak = heat_result(done, cases, who, "peak_bytes");
    if (heat_failure(done, cases, who)) {
        table_cell(rows, "failed");
    } else {
        number_cell(rows, seconds.median);
    }
    const double numbers[] = {seconds.lower_quartile,
                              seconds.upper_quartile,
                              heat_result(done, cases, who, "setup_seconds"),
                              heat_result(done, cases, who, "iterations") / steps,
                              heat_result(done, cases, who, "transforms") / steps,
                              heat_result(done, cases, who, "fft_seconds") / steps,
                              heat_result(done, cases, who, "residual"),
                              peak / 1e6,
                              peak / (double)settings_points(done->settings),
                              heat_result(done, cases, who, "error")};
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        number_cell(rows, numbers[i]);
    }
    if (settings_count(done->settings, "steps")) {
        number_cell(rows, heat_result(done, cases, who, "mass_drift"));
        number_cell(rows, heat_result(done, cases, who, "energy_drift"));
    }
    if (settings_text(done->settings, "laplacian")) {
        table_cell(rows, "%s", settings_text(done->settings, "laplacian"));
    }
}

static table *start_times(const heat *first)
{
    table *rows = table_create();
    table_cells(rows, "contender", "points", "tol", "seconds", "quartile_1", "quartile_3",
                "setup_seconds", "iterations", "ffts", "fft_seconds", "residual", "peak_mb",
                "bytes_a_point", "error", NULL);
    if (settings_count(first->settings, "steps")) {
        table_cell(rows, "mass_drift");
        table_cell(rows, "energy_drift");
    }
    if (settings_text(first->settings, "laplacian")) {
        table_cell(rows, "laplacian");
    }
    return rows;
}

static void add_rows(table *rows, const programme *ran, const char *name, const char *label,
                     failure *why)
{
    for (const heat *done = ran->heats; done < ran->heats + ran->count; done++) {
        for (size_t i = 0; text_equal(done->table, name) && i < done->contenders; i++) {
            if (label && !text_equal(done->field[i]->label, label)) {
                continue;
            }
            table_cells(rows, done->field[i]->label,
                        shape_text(settings_shape(done->settings)).text,
                        short_format("%g", settings_number(done->settings, "tol")).text, NULL);
            add_times(rows, done, ran->cases, i);
            if (heat_failure(done, ran->cases, i)) {
                failure_set(why, EXIT_WORK_FAILED, "%s, %s: %s", done->field[i]->label, done->title,
                            heat_failure(done, ran->cases, i));
            }
        }
    }
}

table *times_table(const programme *ran, const char *name, failure *why)
{
    const heat *first = ran->heats;
    while (first < ran->heats + ran->count && !text_equal(first->table, name)) {
        first++;
    }
    if (first == ran->heats + ran->count) {
        return NULL;
    }
    table *rows = start_times(first);
    if (settings_count(first->settings, "steps")) {
        add_rows(rows, ran, name, NULL, why);
        return rows;
    }
    /* The solves of one contender make a curve, and the first heat has every contender. */
    for (size_t i = 0; i < first->contenders; i++) {
        add_rows(rows, ran, name, first->field[i]->label, why);
    }
    return rows;
}

/* Whether no other rival, or none with the paper's method, came closer. */
static bool is_closest(const heat *done, const plan *cases, pairing pair, bool as_in_paper)
{
    const contender *who = done->field[pair.slower];
    const double ratio = heat_ratio(done, cases, pair).median;
    bool closest = who->rival && (who->as_in_paper || !as_in_paper) && !isnan(ratio);
    for (size_t i = 0; i < done->contenders; i++) {
        const contender *other = done->field[i];
        if (other->rival && (other->as_in_paper || !as_in_paper)) {
            closest =
                closest &&
                !(heat_ratio(done, cases, (pairing){pair.quicker, .slower = i}).median < ratio);
        }
    }
    return closest;
}

static void add_ratio(table *rows, const heat *done, const plan *cases, pairing pair)
{
    const spread ratio = heat_ratio(done, cases, pair);
    table_row(rows);
    table_cell(rows, "%s",
               pair.name ? pair.name
                         : short_format("%s, speed over %s", done->field[pair.quicker]->label,
                                        done->field[pair.slower]->label)
                               .text);
    const bool sound = !isnan(ratio.median) && !spread_is_noise(ratio);
    if (sound) {
        number_cell(rows, ratio.median);
    } else {
        table_cell(rows, isnan(ratio.median) ? "not run" : "too noisy");
    }
    table_cell(rows, "%s", pair.target > 0 ? short_format("at least %g", pair.target).text : "");
    table_cell(rows, "%s",
               !sound || pair.target == 0    ? ""
               : ratio.median >= pair.target ? "met"
                                             : "missed");
    number_cell(rows, ratio.lower_quartile);
    number_cell(rows, ratio.upper_quartile);
    table_cell(rows, "%zu", ratio.count);
    number_cell(rows, round(100 * done->stolen));
    table_cell(rows, "%s", done->title);
    table_cell(rows, "%s",
               is_closest(done, cases, pair, false)  ? "the fastest rival"
               : is_closest(done, cases, pair, true) ? "the fastest rival with the paper's method"
                                                     : "");
}

/* The place of one of our solvers in a heat of this table; past the field if it has none. */
static size_t place_of(const heat *done, const char *name, const char *label)
{
    size_t who = 0;
    while (who < done->contenders &&
           !(text_equal(done->table, name) && text_equal(done->field[who]->label, label))) {
        who++;
    }
    return who;
}

static double time_over_ffts(const heat *done, const plan *cases, size_t who)
{
    return heat_seconds(done, cases, who).median * time_steps(done) /
           heat_result(done, cases, who, "fft_seconds");
}

/* A figure of one contender alone, so it has no turns and no quartiles. */
static void add_cost(table *rows, const heat *done, const char *name, double cost, double most)
{
    const char *verdict = cost <= most ? "met" : "missed";
    table_cells(rows, name, isnan(cost) ? "not run" : rounded_text(cost).text,
                short_format("at most %g", most).text, isnan(cost) ? "" : verdict, "", "", "",
                NULL);
    number_cell(rows, round(100 * done->stolen));
    table_cell(rows, "%s", done->title);
    table_cell(rows, "%s", "");
}

static void add_costs(table *rows, const programme *ran)
{
    const heat *largest = NULL;
    double overhead = NAN, overhead_before = NAN, bytes = NAN;
    for (const heat *done = ran->heats; done < ran->heats + ran->count; done++) {
        const size_t cnas = place_of(done, "march", "cnas"), fast = place_of(done, "size", "fast");
        if (cnas < done->contenders) {
            add_cost(rows, done, "cnas, time over that of its FFTs",
                     time_over_ffts(done, ran->cases, cnas), 1.4);
        }
        if (fast < done->contenders) {
            largest = done;
            overhead_before = overhead;
            overhead = time_over_ffts(done, ran->cases, fast);
            bytes = heat_result(done, ran->cases, fast, "peak_bytes") /
                    (double)settings_points(done->settings);
        }
    }
    if (largest) {
        add_cost(rows, largest, "fast at the largest M, bytes a grid point", bytes, 600);
        add_cost(rows, largest, "fast at the largest M, growth of time over that of its FFTs",
                 overhead / overhead_before, 1.5);
    }
}

table *ratios_table(const programme *ran)
{
    table *rows = NULL;
    for (const heat *done = ran->heats; done < ran->heats + ran->count; done++) {
        for (size_t i = 0; i < done->pairings; i++) {
            if (!rows) {
                rows = table_create();
                table_cells(rows, "ratio", "measured", "target", "verdict", "quartile_1",
                            "quartile_3", "samples", "stolen_percent", "work", "against", NULL);
            }
            add_ratio(rows, done, ran->cases, done->pairs[i]);
        }
    }
    if (rows) {
        add_costs(rows, ran);
    }
    return rows;
}
