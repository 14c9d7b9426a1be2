/* Figure 12. */
#include "harness/paper/counts.h"
#include "harness/report/cells.h"

enum { PLAIN_GMRES, SOLVER_COUNT = 3, PANEL_COUNT = 3, LARGEST_RHO = 64 };

static const char *const solvers[SOLVER_COUNT] = {"gmres", "nass", "cnas"};
static const double orders[PANEL_COUNT] = {1.1, 1.5, 1.9};

static size_t size_of(const study *self)
{
    return self->tier == TIER_QUICK ? 200 : 1600;
}

static int next_rho(const study *self, int rho)
{
    return rho * (self->tier == TIER_QUICK ? 8 : 2);
}

static double steps_of(const study *self, size_t panel, size_t solver, int rho)
{
    json_t *settings = level_settings("cnls", orders[panel], size_of(self), solvers[solver]);
    with_setting(settings, "rho", json_real(rho));
    return solver == PLAIN_GMRES ? solve_steps(self, settings)
                                 : scan_fewest_steps(scan_omegas(self, settings, GRID_TENTHS));
}

static table *gather(const study *self)
{
    table *data = table_create();
    table_cells(data, "rho", NULL);
    for (size_t panel = 0; panel < PANEL_COUNT; panel++) {
        for (size_t solver = 0; solver < SOLVER_COUNT; solver++) {
            table_cell(data, "%s %g", solvers[solver], orders[panel]);
        }
    }
    for (int rho = 1; rho <= LARGEST_RHO; rho = next_rho(self, rho)) {
        table_row(data);
        table_cell(data, "%d", rho);
        for (size_t panel = 0; panel < PANEL_COUNT; panel++) {
            for (size_t solver = 0; solver < SOLVER_COUNT; solver++) {
                figure_number(data, steps_of(self, panel, solver, rho));
            }
        }
    }
    return data;
}

static void declare(const study *self)
{
    table_free(gather(self));
}

static void judge_level(const study *self, report *out)
{
    tally fewer = {0};
    interval gains = NO_INTERVAL;
    for (size_t panel = 0; panel < PANEL_COUNT; panel++) {
        for (int rho = 1; rho <= LARGEST_RHO; rho = next_rho(self, rho)) {
            for (size_t solver = PLAIN_GMRES + 1; solver < SOLVER_COUNT; solver++) {
                double gain =
                    steps_of(self, panel, PLAIN_GMRES, rho) / steps_of(self, panel, solver, rho);
                if (!isnan(gain)) {
                    tally_add(&fewer, gain > 1);
                    interval_include(&gains, gain);
                }
            }
        }
    }
    report_claim(
        out,
        statement_claim("Figure 12", "NASS and CNAS take fewer steps than GMRES", "all ρ", fewer),
        "%s, by a factor of %s", tally_text(fewer).text, range_text(gains).text);
}

static void judge_growth(const study *self, report *out)
{
    tally harder = {0};
    tally slower = {0};
    interval added_plain = NO_INTERVAL;
    interval added_preconditioned = NO_INTERVAL;
    for (size_t panel = 0; panel < PANEL_COUNT; panel++) {
        double added[SOLVER_COUNT];
        for (size_t solver = 0; solver < SOLVER_COUNT; solver++) {
            added[solver] =
                steps_of(self, panel, solver, LARGEST_RHO) - steps_of(self, panel, solver, 1);
            if (isnan(added[solver] + added[PLAIN_GMRES])) {
                continue;
            }
            tally_add(&harder, added[solver] > 0);
            interval_include(solver == PLAIN_GMRES ? &added_plain : &added_preconditioned,
                             added[solver]);
            if (solver != PLAIN_GMRES) {
                tally_add(&slower, added[solver] < added[PLAIN_GMRES]);
            }
        }
    }
    report_claim(out,
                 statement_claim("Figure 12", "ρ = 64 takes more steps than ρ = 1", "all", harder),
                 "%s curves", tally_text(harder).text);
    report_claim(out,
                 statement_claim("Figure 12", "NASS and CNAS grow more slowly with ρ than GMRES",
                                 "all α", slower),
                 "%s; they add %s steps, GMRES %s", tally_text(slower).text,
                 range_text(added_preconditioned).text, range_text(added_plain).text);
}

/* Steps at the largest rho over steps at rho = 1. */
static short_text growth_text(const study *self, size_t solver)
{
    interval factors = NO_INTERVAL;
    for (size_t panel = 0; panel < PANEL_COUNT; panel++) {
        interval_include(&factors, steps_of(self, panel, solver, LARGEST_RHO) /
                                       steps_of(self, panel, solver, 1));
    }
    return range_text(factors);
}

static void present(const study *self, report *out)
{
    report_figure(out, self->name, "steps-rho", gather(self), NULL);
    report_text(out,
                "CNLS with M = %zu: steps for u plus steps for v. NASS and CNAS solve each system "
                "at its best ω from a scan between 0.1 and 4. The inner CG steps of NASS are not "
                "counted. A solve that did not converge has no point.",
                size_of(self));
    report_text(out,
                "The scoreboard judges growth with ρ by the steps that are added. As a factor from "
                "ρ = 1 to 64, it is %s for GMRES, %s for NASS and %s for CNAS, depending on α.",
                growth_text(self, 0).text, growth_text(self, 1).text, growth_text(self, 2).text);
    judge_level(self, out);
    judge_growth(self, out);
}

const experiment figure_12_experiment = {
    "figure-12", "steps against the nonlinearity ρ", SECTION_FIGURES, 0, declare, present};
