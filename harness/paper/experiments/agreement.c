/* All published counts against the measured ones, and what the paper concludes from them. */
#include "harness/paper/solver_grid.h"
#include "harness/report/cells.h"
#include "harness/support/allocate.h"

static void declare(const study *self)
{
    declare_rival(self, RIVAL_GMRES);
    declare_rival(self, RIVAL_CNAS);
}

/* The steps of Tables 3 to 7, measured or published. */
enum { MAX_SIZES = 4 };
typedef struct step_grid {
    size_t sizes;
    double steps[RIVAL_GE][ORDER_COUNT][MAX_SIZES];
} step_grid;

static step_grid gather(const study *self, cell_source cell)
{
    step_grid grid = {0};
    for (const size_t *points = grid_sizes(self); *points != 0; points++, grid.sizes++) {
        for (rival which = 0; which < RIVAL_GE; which++) {
            for (size_t a = 0; a < ORDER_COUNT; a++) {
                grid.steps[which][a][grid.sizes] =
                    cell(self, which, paper_orders[a], *points).steps;
            }
        }
    }
    return grid;
}

/* A statement put to a grid, with the factors that were found on the way. */
typedef struct finding {
    tally cases;
    interval factors;
} finding;

static void note(finding *found, double factor, bool held)
{
    if (!isnan(factor)) {
        tally_add(&found->cases, held);
    }
    if (isfinite(factor)) {
        interval_include(&found->factors, factor);
    }
}

static finding acceleration(const step_grid *grid)
{
    finding found = {{0, 0}, NO_INTERVAL};
    for (size_t a = 0; a < ORDER_COUNT; a++) {
        for (size_t m = 0; m < grid->sizes; m++) {
            double gain = grid->steps[RIVAL_GMRES][a][m] / grid->steps[RIVAL_CNAS][a][m];
            note(&found, gain, gain > 1);
        }
    }
    return found;
}

static finding spread(const step_grid *grid, bool along_sizes)
{
    finding found = {{0, 0}, NO_INTERVAL};
    for (size_t line = 0; line < (along_sizes ? ORDER_COUNT : grid->sizes); line++) {
        interval steps = NO_INTERVAL;
        for (size_t k = 0; k < (along_sizes ? grid->sizes : ORDER_COUNT); k++) {
            interval_include(&steps, along_sizes ? grid->steps[RIVAL_CNAS][line][k]
                                                 : grid->steps[RIVAL_CNAS][k][line]);
        }
        note(&found, steps.high / steps.low, almost_the_same(steps));
    }
    return found;
}

static finding spread_in_size(const step_grid *grid)
{
    return spread(grid, true);
}

static finding spread_in_order(const step_grid *grid)
{
    return spread(grid, false);
}

/* From each cell to its next in alpha and its next in M. */
static finding plain_growth(const step_grid *grid)
{
    const double(*steps)[MAX_SIZES] = grid->steps[RIVAL_GMRES];
    finding found = {{0, 0}, NO_INTERVAL};
    for (size_t a = 0; a < ORDER_COUNT; a++) {
        for (size_t m = 0; m < grid->sizes; m++) {
            double in_order = a + 1 < ORDER_COUNT ? steps[a + 1][m] / steps[a][m] : NAN;
            double in_size = m + 1 < grid->sizes ? steps[a][m + 1] / steps[a][m] : NAN;
            note(&found, in_order, in_order > 1);
            note(&found, in_size, in_size > 1);
        }
    }
    return found;
}

static short_text finding_text(finding found)
{
    return short_format("%s, factor %s", tally_text(found.cases).text,
                        range_text(found.factors).text);
}

static void judge(const study *self, report *out, const step_grid *ours)
{
    static const struct {
        const char *source, *statement;
        finding (*test)(const step_grid *grid);
    } statements[] = {
        {"Abstract", "CNAS cuts the steps of GMRES (Tables 3 to 7)", acceleration},
        {"Abstract", "The steps of CNAS-GMRES are independent of M", spread_in_size},
        {"Abstract", "The steps of CNAS-GMRES are almost insensitive to α", spread_in_order},
        {"Tables 3 to 7", "The steps of GMRES grow with α and with M", plain_growth},
    };
    const study unreduced = at_paper_sizes(self);
    const step_grid theirs = gather(&unreduced, cell_published);
    for (size_t k = 0; k < COUNT_OF(statements); k++) {
        finding found = statements[k].test(ours);
        report_claim(out,
                     statement_claim(statements[k].source, statements[k].statement,
                                     finding_text(statements[k].test(&theirs)).text, found.cases),
                     "%s", finding_text(found).text);
    }
}

/* Adds one rival's points to `data`. Counts the equal cells, and finds the range of ratios. */
static finding compare(const study *self, rival which, table *data)
{
    finding found = {{0, 0}, NO_INTERVAL};
    for (size_t a = 0; a < ORDER_COUNT; a++) {
        for (const size_t *points = grid_sizes(self); *points != 0; points++) {
            double ours = cell_measured(self, which, paper_orders[a], *points).steps;
            double theirs = cell_published(self, which, paper_orders[a], *points).steps;
            if (isfinite(ours + theirs)) {
                note(&found, ours / theirs, ours == theirs);
                table_cells(data, rival_solver(which), NULL);
                tidy_numbers(data, 4, (double[]){paper_orders[a], (double)*points, theirs, ours});
            }
        }
    }
    return found;
}

static void present(const study *self, report *out)
{
    table *data = table_create();
    table_cells(data, "solver", "alpha", "points", "published", "measured", NULL);
    finding plain = compare(self, RIVAL_GMRES, data);
    finding cnas = compare(self, RIVAL_CNAS, data);
    report_figure(out, self->name, "agreement", data, NULL);
    report_text(out,
                "Every cell of Tables 3 to 7 that converged both here and in the paper; equal "
                "points cover each other. Of the CNAS-GMRES counts, %s are exactly the published "
                "ones. Measured over published is %s for CNAS-GMRES, and %s for the %zu cells of "
                "plain GMRES, whose counts depend strongly on the assumed time step.",
                tally_text(cnas.cases).text, range_text(cnas.factors).text,
                range_text(plain.factors).text, plain.cases.tried);
    report_text(out, "The scoreboard puts each of the paper's conclusions from these tables to the "
                     "published and to the measured counts alike. It gives the cases in which it "
                     "holds, and the factors between the counts that were compared.");
    const step_grid ours = gather(self, cell_measured);
    judge(self, out, &ours);
}

const experiment agreement_experiment = {
    "agreement", "published against measured counts", SECTION_FURTHER, 0, declare, present};
