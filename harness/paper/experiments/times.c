/* The times of Tables 3 to 7, judged by their order and their growth with M. */
#include "harness/paper/solver_grid.h"
#include "harness/report/cells.h"

static void declare(const study *self)
{
    for (rival which = 0; which < RIVAL_COUNT; which++) {
        declare_rival(self, which);
    }
}

static void draw(const study *self, report *out)
{
    table *data = table_create();
    table_cells(data, "solver", "alpha", "points", "measured", "published", NULL);
    for (rival which = 0; which < RIVAL_COUNT; which++) {
        for (size_t a = 0; a < ORDER_COUNT; a++) {
            for (const size_t *points = grid_sizes(self); *points != 0; points++) {
                table_cells(data, rival_solver(which), NULL);
                tidy_numbers(data, 2, (double[]){paper_orders[a], (double)*points});
                figure_number(data, cell_measured(self, which, paper_orders[a], *points).seconds);
                figure_number(data, cell_published(self, which, paper_orders[a], *points).seconds);
            }
        }
    }
    report_figure(out, self->name, "times", data, NULL);
    report_text(out, "The times of Tables 3 to 7, one line for each α; for plain GMRES a larger α "
                     "lies higher. A solve that did not converge or was not run has no point. The "
                     "machines differ, so compare slopes and order between the panels.");
}

/* The cells in which `slow` finished and took longer than `fast`. */
static tally slower(const study *self, cell_source cell, rival slow, rival fast)
{
    tally cases = {0};
    for (size_t a = 0; a < ORDER_COUNT; a++) {
        for (const size_t *points = grid_sizes(self); *points != 0; points++) {
            double longer = cell(self, slow, paper_orders[a], *points).seconds;
            double shorter = cell(self, fast, paper_orders[a], *points).seconds;
            if (isfinite(longer) && isfinite(shorter)) {
                tally_add(&cases, longer > shorter);
            }
        }
    }
    return cases;
}

static void judge_order(const study *self, report *out, rival slow, rival fast)
{
    const study unreduced = at_paper_sizes(self);
    tally ours = slower(self, cell_measured, slow, fast);
    tally theirs = slower(&unreduced, cell_published, slow, fast);
    short_text statement =
        short_format("%s always takes longer than %s", rival_label(slow), rival_label(fast));
    report_claim(out,
                 statement_claim("Tables 3 to 7", statement.text,
                                 short_format("%s cells", tally_text(theirs).text).text, ours),
                 "%s cells", tally_text(ours).text);
}

/* p in time ~ M^p: the mean over each doubling of M for which the paper and `cell` have times. */
static double exponent(const study *self, cell_source cell, cell_source other, rival which)
{
    double sum = 0;
    size_t count = 0;
    for (size_t a = 0; a < ORDER_COUNT; a++) {
        for (const size_t *points = grid_sizes(self); points[1] != 0; points++) {
            double growth = cell(self, which, paper_orders[a], points[1]).seconds /
                            cell(self, which, paper_orders[a], points[0]).seconds;
            double other_growth = other(self, which, paper_orders[a], points[1]).seconds /
                                  other(self, which, paper_orders[a], points[0]).seconds;
            if (isnormal(growth) && isnormal(other_growth)) {
                sum += log(growth) / log((double)points[1] / (double)points[0]);
                count++;
            }
        }
    }
    return count > 0 ? sum / (double)count : NAN;
}

static void judge_growth(const study *self, report *out, rival which)
{
    const study unreduced = at_paper_sizes(self);
    double ours = exponent(self, cell_measured, cell_published, which);
    double theirs = isnan(ours) ? exponent(&unreduced, cell_published, cell_published, which)
                                : exponent(self, cell_published, cell_measured, which);
    report_claim(out,
                 (claim){
                     "Tables 3 to 7",
                     short_format("The time of %s grows as Mᵖ", rival_label(which)).text,
                     short_format("p = %.2f", theirs).text,
                     verdict_of_number(ours, theirs),
                 },
                 "%s", isnan(ours) ? "not run" : short_format("p = %.2f", ours).text);
}

static void present(const study *self, report *out)
{
    draw(self, out);
    report_text(out, "The scoreboard compares times in the cells where both solvers finished, for "
                     "the paper's own tables as for the measured ones. Its exponent p is the mean "
                     "over the doublings of M that have both a measured and a published time.");
    judge_order(self, out, RIVAL_GMRES, RIVAL_CNAS);
    judge_order(self, out, RIVAL_GE, RIVAL_CNAS);
    judge_order(self, out, RIVAL_GE, RIVAL_GMRES);
    for (rival which = 0; which < RIVAL_COUNT; which++) {
        judge_growth(self, out, which);
    }
}

const experiment times_experiment = {"times", "time against M", SECTION_FURTHER,
                                     0,       declare,          present};
