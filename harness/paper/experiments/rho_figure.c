/* Figure 12. */
#include "harness/paper/counts.h"

enum { PLAIN_GMRES, SOLVER_COUNT = 3, PANEL_COUNT = 3, LARGEST_RHO = 64, MOST_RHOS = 7 };

static const char *const solvers[SOLVER_COUNT] = {"gmres", "nass", "cnas"};
static const double orders[PANEL_COUNT] = {1.1, 1.5, 1.9};

typedef struct curves {
    size_t points, rhos;
    double steps[PANEL_COUNT][SOLVER_COUNT][MOST_RHOS];
} curves;

static table *gather(const study *self, curves *all)
{
    *all = (curves){.points = self->tier == TIER_QUICK ? 200 : 1600};
    table *data = table_create();
    table_cells(data, "rho", NULL);
    for (size_t k = 0; k < (size_t)PANEL_COUNT * SOLVER_COUNT; k++) {
        table_cell(data, "%s %g", solvers[k % SOLVER_COUNT], orders[k / SOLVER_COUNT]);
    }
    for (int rho = 1; rho <= LARGEST_RHO; rho *= self->tier == TIER_QUICK ? 8 : 2, all->rhos++) {
        table_row(data);
        table_cell(data, "%d", rho);
        for (size_t k = 0; k < (size_t)PANEL_COUNT * SOLVER_COUNT; k++) {
            const size_t panel = k / SOLVER_COUNT, solver = k % SOLVER_COUNT;
            json_t *settings = level_settings("cnls", orders[panel], all->points, solvers[solver]);
            with_setting(settings, "rho", json_real(rho));
            const double steps =
                solver == PLAIN_GMRES
                    ? plain_steps(self, settings)
                    : scan_fewest_steps(search_omegas(self, settings, GRID_TENTHS));
            all->steps[panel][solver][all->rhos] = steps;
            figure_number(data, steps);
        }
    }
    return data;
}

static void judge(const curves *all, report *out)
{
    tally fewer = NO_CASES, harder = NO_CASES, slower = NO_CASES;
    tally plain_growth = NO_CASES, growth = NO_CASES;
    const size_t last = all->rhos - 1;
    for (size_t k = 0; k < (size_t)PANEL_COUNT * SOLVER_COUNT; k++) {
        const double *plain = all->steps[k / SOLVER_COUNT][PLAIN_GMRES];
        const double *steps = all->steps[k / SOLVER_COUNT][k % SOLVER_COUNT];
        for (size_t r = 1; r <= last; r++) {
            tally_compare(&harder, steps[r], MORE, steps[r - 1]);
        }
        if (steps == plain) {
            tally_compare(&plain_growth, steps[last], MUCH_MORE, steps[0]);
            continue;
        }
        for (size_t r = 0; r <= last; r++) {
            tally_compare(&fewer, plain[r], MUCH_MORE, steps[r]);
        }
        tally_compare(&growth, steps[last], LITTLE_MORE, steps[0]);
        tally_compare(&slower, plain[last] / plain[0], MORE, steps[last] / steps[0]);
    }
    const struct {
        const char *statement;
        tally cases;
    } rows[] = {
        {"NASS and CNAS take very few steps, and GMRES very many", fewer},
        {"A larger ρ takes more steps", harder},
        {"The steps of GMRES grow quickly with ρ", plain_growth},
        {"The steps of NASS and CNAS grow slowly with ρ", growth},
        {"NASS and CNAS grow more slowly with ρ than GMRES", slower},
    };
    for (size_t k = 0; k < sizeof rows / sizeof rows[0]; k++) {
        report_claim(out, tendency("Figure 12", rows[k].statement, "yes", rows[k].cases), "%s",
                     factors_text(rows[k].cases).text);
    }
    report_text(out,
                "From ρ = 1 to %d the steps grow by a factor of %s for GMRES, and of %s for NASS "
                "and CNAS.",
                LARGEST_RHO, range_text(plain_growth.values).text, range_text(growth.values).text);
}

static void present(const study *self, report *out)
{
    curves all;
    report_figure(out, self->name, "steps-rho", gather(self, &all), NULL);
    report_text(out,
                "CNLS with M = %zu: steps for u plus steps for v, in real arithmetic and from a "
                "zero guess. NASS and CNAS solve each system at its best ω from a scan between 0.1 "
                "and 4. The inner CG steps of NASS are not counted. A solve that did not converge "
                "has no point.",
                all.points);
    judge(&all, out);
}

const experiment figure_12_experiment = {"figure-12", "steps against the nonlinearity ρ",
                                         SECTION_FIGURES, .present = present};
