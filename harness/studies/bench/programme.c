#include "harness/studies/bench/programme.h"

#include "harness/run/settings/settings.h"
#include "harness/studies/bench/contender.h"
#include "harness/studies/bench/inputs.h"
#include "harness/support/allocate.h"
#include "harness/support/clock.h"
#include "harness/support/text.h"

#include <glib.h>
#include <math.h>

static const contender contenders[] = {
    {"fast", "fast", NULL, 1, FNLS_MAX_SIZE, true},
    {"fast on 2 threads", "fast", NULL, 2, 0, true},
    {"tau", "tau", NULL, 1, FNLS_MAX_SIZE, true},
    {"cnas", "cnas", NULL, 1, FNLS_MAX_SIZE, true},
    {"fast in SciPy", "fast", "scipy", 1, FNLS_MAX_SIZE, true},
    {"cnas in SciPy", "cnas", "scipy", 1, FNLS_MAX_SIZE, true},
    {"cnas in Octave", "cnas", "octave", 1, FNLS_MAX_SIZE, true},
    {"nass", "nass", NULL, 1, 25600, false},
    {"nass-iteration", "nass-iteration", NULL, 1, 3200, false},
    {"gmres", "gmres", NULL, 1, 3200, false},
    {"ge", "ge", NULL, 1, 3200, false},
};

const contender *contender_at(size_t index)
{
    return index < COUNT_OF(contenders) ? &contenders[index] : NULL;
}

const contender *contender_labelled(const char *label)
{
    for (size_t i = 0; i < COUNT_OF(contenders); i++) {
        if (text_equal(label, contenders[i].label)) {
            return &contenders[i];
        }
    }
    return NULL;
}

double bench_tolerance(size_t index)
{
    return 1 / pow(100, (double)index + 1);
}

/* Measuring longer transforms takes minutes. */
enum { LARGEST_MEASURED = 1 << 18, MAX_SAMPLES = 64 };

static char *inputs_folder(const programme *self, size_t points)
{
    return text_format("%s/.inputs-%zu", self->folder, points);
}

static json_t *settings_of(const programme *self, const contender *who, size_t points)
{
    g_autofree char *inputs = inputs_folder(self, points);
    json_t *settings = allocated(json_pack(
        "{ss sf sI ss ss* sI ss so}", "problem", "cnls", "alpha", 1.9, "points", (json_int_t)points,
        "solver", who->solver, "rival", who->rival, "threads", (json_int_t)who->threads, "planning",
        points <= LARGEST_MEASURED ? "measure" : "estimate", "inputs",
        json_string_nocheck(inputs)));
    if (text_equal(who->solver, "nass-iteration")) {
        json_object_set_new(settings, "omega", json_string("optimal"));
    }
    return settings;
}

static size_t add_case(const programme *self, const contender *who, size_t points, json_t *more)
{
    json_t *settings = settings_of(self, who, points);
    json_object_update_new(settings, allocated(more));
    return plan_add(self->cases, who->rival ? &rival_task : &own_task, settings, TIMED);
}

static size_t solve_case(const programme *self, const contender *who, size_t points,
                         double tolerance)
{
    const int repeats = !who->marches || points > LARGEST_MEASURED ? 3 : 15;
    return add_case(self, who, points, json_pack("{sf si}", "tol", tolerance, "repeat", repeats));
}

static size_t march_case(const programme *self, const contender *who, size_t round)
{
    return add_case(self, who, self->points,
                    json_pack("{sf si sI sI}", "tol", BENCH_TOLERANCE, "repeat", 1, "steps",
                              (json_int_t)self->steps, "round", (json_int_t)round));
}

