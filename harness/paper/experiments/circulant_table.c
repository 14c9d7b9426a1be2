/* Table 1. */
#include "harness/paper/circulant_cases.h"
#include "harness/report/cells.h"

static optimum measure(const study *self, size_t circulant)
{
    return scan_optimum(circulant_scan(self, circulant, GRID_TABLE_1), 0);
}

static optimum in_paper(const study *self, size_t circulant)
{
    return published_circulant(self->paper, paper_circulants[circulant].name);
}

static void declare(const study *self)
{
    for (size_t c = 0; c < CIRCULANT_COUNT; c++) {
        measure(self, c);
    }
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

static verdict judge(optimum ours, optimum theirs)
{
    verdict steps = verdict_of_number(ours.steps, theirs.steps);
    return isinf(ours.steps)
               ? steps
               : verdict_worst(steps, verdict_of_interval(ours.omegas, theirs.omegas));
}

static void judge_six(const study *self, report *out)
{
    interval ours = NO_INTERVAL;
    interval theirs = NO_INTERVAL;
    interval upper_ends = NO_INTERVAL;
    interval their_upper_ends = NO_INTERVAL;
    verdict worst = VERDICT_REPRODUCED;
    tally below_ten = {0};
    tally fewer = {0};
    for (size_t c = 0; c < SUPEROPTIMAL; c++) {
        optimum found = measure(self, c);
        optimum listed = in_paper(self, c);
        worst = verdict_worst(worst, judge(found, listed));
        interval_include(&ours, found.steps);
        interval_include(&theirs, listed.steps);
        interval_include(&upper_ends, found.omegas.high);
        interval_include(&their_upper_ends, listed.omegas.high);
        if (!isnan(found.steps)) {
            tally_add(&below_ten, found.steps < 10);
            tally_add(&fewer, found.steps == listed.steps - 1);
        }
    }
    report_claim(out,
                 (claim){"Table 1", "Steps and best ω of the first six circulants",
                         short_format("%s steps", range_text(theirs).text).text, worst},
                 "%s steps", range_text(ours).text);
    report_claim(out,
                 statement_claim("Table 1", "Those six take fewer than 10 steps", "all", below_ten),
                 "%s", tally_text(below_ten).text);
    if (self->tier != TIER_QUICK) {
        report_text(
            out,
            "Of the first six circulants, %zu take exactly one step fewer than published. "
            "Their intervals end at ω = %s, against the published %s. One step more or "
            "less moves the ends of such an interval far, as Figure 1 shows. A larger time step "
            "adds steps, but then misses the published spectra: see the evidence for the assumed "
            "time steps.",
            fewer.held, range_text(upper_ends).text, range_text(their_upper_ends).text);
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
    judge_six(self, out);
    optimum ours = measure(self, SUPEROPTIMAL);
    optimum theirs = in_paper(self, SUPEROPTIMAL);
    report_claim(
        out,
        (claim){"Table 1", "Steps and best ω of the superoptimal circulant",
                short_format("%g at %s", theirs.steps, omegas_text(theirs.omegas).text).text,
                judge(ours, theirs)},
        "%s%s%s", measured_text(ours.steps, PLAIN).text, isfinite(ours.steps) ? " at " : "",
        omegas_text(ours.omegas).text);
}

const experiment table_1_experiment = {
    "table-1", "CNAS-GMRES with seven circulants", SECTION_TABLES, 0, declare, present};
