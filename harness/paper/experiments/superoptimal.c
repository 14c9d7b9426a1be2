/* Why the superoptimal circulant is slow: the paper's guess, and the evidence for another cause. */
#include "harness/paper/circulant_cases.h"
#include "harness/paper/tasks/extremes.h"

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

static short_text scan_text(double steps)
{
    return isinf(steps) ? short_format("over %d", SCAN_STEP_LIMIT) : measured_text(steps, PLAIN);
}

static void present(const study *self, report *out)
{
    double within = fewest_steps(self, SUPEROPTIMAL, GRID_TABLE_1);
    double beyond = fewest_steps(self, SUPEROPTIMAL, GRID_BEYOND);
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
    tally poor = NO_CASES, explained = NO_CASES;
    for (size_t c = 0; c < SUPEROPTIMAL; c++) {
        tally_compare(&poor, within, MUCH_MORE, fewest_steps(self, c, GRID_TABLE_1));
    }
    tally_compare(&explained, within, MORE, beyond);
    report_claim(out,
                 tendency("Table 1", "The superoptimal circulant performs poorly", "yes", poor),
                 "against the others %s", factors_text(poor).text);
    report_claim(out,
                 tendency("Table 1", "The best ω of the superoptimal circulant may lie beyond 4",
                          "a conjecture", explained),
                 "%s steps beyond 4, %s within", scan_text(beyond).text, scan_text(within).text);
}

const experiment superoptimal_experiment = {"superoptimal",
                                            "the superoptimal circulant at low frequencies",
                                            SECTION_FURTHER, .present = present};
