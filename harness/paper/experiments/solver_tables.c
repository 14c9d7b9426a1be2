/* Tables 3 to 7. The variant is the index of alpha. */
#include "harness/paper/solver_grid.h"
#include "harness/report/cells.h"

static void declare(const study *self)
{
    for (rival which = 0; which < RIVAL_COUNT; which++) {
        for (const size_t *points = grid_sizes(self); *points != 0; points++) {
            cell_measured(self, which, paper_orders[self->variant], *points);
        }
    }
}

/* Fills the CPU and IT cells. As in the paper, a dash is a solve that did not converge. */
static void show_effort(table *shown, rival which, effort work, const char *absent)
{
    if (isfinite(work.seconds)) {
        table_cell(shown, "%.2e", work.seconds);
        table_cell(shown, "%s", which == RIVAL_GE ? "N/A" : short_format("%g", work.steps).text);
    } else {
        table_cell(shown, "%s", isinf(work.seconds) ? "–" : absent);
        table_cell(shown, "%s", isinf(work.seconds) ? "–" : "");
    }
}

static table *shown_table(const study *self, double alpha)
{
    table *shown = table_create();
    table_cells(shown, "M", NULL);
    for (const size_t *points = grid_sizes(self); *points != 0; points++) {
        table_cell(shown, "%zu: CPU", *points);
        table_cell(shown, "IT");
    }
    for (rival which = 0; which < RIVAL_COUNT; which++) {
        table_cells(shown, rival_label(which), NULL);
        for (const size_t *points = grid_sizes(self); *points != 0; points++) {
            show_effort(shown, which, cell_measured(self, which, alpha, *points), "not run");
        }
        table_cells(shown, "(published)", NULL);
        for (const size_t *points = grid_sizes(self); *points != 0; points++) {
            show_effort(shown, which, cell_published(self, which, alpha, *points), "");
        }
    }
    return shown;
}

static table *tidy_table(const study *self, double alpha)
{
    table *tidy = table_create();
    table_cells(tidy, "tier", "solver", "status", "published_status", "alpha", "points", "seconds",
                "iterations", "published_seconds", "published_iterations", NULL);
    for (rival which = 0; which < RIVAL_COUNT; which++) {
        for (const size_t *points = grid_sizes(self); *points != 0; points++) {
            effort ours = cell_measured(self, which, alpha, *points);
            effort theirs = cell_published(self, which, alpha, *points);
            table_cells(tidy, tier_name(self->tier), NULL);
            table_cell(tidy, "%s", rival_solver(which));
            table_cell(tidy, "%s", status_text(ours.seconds));
            table_cell(tidy, "%s", status_text(theirs.seconds));
            tidy_numbers(tidy, 6,
                         (double[]){alpha, (double)*points, ours.seconds,
                                    which == RIVAL_GE ? NAN : ours.steps, theirs.seconds,
                                    theirs.steps});
        }
    }
    return tidy;
}

/* "22, 50, 110, –". */
static short_text row_of_counts(const study *self, cell_source cell, rival which)
{
    short_text list = {""};
    for (const size_t *points = grid_sizes(self); *points != 0; points++) {
        double steps = cell(self, which, paper_orders[self->variant], *points).steps;
        list = short_format("%s%s%s", list.text, list.text[0] != '\0' ? ", " : "",
                            isinf(steps) ? "–" : measured_text(steps, PLAIN).text);
    }
    return list;
}

static void judge(const study *self, report *out, rival which)
{
    const study paper_sizes = at_paper_sizes(self);
    double alpha = paper_orders[self->variant];
    verdict worst = VERDICT_REPRODUCED;
    for (const size_t *points = grid_sizes(self); *points != 0; points++) {
        worst = verdict_worst(worst,
                              verdict_of_number(cell_measured(self, which, alpha, *points).steps,
                                                cell_published(self, which, alpha, *points).steps));
    }
    report_claim(out,
                 (claim){short_format("Table %d", self->variant + 3).text,
                         short_format("Steps of %s, α = %g", rival_label(which), alpha).text,
                         row_of_counts(&paper_sizes, cell_published, which).text, worst},
                 "%s", row_of_counts(self, cell_measured, which).text);
}

static void present(const study *self, report *out)
{
    double alpha = paper_orders[self->variant];
    report_table(out, self->name, shown_table(self, alpha), tidy_table(self, alpha));
    report_text(out, "CNLS, both systems together. CPU is wall-clock seconds with the set-up: GE "
                     "uses all cores, the others one thread. A dash is a solve that did not "
                     "converge in 3000 steps for one system; *not run* is a case without a result "
                     "in this run. The published times are from another machine.");
    judge(self, out, RIVAL_GMRES);
    judge(self, out, RIVAL_CNAS);
}

#define SOLVER_TABLE(number, alpha)                                                                \
    const experiment table_##number##_experiment = {                                               \
        "table-" #number, "GMRES, CNAS-GMRES and GE at α = " #alpha,                               \
        SECTION_TABLES,   (number)-3,                                                              \
        declare,          present}

SOLVER_TABLE(3, 1.1);
SOLVER_TABLE(4, 1.3);
SOLVER_TABLE(5, 1.5);
SOLVER_TABLE(6, 1.7);
SOLVER_TABLE(7, 1.9);
