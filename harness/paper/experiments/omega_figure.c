/* Figure 1. */
#include "harness/paper/counts.h"
#include "harness/report/cells.h"

/* From the paper's text. */
static const interval published_best = {2.2, 2.8};

static size_t size_of(const study *self)
{
    return self->tier == TIER_QUICK ? 800 : 6400;
}

static omega_scan scan_of(const study *self, size_t order)
{
    return scan_omegas(self, level_settings("dnls", paper_orders[order], size_of(self), "cnas"),
                       GRID_WIDE);
}

static void declare(const study *self)
{
    for (size_t a = 0; a < ORDER_COUNT; a++) {
        scan_of(self, a);
    }
}

static void draw(const study *self, report *out, const omega_scan *scans)
{
    table *data = table_create();
    table_cells(data, "omega", NULL);
    for (size_t a = 0; a < ORDER_COUNT; a++) {
        table_cell(data, "α = %g", paper_orders[a]);
    }
    for (size_t k = 0; k < scan_length(scans[0]); k++) {
        double omega = scan_omega(scans[0], k);
        table_row(data);
        figure_number(data, omega);
        for (size_t a = 0; a < ORDER_COUNT; a++) {
            figure_number(data, scan_steps(scans[a], omega));
        }
    }
    report_figure(
        out, self->name, "steps-omega", data,
        json_pack("{sf sf}", "band_low", published_best.low, "band_high", published_best.high));
    report_text(out,
                "DNLS with M = %zu. The right panel repeats the left with ω on a logarithmic axis. "
                "The grey band is where the paper puts the optimum, %s.",
                size_of(self), omegas_text(published_best).text);
}

static void judge_shape(report *out, const omega_scan *scans)
{
    tally steep = {0};
    tally flat = {0};
    tally rising = {0};
    interval near_zero = NO_INTERVAL;
    interval far_end = NO_INTERVAL;
    for (size_t a = 0; a < ORDER_COUNT; a++) {
        double fewest = scan_fewest_steps(scans[a]);
        if (isnan(fewest)) {
            continue;
        }
        double first = scan_steps(scans[a], scan_omega(scans[a], 0));
        double last = scan_steps(scans[a], scan_omega(scans[a], scan_length(scans[a]) - 1));
        tally_add(&steep, !almost_the_same((interval){fewest, first}));
        tally_add(&flat, almost_the_same((interval){fewest, last}));
        interval_include(&near_zero, first / fewest);
        interval_include(&far_end, last / fewest);
        if (a > 0 && scans[a - 1].results != NULL) {
            tally_add(&rising, fewest >= scan_fewest_steps(scans[a - 1]));
        }
    }
    report_claim(out,
                 statement_claim("Figure 1", "Steps rise fast as ω tends to 0", "all α", steep),
                 "%s times the fewest at ω = 0.01", range_text(near_zero).text);
    report_claim(out, statement_claim("Figure 1", "Steps grow slowly for large ω", "all α", flat),
                 "%s times the fewest at ω = 8", range_text(far_end).text);
    report_claim(out, statement_claim("Figure 1", "A larger α takes more steps", "all α", rising),
                 "no fewer in %s pairs", tally_text(rising).text);
}

static void judge_optimum(report *out, const omega_scan *scans)
{
    table *shown = table_create();
    table_cells(shown, "α", "Fewest steps", "Best ω", "Steps at ω = 0.5", "Steps at ω = 2.5", NULL);
    verdict worst = VERDICT_REPRODUCED;
    interval starts = NO_INTERVAL;
    interval ends = NO_INTERVAL;
    for (size_t a = 0; a < ORDER_COUNT; a++) {
        optimum best = scan_optimum(scans[a], 0);
        table_cells(shown, number_text(paper_orders[a]).text, measured_text(best.steps, PLAIN).text,
                    omegas_text(best.omegas).text,
                    measured_text(scan_steps(scans[a], 0.5), PLAIN).text,
                    measured_text(scan_steps(scans[a], 2.5), PLAIN).text, NULL);
        worst = verdict_worst(worst, verdict_of_interval(best.omegas, published_best));
        interval_include(&starts, best.omegas.low);
        interval_include(&ends, best.omegas.high);
    }
    report_text(out,
                "Steps are whole numbers, so the minimum is a plateau. Depending on α, it starts "
                "at ω = %s and ends at %s:",
                range_text(starts).text, range_text(ends).text);
    report_table(out, "figure-1-evidence", shown, NULL);
    report_claim(
        out, (claim){"Figure 1", "The best ω for every α", omegas_text(published_best).text, worst},
        "a plateau that starts at %s and ends at %s", range_text(starts).text,
        range_text(ends).text);
}

static void present(const study *self, report *out)
{
    omega_scan scans[ORDER_COUNT];
    for (size_t a = 0; a < ORDER_COUNT; a++) {
        scans[a] = scan_of(self, a);
    }
    draw(self, out, scans);
    judge_shape(out, scans);
    judge_optimum(out, scans);
}

const experiment figure_1_experiment = {
    "figure-1", "steps of CNAS-GMRES against ω", SECTION_FIGURES, 0, declare, present};
