/* Figures 6 to 9 and 14 to 17: the solution over space and time, and its error. */
#include "harness/paper/tasks/field.h"
#include "harness/paper/wave.h"
#include "harness/report/cells.h"
#include "harness/studies/reproduction/experiment.h"
#include "harness/support/text.h"

#include <math.h>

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

static const json_t *add_case(const study *self, const task *work, size_t order)
{
    const grid size = grid_of(self);
    json_t *settings =
        json_pack("{ss sf si sf si ss}", "problem", is_coupled(self) ? "cnls" : "dnls", "alpha",
                  alphas[order], "points", size.points, "tau", size.tau, "steps", size.steps,
                  "solver", "cnas");
    return plan_results(self->cases, plan_add(self->cases, work, settings, UNTIMED));
}

/* The last figure of a family also compares the four orders, which needs no dense march. */
static void declare(const study *self)
{
    add_case(self, &field_error_task, order_of(self));
    for (size_t k = 0; order_of(self) == LAST && k < ORDERS; k++) {
        add_case(self, &field_task, k);
    }
}

static table *tabulate(const json_t *results, bool coupled)
{
    const json_t *nodes = json_object_get(results, "x"), *times = json_object_get(results, "t");
    table *data = table_create();
    table_cells(data, "x", "t", "u", "error_u", coupled ? "v" : NULL, "error_v", NULL);
    for (size_t n = 0; n < json_array_size(times); n++) {
        for (size_t j = 0; j < json_array_size(nodes); j++) {
            table_row(data);
            table_cell(data, "%.6g", json_number_value(json_array_get(nodes, j)));
            table_cell(data, "%.6g", json_number_value(json_array_get(times, n)));
            for (size_t c = 0; c <= (size_t)coupled; c++) {
                table_cell(data, "%.4f", wave_sample(results, "modulus", c, n, j));
                table_cell(data, "%.3g", wave_sample(results, "error", c, n, j));
            }
        }
    }
    return data;
}

/* Tries whether `values`, one for each order, rise (sign 1) or fall (sign -1) with alpha, and
 * returns them as text. */
static short_text try_trend(tally *cases, const double values[], int sign)
{
    for (size_t k = 0; k < LAST; k++) {
        tally_add(cases, sign * values[k + 1] > sign * values[k]);
    }
    return short_format("%.2g, %.2g, %.2g, %.2g", values[0], values[1], values[2], values[3]);
}

static void judge_trend(report *out, claim row, const char *quantity, const double values[],
                        int sign)
{
    tally cases = {0};
    const short_text list = try_trend(&cases, values, sign);
    row.verdict = verdict_of_statement(cases.held, cases.tried);
    report_claim(out, row, "%s %s", quantity, list.text);
}

static void judge_single(const char *source, const wave waves[], report *out)
{
    double heights[ORDERS], widths[ORDERS];
    for (size_t k = 0; k < ORDERS; k++) {
        heights[k] = waves[k].height_change;
        widths[k] = waves[k].width_change;
    }
    tally cases = {0};
    const short_text height = try_trend(&cases, heights, -1), width = try_trend(&cases, widths, -1);
    report_claim(
        out, statement_claim(source, "The wave's shape changes more for smaller α", "yes", cases),
        "height by %s; width by %s", height.text, width.text);
    report_claim(out,
                 (claim){source, "The height is stable at α = 2", "constant",
                         verdict_of_number(1 + heights[LAST], 1)},
                 "changes by %.2g%%", 100 * heights[LAST]);
}

static void judge_coupled(const char *source, const wave waves[], report *out)
{
    double speeds[ORDERS], collisions[ORDERS];
    short_text reflections[ORDERS];
    size_t agreed = 0;
    for (size_t k = 0; k < ORDERS; k++) {
        const double time = waves[k].reflection_time;
        speeds[k] = waves[k].speed;
        collisions[k] = waves[k].collision_time;
        reflections[k] = isfinite(time) ? short_format("t = %.1f", time) : short_format("none");
        agreed += (isfinite(time) != 0) == (alphas[k] >= 1.9);
    }
    claim row = {.source = source,
                 .statement = "The waves move faster for larger α",
                 .published = "rises with α"};
    judge_trend(out, row, "speed", speeds, 1);
    row.statement = "The waves collide earlier for larger α";
    row.published = "falls with α";
    judge_trend(out, row, "t =", collisions, -1);
    report_claim(out,
                 (claim){source, "The walls reflect the waves (τ was inferred from this)",
                         "at α = 1.9 and 2", verdict_of_statement(agreed, ORDERS)},
                 "%s, %s, %s, %s", reflections[0].text, reflections[1].text, reflections[2].text,
                 reflections[3].text);
}

