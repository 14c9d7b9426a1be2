/* Why the superoptimal circulant is slow: the paper's guess, and the evidence for another cause. */
#include "harness/paper/circulant_cases.h"
#include "harness/paper/tasks/extremes.h"
#include "harness/report/cells.h"

static double extreme(const study *self, size_t circulant, const char *name)
{
    return extreme_of(self, circulant_settings(circulant, table_1_size(self)), name);
}

static double fewest_steps(const study *self, size_t circulant, omega_grid grid)
{
    return scan_fewest_steps(circulant_scan(self, circulant, grid));
}

static table *gather(const study *self)
{
    table *rows = table_create();
    table_cells(rows, "Circulant matrix", "Eigenvalue at frequency 0", "IT", NULL);
    for (size_t c = 0; c < CIRCULANT_COUNT; c++) {
        table_cells(rows, paper_circulants[c].label,
                    measured_text(extreme(self, c, "circulant_lowest"), SCIENTIFIC).text,
                    measured_text(fewest_steps(self, c, GRID_TABLE_1), PLAIN).text, NULL);
    }
    return rows;
}

static void declare(const study *self)
{
    table_free(gather(self));
    fewest_steps(self, SUPEROPTIMAL, GRID_BEYOND);
}

static short_text scan_text(double steps)
{
    return isinf(steps) ? short_format("over %d", SCAN_STEP_LIMIT) : measured_text(steps, PLAIN);
}

static void present(const study *self, report *out)
{
    double within = fewest_steps(self, SUPEROPTIMAL, GRID_TABLE_1);
    double beyond = fewest_steps(self, SUPEROPTIMAL, GRID_BEYOND);
    double strang = fewest_steps(self, STRANG, GRID_TABLE_1);
    report_table(out, self->name, gather(self), NULL);
    report_text(out,
                "The system of Table 1, M = %zu. The solution is smooth, so a circulant must match "
                "T at low frequencies, on the scale of the shift ω + 1. The smallest eigenvalue of "
                "T is at most %s, and the superoptimal circulant puts %s in its place. Its "
                "eigenvalues are those of T. Chan's circulant of T² over those of T. Chan's of T. "
                "At low frequencies both come mostly from cutting T off at the walls, and their "
                "quotient grows with the norm of T.",
                table_1_size(self),
                measured_text(extreme(self, STRANG, "toeplitz_lowest"), SCIENTIFIC).text,
                measured_text(extreme(self, SUPEROPTIMAL, "circulant_lowest"), PLAIN).text);
    report_text(out,
                "The paper suggests instead that the best ω lies beyond 4. The fewest steps are %s "
                "for ω up to 4, and %s for ω = 8, 32, 128 and 512. The circulant here is the "
                "minimiser of ‖I − C⁻¹T‖ in the Frobenius norm. The paper does not say how it "
                "builds its own, so a difference from its count cannot be traced further.",
                scan_text(within).text, scan_text(beyond).text);
    size_t tried = isnan(within + strang) ? 0U : 1U;
    tally poor = {!almost_the_same((interval){strang, within}), tried};
    report_claim(
        out, statement_claim("Table 1", "The superoptimal circulant performs poorly", "yes", poor),
        "%s steps against Strang's %s", scan_text(within).text, scan_text(strang).text);
    tally explained = {beyond < within, isnan(within + beyond) ? 0U : 1U};
    report_claim(
        out, statement_claim("Table 1", "Its best ω may lie beyond 4", "a conjecture", explained),
        "%s steps beyond 4, %s within", scan_text(beyond).text, scan_text(within).text);
}

const experiment superoptimal_experiment = {
    "superoptimal", "why the superoptimal circulant is slow", SECTION_FURTHER, 0, declare, present};
