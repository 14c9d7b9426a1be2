/* Figure 1. */
#include "harness/paper/counts.h"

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

static void draw(const study *self, report *out, const omega_scan *scans)
{
    table *data = table_create();
    table_cells(data, "omega", NULL);
    for (size_t a = 0; a < ORDER_COUNT; a++) {
        table_cell(data, "α = %g", paper_orders[a]);
    }
    for (size_t k = 0; k < json_array_size(scans[0].omegas); k++) {
        double omega = number_at(scans[0].omegas, k);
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
    tally steep = NO_CASES, flat = NO_CASES, rising = NO_CASES;
    const json_t *omegas = scans[0].omegas;
    const double first = number_at(omegas, 0),
                 last = number_at(omegas, json_array_size(omegas) - 1);
    for (size_t a = 0; a < ORDER_COUNT; a++) {
        const double fewest = scan_fewest_steps(scans[a]);
        tally_compare(&steep, scan_steps(scans[a], first), MUCH_MORE, fewest);
        tally_compare(&flat, scan_steps(scans[a], last), LITTLE_MORE, fewest);
        for (size_t k = 0; a > 0 && k < json_array_size(omegas); k++) {
            const double omega = number_at(omegas, k);
            tally_compare(&rising, scan_steps(scans[a], omega), MORE,
                          scan_steps(scans[a - 1], omega));
        }
    }
    report_claim(out, tendency("Figure 1", "Steps rise rapidly as ω tends to 0", "yes", steep),
                 "%s at ω = %g", factors_text(steep).text, first);
    report_claim(out, tendency("Figure 1", "Steps grow very slowly for large ω", "yes", flat),
                 "%s at ω = %g", factors_text(flat).text, last);
    report_claim(out, tendency("Figure 1", "A larger α takes more steps, ω by ω", "yes", rising),
                 "%s", factors_text(rising).text);
}

static void judge_optimum(report *out, const omega_scan *scans)
{
    table *shown = table_create();
    table_cells(shown, "α", "Fewest steps", "Best ω", "Steps at ω = 0.5", "Steps at ω = 2.5", NULL);
    interval_match ends = NO_INTERVAL_MATCH;
    for (size_t a = 0; a < ORDER_COUNT; a++) {
        optimum best = scan_optimum(scans[a], 0);
        table_cells(shown, number_text(paper_orders[a]).text, measured_text(best.steps, PLAIN).text,
                    omegas_text(best.omegas).text,
                    measured_text(scan_steps(scans[a], 0.5), PLAIN).text,
                    measured_text(scan_steps(scans[a], 2.5), PLAIN).text, NULL);
        interval_match_add(&ends, best.omegas, published_best);
    }
    report_text(out,
                "Steps are whole numbers, so the best ω is an interval. Depending on α, it starts "
                "at ω = %s and ends at %s:",
                range_text(ends.lower.measured).text, range_text(ends.upper.measured).text);
    report_table(out, "figure-1-evidence", shown, NULL);
    judge_ends(out, "Figure 1", "DNLS", PREDICTION, ends);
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

const experiment figure_1_experiment = {"figure-1", "steps of CNAS-GMRES against ω",
                                        SECTION_FIGURES, .present = present};
