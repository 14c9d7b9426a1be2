/* Figures 6 to 9 and 14 to 17: the solution over space and time, and its error. */
#include "harness/paper/counts.h"
#include "harness/paper/tasks/field.h"
#include "harness/paper/tasks/time_error.h"
#include "harness/paper/wave.h"

/* A variant is a family of four figures and an order within it. */
enum { ORDERS = 4, LAST = ORDERS - 1, DNLS = 0, CNLS = ORDERS };

static const double alphas[ORDERS] = {1.1, 1.5, 1.9, 2};

/* Section 6.1 gives this size; section 6.2 says only "very small". */
static const double published_error = 1e-4;

static bool is_coupled(const study *self)
{
    return self->variant >= CNLS;
}

static size_t order_of(const study *self)
{
    return (size_t)self->variant % ORDERS;
}

typedef struct grid {
    int points, steps;
    double tau;
} grid;

static grid grid_of(const study *self)
{
    const int steps = is_coupled(self) ? 600 : 200;
    return self->tier == TIER_QUICK ? (grid){160, steps / 4, 0.04} : (grid){800, steps, 0.01};
}

static json_t *march_settings(const study *self, size_t order)
{
    const grid size = grid_of(self);
    return json_pack("{ss sf si sf si ss}", "problem", is_coupled(self) ? "cnls" : "dnls", "alpha",
                     alphas[order], "points", size.points, "tau", size.tau, "steps", size.steps,
                     "solver", "cnas");
}

static const json_t *field_results(const study *self, size_t order)
{
    const json_t *results = case_results(self, &field_task, march_settings(self, order), UNTIMED);
    return wave_is_whole(results, is_coupled(self) ? 2 : 1) ? results : NULL;
}

/* The paper's GE stands for the exact solution of the scheme. A march whose systems are solved to
 * the rounding floor is that too, at a small part of the cost. */
static json_t *iterated_reference(const study *self)
{
    return with_setting(march_settings(self, order_of(self)), "reference", json_string("fast"));
}

static bool uses_lu(const study *self)
{
    json_t *settings = iterated_reference(self);
    const bool lacking = plan_lacks(self->cases, &field_error_task, settings);
    json_decref(settings);
    return self->tier != TIER_STANDARD || lacking;
}

static const json_t *error_results(const study *self, bool lu)
{
    return case_results(self, &field_error_task,
                        lu ? march_settings(self, order_of(self)) : iterated_reference(self),
                        UNTIMED);
}

static table *tabulate(const json_t *results, bool coupled)
{
    const json_t *nodes = json_object_get(results, "x"), *times = json_object_get(results, "t");
    table *data = table_create();
    table_cells(data, "x", "t", "u", "error_u", coupled ? "v" : NULL, "error_v", NULL);
    for (size_t n = 0; n < json_array_size(times); n++) {
        for (size_t j = 0; j < json_array_size(nodes); j++) {
            table_row(data);
            table_cell(data, "%.6g", number_at(nodes, j));
            table_cell(data, "%.6g", number_at(times, n));
            for (size_t c = 0; c <= (size_t)coupled; c++) {
                table_cell(data, "%.4f", wave_sample(results, "modulus", c, n, j));
                table_cell(data, "%.3g", wave_sample(results, "error", c, n, j));
            }
        }
    }
    return data;
}

/* Tries whether the first `count` values, one for each order, rise or fall with alpha, and returns
 * them as text. */
static short_text try_trend(tally *cases, const double values[], size_t count, bool rising)
{
    short_text list = {""};
    for (size_t k = 0; k < count; k++) {
        if (k > 0) {
            tally_compare(cases, values[rising ? k : k - 1], MORE, values[rising ? k - 1 : k]);
        }
        list = short_format("%s%s%s", list.text, k > 0 ? ", " : "",
                            isinf(values[k]) ? "never" : short_format("%.2g", values[k]).text);
    }
    return list;
}

static void judge_single(const char *source, const wave waves[], report *out)
{
    double heights[ORDERS], widths[ORDERS];
    for (size_t k = 0; k < ORDERS; k++) {
        heights[k] = waves[k].height_change;
        widths[k] = waves[k].width_change;
    }
    tally cases = NO_CASES, stable = NO_CASES;
    const short_text height = try_trend(&cases, heights, ORDERS, false);
    const short_text width = try_trend(&cases, widths, ORDERS, false);
    report_claim(out, tendency(source, "The wave's shape changes more for smaller α", "yes", cases),
                 "height by %s; width by %s", height.text, width.text);
    tally_same(&stable, waves[LAST].heights);
    report_claim(out, tendency(source, "The height is stable at α = 2", "yes", stable),
                 "changes by %.2g%%", 100 * heights[LAST]);
}

