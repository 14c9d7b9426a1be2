/* Table 1. */
#include "harness/paper/circulant_cases.h"

static optimum measure(const study *self, size_t circulant)
{
    return scan_optimum(circulant_scan(self, circulant, GRID_TABLE_1), 0);
}

static optimum in_paper(const study *self, size_t circulant)
{
    return published_circulant(self->paper, paper_circulants[circulant].name);
}

static void show_table(const study *self, report *out)
{
    table *shown = table_create();
    table *tidy = table_create();
    table_cells(shown, "Circulant matrix", "IT", "published", "ω", "published", NULL);
    table_cells(tidy, "tier", "circulant", "status", "points", "iterations", "omega_low",
                "omega_high", "published_iterations", "published_omega_low", "published_omega_high",
                NULL);
    for (size_t c = 0; c < CIRCULANT_COUNT; c++) {
        optimum ours = measure(self, c);
        optimum theirs = in_paper(self, c);
        table_cells(shown, paper_circulants[c].label, measured_text(ours.steps, PLAIN).text,
                    published_text(theirs.steps, PLAIN).text, omegas_text(ours.omegas).text,
                    omegas_text(theirs.omegas).text, NULL);
        table_cells(tidy, tier_name(self->tier), NULL);
        table_cell(tidy, "%s", paper_circulants[c].name);
        table_cell(tidy, "%s", status_text(ours.steps));
        tidy_numbers(tidy, 7,
                     (double[]){(double)table_1_size(self), ours.steps, ours.omegas.low,
                                ours.omegas.high, theirs.steps, theirs.omegas.low,
                                theirs.omegas.high});
    }
    report_table(out, self->name, shown, tidy);
}

static void judge_circulants(const study *self, report *out, size_t first, size_t end,
                             const char *subject, claim_role role)
{
    match steps = NO_MATCH;
    interval_match ends = NO_INTERVAL_MATCH;
    for (size_t c = first; c < end; c++) {
        match_add(&steps, measure(self, c).steps, in_paper(self, c).steps);
        interval_match_add(&ends, measure(self, c).omegas, in_paper(self, c).omegas);
    }
    report_claim(out,
                 (claim){"Table 1", short_format("Steps, %s", subject).text,
                         range_text(steps.published).text, verdict_of_match(steps), role},
                 "%s: %s", range_text(steps.measured).text, match_text(steps).text);
    judge_ends(out, "Table 1", subject, role, ends);
}

static void judge_six(const study *self, report *out)
{
    tally below_ten = NO_CASES;
    tally one_fewer = NO_CASES;
    for (size_t c = 0; c < SUPEROPTIMAL; c++) {
        const double steps = measure(self, c).steps;
        tally_add(&below_ten, steps, steps < 10);
        tally_add(&one_fewer, steps, steps == in_paper(self, c).steps - 1);
    }
    /* These gave the grid of the scan, and were evidence for τ and for the preconditioner's side.
     */
    judge_circulants(self, out, 0, SUPEROPTIMAL, "first six circulants", CALIBRATION);
    report_claim(out, law("Table 1", "All those six take fewer than 10 steps", "all", below_ten),
                 "%s", tally_text(below_ten).text);
    if (self->tier != TIER_QUICK) {
        report_text(
            out,
            "Among the first six circulants, %s take exactly one step fewer than published. "
            "The evidence for the assumed time steps shows how the counts depend on τ.",
            tally_text(one_fewer).text);
    }
}

static void present(const study *self, report *out)
{
    show_table(self, out);
    report_text(out,
                "DNLS with α = %g and M = %zu (the paper's is %d). IT is the fewest steps over a "
                "scan of ω from 0.01 to 4, and the interval is the longest run of scanned values "
                "that gives it. The scan gives up on an ω after %d steps.",
                TABLE_1_ORDER, table_1_size(self), TABLE_1_PAPER_SIZE, SCAN_STEP_LIMIT);
    const double skipped =
        number_named(circulant_scan(self, SUPEROPTIMAL, GRID_TABLE_1).results, "skipped");
    if (skipped > 0) {
        report_text(
            out,
            "For the superoptimal circulant the search brackets the minimum, and leaves out "
            "%.0f values that lie beyond worse ones. The full tier tries them all.",
            skipped);
    }
    judge_six(self, out);
    judge_circulants(self, out, SUPEROPTIMAL, CIRCULANT_COUNT, "superoptimal circulant",
                     PREDICTION);
}

const experiment table_1_experiment = {"table-1", "CNAS-GMRES with seven circulants",
                                       SECTION_TABLES, .present = present};
