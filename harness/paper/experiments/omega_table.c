/* Table 8. */
#include "harness/paper/solver_grid.h"
#include "harness/report/cells.h"

enum { COMPONENTS = 2 };
static const char *const component_names[COMPONENTS] = {"u", "v"};

static omega_scan scan_of(const study *self, double alpha, size_t points)
{
    return scan_omegas(self, level_settings("cnls", alpha, points, "cnas"), GRID_FINE);
}

static void declare(const study *self)
{
    declare_rival(self, RIVAL_CNAS);
    for (size_t a = 0; a < ORDER_COUNT; a++) {
        for (const size_t *points = grid_sizes(self); *points != 0; points++) {
            scan_of(self, paper_orders[a], *points);
        }
    }
}

typedef struct comparison {
    table *shown, *tidy;
    verdict worst;
    tally meeting;
    interval our_omegas, their_omegas;
} comparison;

static void compare_row(const study *self, comparison *all, double alpha, size_t component)
{
    table_row(all->shown);
    table_cell(all->shown, "α = %g, ω for %s", alpha, component_names[component]);
    for (const size_t *points = grid_sizes(self); *points != 0; points++) {
        optimum ours = scan_optimum(scan_of(self, alpha, *points), component);
        interval theirs = published_omegas(self->paper, alpha, *points, component);
        short_text found =
            isfinite(ours.steps) ? omegas_text(ours.omegas) : measured_text(ours.steps, PLAIN);
        table_cell(all->shown, "%s", found.text);
        table_cells(all->tidy, tier_name(self->tier), NULL);
        table_cell(all->tidy, "%s", component_names[component]);
        table_cell(all->tidy, "%s", status_text(ours.steps));
        tidy_numbers(all->tidy, 7,
                     (double[]){alpha, (double)*points, ours.steps, ours.omegas.low,
                                ours.omegas.high, theirs.low, theirs.high});
        verdict cell = verdict_of_interval(ours.omegas, theirs);
        all->worst = verdict_worst(all->worst, cell);
        if (cell != VERDICT_NOT_RUN) {
            tally_add(&all->meeting, cell != VERDICT_NOT_REPRODUCED);
        }
        interval_include(&all->our_omegas, ours.omegas.low);
        interval_include(&all->our_omegas, ours.omegas.high);
        interval_include(&all->their_omegas, theirs.low);
        interval_include(&all->their_omegas, theirs.high);
    }
    table_cells(all->shown, "(published)", NULL);
    for (const size_t *points = grid_sizes(self); *points != 0; points++) {
        table_cell(all->shown, "%s",
                   omegas_text(published_omegas(self->paper, alpha, *points, component)).text);
    }
}

/* If the published omegas are optimal, no other omega takes fewer steps than their midpoints. */
static void test_published_omegas(const study *self, report *out)
{
    table *shown = table_create();
    table_cells(shown, "α", "M", "IT at the published midpoints",
                short_format("IT at ω = %g", PLAIN_OMEGA).text, "IT at the best ω", NULL);
    tally as_good = {0};
    size_t better = 0;
    size_t optimal = 0;
    for (size_t a = 0; a < ORDER_COUNT; a++) {
        for (const size_t *points = grid_sizes(self); *points != 0; points++) {
            omega_scan scan = scan_of(self, paper_orders[a], *points);
            double midpoint = cell_measured(self, RIVAL_CNAS, paper_orders[a], *points).steps;
            double plain = scan_steps(scan, PLAIN_OMEGA);
            table_cells(shown, number_text(paper_orders[a]).text, short_format("%zu", *points).text,
                        measured_text(midpoint, PLAIN).text, measured_text(plain, PLAIN).text,
                        measured_text(scan_fewest_steps(scan), PLAIN).text, NULL);
            if (!isnan(midpoint + plain)) {
                tally_add(&as_good, plain <= midpoint);
                better += plain < midpoint;
                optimal += midpoint <= scan_fewest_steps(scan);
            }
        }
    }
    report_text(out,
                "Are the published values optimal? Their midpoints take the fewest steps of the "
                "scan in %zu of %zu cases. The single value ω = %g is at least as good as they are "
                "in %zu cases, and better in %zu:",
                optimal, as_good.tried, PLAIN_OMEGA, as_good.held, better);
    report_table(out, "table-8-evidence", shown, NULL);
}

static void present(const study *self, report *out)
{
    comparison all = {table_create(), table_create(), VERDICT_REPRODUCED,
                      {0, 0},         NO_INTERVAL,    NO_INTERVAL};
    table_cells(all.shown, "M", NULL);
    for (const size_t *points = grid_sizes(self); *points != 0; points++) {
        table_cell(all.shown, "%zu", *points);
    }
    table_cells(all.tidy, "tier", "component", "status", "alpha", "points", "iterations",
                "omega_low", "omega_high", "published_omega_low", "published_omega_high", NULL);
    for (size_t a = 0; a < ORDER_COUNT; a++) {
        for (size_t component = 0; component < COMPONENTS; component++) {
            compare_row(self, &all, paper_orders[a], component);
        }
    }
    report_table(out, self->name, all.shown, all.tidy);
    report_text(
        out,
        "CNLS. Each interval is the longest run of ω that takes the fewest steps, in a scan "
        "from 0.01 to 4. The paper does not say what range it searched here. Its intervals "
        "all lie within %s, which a narrow search would explain.",
        omegas_text(all.their_omegas).text);
    test_published_omegas(self, out);
    report_claim(out,
                 (claim){"Table 8", "Intervals of the best ω",
                         short_format("within %s", omegas_text(all.their_omegas).text).text,
                         all.worst},
                 "within %s; %s meet the published one", omegas_text(all.our_omegas).text,
                 tally_text(all.meeting).text);
}

const experiment table_8_experiment = {
    "table-8", "the best ω of CNAS-GMRES", SECTION_TABLES, 0, declare, present};
