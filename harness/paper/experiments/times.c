/* The times of Tables 3 to 7, judged by their order and their growth with M. */
#include "harness/paper/solver_grid.h"

static void draw(const study *self, report *out)
{
    table *data = table_create();
    table_cells(data, "solver", "alpha", "points", "measured", "published", NULL);
    for (rival which = 0; which < RIVAL_COUNT; which++) {
        cell at;
        for (size_t k = 0; (at = cell_at(self, k)).points; k++) {
            table_cells(data, rival_solver(which), NULL);
            tidy_numbers(data, 2, (double[]){at.alpha, (double)at.points});
            figure_number(data, cell_measured(self, which, at).seconds);
            figure_number(data, cell_published(self, which, at).seconds);
        }
    }
    report_figure(out, self->name, "times", data, NULL);
    report_text(out,
                "The times of Tables 3 to 7, one line for each α. The lines of plain GMRES are "
                "labelled with their α. A solve that did not converge or was not run has no point. "
                "The machines differ, so compare slopes and order between the panels.");
}

/* The cells in which `slow` takes longer than each rival before it in the order CNAS, GMRES, GE.
 * The paper's dashes have no time, and are left out. */
static tally slowest(const study *self, cell_source from, rival slow)
{
    tally cases = NO_CASES;
    cell at;
    for (size_t k = 0; (at = cell_at(self, k)).points; k++) {
        double others = from(self, RIVAL_CNAS, at).seconds;
        if (slow == RIVAL_GE && !is_dash(self, at)) {
            others = larger(others, from(self, RIVAL_GMRES, at).seconds);
        }
        if (slow == RIVAL_GE || !is_dash(self, at)) {
            tally_compare(&cases, from(self, slow, at).seconds, MORE, others);
        }
    }
    return cases;
}

static void judge_order(const study *self, report *out, rival slow, const char *statement)
{
    const study unreduced = at_paper_sizes(self);
    const tally ours = slowest(self, cell_measured, slow);
    const short_text theirs = tally_text(slowest(&unreduced, cell_published, slow));
    report_text(out, "\"%s\" holds in %s of the paper's own cells, and in %s of ours.", statement,
                theirs.text, tally_text(ours).text);
    report_claim(out, law("Tables 3 to 7", statement, theirs.text, ours), "%s",
                 factors_text(ours).text);
}

/* The geometric mean of the factor in time, over the doublings of M that the paper has timed. */
static double growth(const study *self, cell_source from, rival which)
{
    double sum = 0, count = 0;
    cell at;
    for (size_t k = 1; (at = cell_at(self, k)).points; k++) {
        const cell before = cell_at(self, k - 1);
        if (before.alpha == at.alpha && isfinite(cell_published(self, which, at).seconds)) {
            sum += log(from(self, which, at).seconds / from(self, which, before).seconds);
            count++;
        }
    }
    return exp(sum / count);
}

static void present(const study *self, report *out)
{
    draw(self, out);
    judge_order(self, out, RIVAL_GMRES, "GMRES always takes longer than CNAS-GMRES");
    judge_order(self, out, RIVAL_GE, "GE takes longest in all tests");
    report_text(out, "On the scoreboard, the growth of a time is the factor by which it rises when "
                     "M doubles, as a geometric mean over all doublings that the paper has timed. "
                     "The claims on GE need the cells of the full tier.");
    const study unreduced = at_paper_sizes(self);
    for (rival which = 0; which < RIVAL_COUNT; which++) {
        const double ours = growth(self, cell_measured, which);
        const double theirs = growth(&unreduced, cell_published, which);
        report_claim(
            out,
            (claim){"Tables 3 to 7",
                    short_format("Growth of the time of %s as M doubles", rival_label(which)).text,
                    short_format("factor %.3g", theirs).text, verdict_of_number(ours, theirs),
                    PREDICTION},
            "factor %.3g", ours);
    }
}

const experiment times_experiment = {"times", "time against M", SECTION_FURTHER,
                                     .present = present};
