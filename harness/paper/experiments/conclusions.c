/* What the paper concludes from its step counts, put to the measured and the published ones. */
#include "harness/paper/size_curves.h"
#include "harness/paper/solver_grid.h"
#include "harness/support/allocate.h"

typedef double (*quantity)(const study *self, cell_source from, cell at);

static double gmres_steps(const study *self, cell_source from, cell at)
{
    return from(self, RIVAL_GMRES, at).steps;
}

static double cnas_steps(const study *self, cell_source from, cell at)
{
    return from(self, RIVAL_CNAS, at).steps;
}

static double gain(const study *self, cell_source from, cell at)
{
    return gmres_steps(self, from, at) / cnas_steps(self, from, at);
}

static tally acceleration(const study *self, cell_source from)
{
    tally cases = NO_CASES;
    cell at;
    for (size_t k = 0; (at = cell_at(self, k)).points; k++) {
        tally_compare(&cases, gmres_steps(self, from, at), MUCH_MORE, cnas_steps(self, from, at));
    }
    return cases;
}

typedef enum direction { ALONG_M, ALONG_ALPHA } direction;

typedef struct line {
    size_t count;
    double values[ORDER_COUNT];
} line;

/* The values on the line of cells that starts at `first`; none if no line starts there. */
static line line_from(const study *self, cell_source from, quantity value, cell first,
                      direction along)
{
    line found = {0};
    if (along == ALONG_M ? first.points != grid_sizes(self)[0] : first.alpha != paper_orders[0]) {
        return found;
    }
    cell at;
    for (size_t k = 0; (at = cell_at(self, k)).points; k++) {
        const bool on_line = along == ALONG_M ? at.alpha == first.alpha : at.points == first.points;
        /* The paper says nothing of how GMRES goes on behind its dashes. */
        if (on_line && (value == cnas_steps || !is_dash(self, at))) {
            found.values[found.count++] = value(self, from, at);
        }
    }
    return found;
}

/* CNAS's steps along each line of the tables and, where measured, of Figures 2 and 11. */
static tally spread(const study *self, cell_source from, direction along)
{
    tally cases = NO_CASES;
    for (size_t k = 0; cell_at(self, k).points; k++) {
        const line steps = line_from(self, from, cnas_steps, cell_at(self, k), along);
        interval range = NO_INTERVAL;
        for (size_t j = 0; j < steps.count; j++) {
            interval_include(&range, steps.values[j]);
        }
        if (steps.count > 0) {
            tally_same(&cases, range);
        }
    }
    for (int coupled = 0; from == cell_measured && coupled <= 1; coupled++) {
        const size_curves curves = size_curves_of(self, coupled);
        (along == ALONG_M ? curves_same_in_size : curves_same_in_order)(&curves, &cases);
    }
    return cases;
}

static tally spread_in_size(const study *self, cell_source from)
{
    return spread(self, from, ALONG_M);
}

static tally spread_in_order(const study *self, cell_source from)
{
    return spread(self, from, ALONG_ALPHA);
}

static tally growth(const study *self, cell_source from, quantity value, wording words)
{
    tally cases = NO_CASES;
    for (size_t k = 0; cell_at(self, k / 2).points; k++) {
        const line found = line_from(self, from, value, cell_at(self, k / 2), (direction)(k % 2));
        const size_t stride = words == MORE ? 1 : found.count - 1;
        for (size_t j = stride; found.count > 1 && j < found.count; j += stride) {
            tally_compare(&cases, found.values[j], words, found.values[j - stride]);
        }
    }
    return cases;
}

static tally plain_growth(const study *self, cell_source from)
{
    return growth(self, from, gmres_steps, MUCH_MORE);
}

static tally gain_growth(const study *self, cell_source from)
{
    return growth(self, from, gain, MORE);
}

/* As cell_measured, but leaves out the figures. */
static effort cell_alone(const study *self, rival which, cell at)
{
    return cell_measured(self, which, at);
}

static void present(const study *self, report *out)
{
    static const struct {
        const char *source, *statement;
        tally (*test)(const study *self, cell_source from);
    } statements[] = {
        {"Abstract", "CNAS cuts the steps of GMRES significantly", acceleration},
        {"Abstract", "The steps of CNAS-GMRES are independent of M", spread_in_size},
        {"Abstract", "The steps of CNAS-GMRES are almost insensitive to α", spread_in_order},
        {"Tables 3 to 7", "The steps of GMRES grow quickly with α and with M", plain_growth},
        {"Tables 3 to 7", "CNAS gains more for larger α and M", gain_growth},
    };
    const study unreduced = at_paper_sizes(self);
    table *shown = table_create();
    table_cells(shown, "Conclusion", "In the paper's tables", "In ours", "With Figures 2 and 11",
                NULL);
    for (size_t k = 0; k < COUNT_OF(statements); k++) {
        const short_text theirs = factors_text(statements[k].test(&unreduced, cell_published));
        const tally ours = statements[k].test(self, cell_measured);
        const tally tables = statements[k].test(self, cell_alone);
        table_cells(shown, statements[k].statement, theirs.text, factors_text(tables).text,
                    ours.tried > tables.tried ? factors_text(ours).text : "", NULL);
        report_claim(out,
                     tendency(statements[k].source, statements[k].statement, theirs.text, ours),
                     "%s", factors_text(ours).text);
    }
    report_table(out, self->name, shown, NULL);
    report_text(
        out,
        "Each entry says in how many cases a conclusion holds, and gives the range of the ratios "
        "between the step counts that were compared. A case is a cell of Tables 3 to 7 or, for a "
        "conclusion about growth, a series of cells in which only M or only α changes. A series of "
        "GMRES counts ends where the paper's GMRES no longer converged. The abstract speaks "
        "of all the experiments, so "
        "its claims on M and α are judged on the tables together with the curves of Figures 2 and "
        "11, for which "
        "the paper's text gives no numbers.");
}

const experiment conclusions_experiment = {
    "conclusions", "what the paper concludes from its counts", SECTION_FURTHER, .present = present};