static void judge_coupled(const char *source, const wave waves[], report *out)
{
    double speeds[ORDERS], collisions[ORDERS];
    short_text reflections[ORDERS];
    tally faster = NO_CASES, earlier = NO_CASES, reflected = NO_CASES;
    for (size_t k = 0; k < ORDERS; k++) {
        const double time = waves[k].reflection_time;
        speeds[k] = waves[k].speed;
        collisions[k] = waves[k].collision_time;
        reflections[k] = isfinite(time) ? short_format("t = %.1f", time) : short_format("none");
        tally_add(&reflected, time, (isfinite(time) != 0) == (alphas[k] >= 1.9));
    }
    const short_text speed = try_trend(&faster, speeds, ORDERS, true);
    const short_text time = try_trend(&earlier, collisions, ORDERS, false);
    report_claim(out, tendency(source, "The waves move faster for larger α", "yes", faster),
                 "speed %s", speed.text);
    report_claim(out, tendency(source, "The waves collide earlier for larger α", "yes", earlier),
                 "t = %s", time.text);
    /* The time step of these figures was inferred from this. */
    report_claim(out,
                 (claim){source, "The walls reflect the waves", "at α = 1.9 and 2",
                         verdict_of_tendency(reflected), CALIBRATION},
                 "%s, %s, %s, %s", reflections[0].text, reflections[1].text, reflections[2].text,
                 reflections[3].text);
}

static void judge_family(const study *self, report *out)
{
    const char *source = is_coupled(self) ? "Figures 14-17" : "Figures 6-9";
    const json_t *classical = field_results(self, LAST);
    wave waves[ORDERS];
    double distances[ORDERS];
    for (size_t k = 0; k < ORDERS; k++) {
        const json_t *results = field_results(self, k);
        waves[k] = wave_of(results);
        distances[k] = wave_distance(results, classical);
    }
    /* The distance of α = 2 from itself shows no trend. */
    tally nearer = NO_CASES;
    const short_text list = try_trend(&nearer, distances, LAST, false);
    report_claim(
        out,
        tendency(source, "The waves tend to the classical ones as α tends to 2", "yes", nearer),
        "distance %s", list.text);
    (is_coupled(self) ? judge_coupled : judge_single)(source, waves, out);
    report_text(
        out,
        "The scoreboard's rows for %s list α = 1.1, 1.5, 1.9 and 2 in turn. The distance "
        "is the relative 2-norm, over space and time, between the modulus of u and that "
        "at α = 2, so it has three values. %s",
        source,
        is_coupled(self)
            ? "A wave's position is the centroid of its mass, and its speed is the mean speed up "
              "to t = 0.5. The waves collide when their positions cross. A wave counts as "
              "reflected once it has turned and come back a distance of more than 1."
            : "The height of the wave is its largest modulus. Its width is the square of its mass "
              "divided by the integral of the fourth power of its modulus. The scoreboard gives "
              "the largest relative change of each during the march.");
}

static void present(const study *self, report *out)
{
    const bool coupled = is_coupled(self), lu = uses_lu(self);
    const json_t *results = error_results(self, lu);
    const double alpha = alphas[order_of(self)], error = number_named(results, "largest_error");
    const grid size = grid_of(self);
    if (!isnan(error) && report_is_writing(out)) {
        report_figure(out, self->name, "field", tabulate(results, coupled),
                      json_pack("{sf ss}", "alpha", alpha, "reference", lu ? "by GE" : "exact"));
        report_text(out,
                    "The %s problem at α = %g, M = %d, N = %d and τ = %g. Left: the modulus of the "
                    "solution by CNAS-GMRES (ω = 0.5, tolerance 1e-6). Right: the error that the "
                    "solver adds, which is at most %.1e over all nodes and levels. It is the "
                    "distance from a march with the same grid and time step, in which %s.",
                    coupled ? "CNLS" : "DNLS", alpha, size.points, size.steps, size.tau, error,
                    lu ? "dense LU solves each system"
                       : "`fast` solves each system to the rounding floor (the full tier uses "
                         "dense LU, as the paper does)");
    }
    const double gap =
        self->tier != TIER_FULL
            ? NAN
            : fabs(number_named(error_results(self, false), "largest_error") - error);
    if (!isnan(gap)) {
        report_text(out,
                    "With `fast` in place of dense LU, as in the standard tier, that error changes "
                    "by %.1e.",
                    gap);
    }
    present_time_errors(out, "A small error of the solver",
                        (const json_t *[]){field_results(self, order_of(self))}, 1);
    report_claim(out,
                 (claim){short_format("Figure %zu", order_of(self) + (coupled ? 14 : 6)).text,
                         "A march with CNAS-GMRES stays near one with exact solves",
                         coupled ? "very small (taken as 1e-4)" : "about 1e-4",
                         verdict_of_error(error, published_error), PREDICTION},
                 "%.1e", error);
    if (order_of(self) == LAST) {
        judge_family(self, out);
    }
}

#define FIELD_FIGURE(number, variant, summary)                                                     \
    const experiment figure_##number##_experiment = {"figure-" #number, summary, SECTION_FIGURES,  \
                                                     variant, .present = present}

FIELD_FIGURE(6, DNLS, "DNLS solution and error at α = 1.1");
FIELD_FIGURE(7, DNLS + 1, "DNLS solution and error at α = 1.5");
FIELD_FIGURE(8, DNLS + 2, "DNLS solution and error at α = 1.9");
FIELD_FIGURE(9, DNLS + 3, "DNLS solution and error at α = 2");
FIELD_FIGURE(14, CNLS, "CNLS solutions and errors at α = 1.1");
FIELD_FIGURE(15, CNLS + 1, "CNLS solutions and errors at α = 1.5");
FIELD_FIGURE(16, CNLS + 2, "CNLS solutions and errors at α = 1.9");
FIELD_FIGURE(17, CNLS + 3, "CNLS solutions and errors at α = 2");