/* The contenders take turns, so that a slow spell of the machine falls on all of them. */
static void add_cases(const programme *self)
{
    for (const size_t *size = self->sizes; *size; size++) {
        plan_add(self->cases, &inputs_task, settings_of(self, contenders, *size), TIMED);
    }
    const contender *end = contenders + COUNT_OF(contenders);
    for (size_t round = 0; round < self->rounds; round++) {
        for (const contender *who = contenders; who < end && who->marches; who++) {
            march_case(self, who, round);
        }
    }
    for (size_t k = 0; k < self->precisions; k++) {
        for (const contender *who = contenders; who < end && who->marches; who++) {
            if (who->largest) {
                solve_case(self, who, self->points, bench_tolerance(k));
            }
        }
    }
    for (const size_t *size = self->sizes; *size; size++) {
        for (const contender *who = contenders; who < end; who++) {
            if (*size <= who->largest) {
                solve_case(self, who, *size, BENCH_TOLERANCE);
            }
        }
    }
}

programme programme_create(const char *folder, bool quick)
{
    static const size_t sizes[] = {800, 3200, 25600, 1 << 18, 1 << 20, 1 << 22, 0};
    static const size_t quick_sizes[] = {64, 256, 0};
    const programme self = quick
                               ? (programme){plan_create(), folder, true, quick_sizes, 64, 3, 5, 1}
                               : (programme){plan_create(), folder, false, sizes, 25600, 5, 100, 9};
    add_cases(&self);
    return self;
}

void programme_release(programme *self)
{
    for (const size_t *size = self->sizes; *size; size++) {
        g_autofree char *inputs = inputs_folder(self, *size);
        inputs_remove(inputs);
    }
    plan_free(self->cases);
}

/* The median over the cases of one of their results; NaN if they have none. */
static double median_of(const programme *self, const size_t *cases, size_t count, const char *key)
{
    double values[MAX_SAMPLES];
    for (size_t i = 0; i < count; i++) {
        const json_t *value = json_object_get(plan_results(self->cases, cases[i]), key);
        values[i] = json_is_number(value) ? json_number_value(value) : NAN;
    }
    return sample_quantile(values, count, 0.5);
}

static outcome gather(const programme *self, const size_t *cases, size_t count, double steps,
                      double tolerance)
{
    double samples[MAX_SAMPLES];
    size_t taken = 0;
    outcome result = {.median = NAN, .floor = NAN, .peak_bytes = NAN};
    for (size_t i = 0; i < count; i++) {
        const json_t *results = plan_results(self->cases, cases[i]);
        const json_t *residual = json_object_get(results, "residual");
        if (!json_is_number(residual) || json_number_value(residual) > tolerance) {
            result.failure = results ? "its recomputed residual misses the tolerance"
                                     : plan_error(self->cases, cases[i]);
            return result;
        }
        const json_t *list = json_object_get(results, "solve_samples");
        for (size_t k = 0; k < json_array_size(list) && taken < MAX_SAMPLES; k++) {
            samples[taken++] = json_number_value(json_array_get(list, k)) / steps;
        }
        result.version = settings_text(results, "version");
    }
    result.median = sample_quantile(samples, taken, 0.5);
    result.lower_quartile = sample_quantile(samples, taken, 0.25);
    result.upper_quartile = sample_quantile(samples, taken, 0.75);
    result.setup = median_of(self, cases, count, "setup_seconds");
    result.floor = median_of(self, cases, count, "floor_seconds") / steps;
    result.iterations = median_of(self, cases, count, "iterations") / steps;
    result.transforms = median_of(self, cases, count, "transforms") / steps;
    result.residual = median_of(self, cases, count, "residual");
    result.peak_bytes = median_of(self, cases, count, "peak_bytes");
    return result;
}

outcome solve_outcome(const programme *self, const contender *who, size_t points, double tolerance)
{
    const size_t index = solve_case(self, who, points, tolerance);
    return gather(self, &index, 1, 1, tolerance);
}

outcome march_outcome(const programme *self, const contender *who)
{
    size_t cases[MAX_SAMPLES];
    for (size_t round = 0; round < self->rounds; round++) {
        cases[round] = march_case(self, who, round);
    }
    return gather(self, cases, self->rounds, (double)self->steps, BENCH_TOLERANCE);
}
