/* Figures 2 and 11. The variant is the number of the figure. */
#include "harness/paper/counts.h"
#include "harness/report/cells.h"

static const size_t *sizes_of(const study *self)
{
    static const size_t reduced[] = {200, 400, 800, 0};
    static const size_t whole[] = {800, 1600, 3200, 6400, 12800, 25600, 0};
    return self->tier == TIER_QUICK ? reduced : whole;
}

static double fewest_steps(const study *self, size_t order, size_t points)
{
    json_t *settings =
        level_settings(self->variant == 2 ? "dnls" : "cnls", paper_orders[order], points, "cnas");
    return scan_fewest_steps(scan_omegas(self, settings, GRID_FINE));
}

static void declare(const study *self)
{
    for (size_t a = 0; a < ORDER_COUNT; a++) {
        for (const size_t *points = sizes_of(self); *points != 0; points++) {
            fewest_steps(self, a, *points);
        }
    }
}

static void judge(const study *self, report *out)
{
    tally flat = {0};
    tally rising = {0};
    interval factors = NO_INTERVAL;
    for (size_t a = 0; a < ORDER_COUNT; a++) {
        interval curve = NO_INTERVAL;
        for (const size_t *points = sizes_of(self); *points != 0; points++) {
            double steps = fewest_steps(self, a, *points);
            double below = a > 0 ? fewest_steps(self, a - 1, *points) : NAN;
            interval_include(&curve, steps);
            if (!isnan(steps + below)) {
                tally_add(&rising, steps >= below);
            }
        }
        if (!isnan(curve.low)) {
            tally_add(&flat, almost_the_same(curve));
            interval_include(&factors, curve.high / curve.low);
        }
    }
    short_text source = short_format("Figure %d", self->variant);
    report_claim(
        out, statement_claim(source.text, "Steps stay almost the same as M grows", "all α", flat),
        "%s; they vary by a factor of %s", tally_text(flat).text, range_text(factors).text);
    report_claim(out,
                 statement_claim(source.text, "A larger α gives a higher curve", "all", rising),
                 "no lower in %s pairs", tally_text(rising).text);
}

static void present(const study *self, report *out)
{
    table *data = table_create();
    table_cells(data, "points", NULL);
    for (size_t a = 0; a < ORDER_COUNT; a++) {
        table_cell(data, "α = %g", paper_orders[a]);
    }
    for (const size_t *points = sizes_of(self); *points != 0; points++) {
        table_row(data);
        table_cell(data, "%zu", *points);
        for (size_t a = 0; a < ORDER_COUNT; a++) {
            figure_number(data, fewest_steps(self, a, *points));
        }
    }
    report_figure(out, self->name, "steps-size", data, NULL);
    report_text(out,
                "%s at its best ω from a scan between 0.01 and 4. The curves are shifted sideways "
                "a little, so that equal counts stay visible.",
                self->variant == 2 ? "The system is solved"
                                   : "Steps for u plus steps for v. Each system is solved");
    judge(self, out);
}

const experiment figure_2_experiment = {
    "figure-2", "steps of CNAS-GMRES against M, DNLS", SECTION_FIGURES, 2, declare, present};
const experiment figure_11_experiment = {
    "figure-11", "steps of CNAS-GMRES against M, CNLS", SECTION_FIGURES, 11, declare, present};