static void judge_family(const study *self, report *out)
{
    const char *source = is_coupled(self) ? "Figures 14-17" : "Figures 6-9";
    claim row = {source, "The waves tend to the classical ones as α tends to 2", "yes",
                 VERDICT_NOT_RUN};
    const json_t *classical = add_case(self, &field_task, LAST);
    wave waves[ORDERS];
    double distances[ORDERS];
    for (size_t k = 0; k < ORDERS; k++) {
        const json_t *results = add_case(self, &field_task, k);
        if (!results || !classical) {
            report_claim(out, row, "a case failed");
            return;
        }
        waves[k] = wave_of(results);
        distances[k] = wave_distance(results, classical);
    }
    judge_trend(out, row, "distance", distances, -1);
    (is_coupled(self) ? judge_coupled : judge_single)(source, waves, out);
    report_text(out,
                "The scoreboard's rows for %s list α = 1.1, 1.5, 1.9 and 2 in turn. The distance "
                "is the relative 2-norm, over space and time, between the modulus of u and that "
                "at α = 2. %s",
                source,
                is_coupled(self)
                    ? "A wave's position is the centroid of its mass, and its speed the mean up to "
                      "t = 0.5. The waves collide when their positions cross, and one is reflected "
                      "when it comes back by more than 1."
                    : "The height is the largest modulus, and the width the squared mass over the "
                      "integral of the fourth power. Their change is relative, and the largest of "
                      "the run.");
}

static void present(const study *self, report *out)
{
    const json_t *results = add_case(self, &field_error_task, order_of(self));
    const bool coupled = is_coupled(self);
    const double alpha = alphas[order_of(self)];
    const grid size = grid_of(self);
    const short_text source = short_format("Figure %zu", order_of(self) + (coupled ? 14 : 6));
    claim row = {source.text, "A march with CNAS-GMRES stays near one with GE",
                 coupled ? "very small (taken as 1e-4)" : "about 1e-4", VERDICT_NOT_RUN};
    if (results) {
        const double error = json_number_value(json_object_get(results, "largest_error"));
        report_figure(out, self->name, "field", tabulate(results, coupled),
                      json_pack("{sf}", "alpha", alpha));
        report_text(out,
                    "The %s problem at α = %g, M = %d, N = %d and τ = %g. Left: the modulus of the "
                    "solution by CNAS-GMRES (ω = 0.5, tolerance 1e-6). Right: its distance from a "
                    "march with dense LU, at most %.1e over all nodes and levels.",
                    coupled ? "CNLS" : "DNLS", alpha, size.points, size.steps, size.tau, error);
        row.verdict = verdict_of_error(error, published_error);
        report_claim(out, row, "%.1e", error);
    } else {
        report_claim(out, row, "a case failed");
    }
    if (order_of(self) == LAST) {
        judge_family(self, out);
    }
}

#define FIELD_FIGURE(number, variant, summary)                                                     \
    const experiment figure_##number##_experiment = {"figure-" #number, summary, SECTION_FIGURES,  \
                                                     variant,           declare, present}

FIELD_FIGURE(6, DNLS, "DNLS solution and error at α = 1.1");
FIELD_FIGURE(7, DNLS + 1, "DNLS solution and error at α = 1.5");
FIELD_FIGURE(8, DNLS + 2, "DNLS solution and error at α = 1.9");
FIELD_FIGURE(9, DNLS + 3, "DNLS solution and error at α = 2");
FIELD_FIGURE(14, CNLS, "CNLS solutions and errors at α = 1.1");
FIELD_FIGURE(15, CNLS + 1, "CNLS solutions and errors at α = 1.5");
FIELD_FIGURE(16, CNLS + 2, "CNLS solutions and errors at α = 1.9");
FIELD_FIGURE(17, CNLS + 3, "CNLS solutions and errors at α = 2");
