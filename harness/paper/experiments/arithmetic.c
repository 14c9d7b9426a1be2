/* The paper's baseline, GMRES on the real block system, against GMRES on the complex one. */
#include "harness/paper/solver_grid.h"
#include "harness/report/cells.h"
#include "harness/support/allocate.h"

enum { SIZES_COMPARED = 2 };

static double complex_steps(const study *self, rival which, double alpha, size_t points)
{
    json_t *settings = cell_settings(self, which, alpha, points);
    return solve_steps(self, with_setting(settings, "arithmetic", json_string("complex")));
}

typedef struct gains {
    interval over_real; /* steps of real GMRES over those of complex GMRES */
    interval of_cnas_over_real, of_cnas_over_complex;
} gains;

static void include_ratio(interval *range, double more, double fewer)
{
    if (isfinite(more + fewer)) {
        interval_include(range, more / fewer);
    }
}

static table *gather(const study *self, gains *found)
{
    *found = (gains){NO_INTERVAL, NO_INTERVAL, NO_INTERVAL};
    table *rows = table_create();
    table_cells(rows, "α", "M", "GMRES, real", "GMRES, complex", "CNAS, real", "CNAS, complex",
                NULL);
    for (size_t a = 0; a < ORDER_COUNT; a++) {
        for (size_t m = 0; m < SIZES_COMPARED; m++) {
            double alpha = paper_orders[a];
            size_t points = grid_sizes(self)[m];
            double steps[] = {cell_measured(self, RIVAL_GMRES, alpha, points).steps,
                              complex_steps(self, RIVAL_GMRES, alpha, points),
                              cell_measured(self, RIVAL_CNAS, alpha, points).steps,
                              complex_steps(self, RIVAL_CNAS, alpha, points)};
            table_cells(rows, number_text(alpha).text, short_format("%zu", points).text, NULL);
            for (size_t k = 0; k < COUNT_OF(steps); k++) {
                table_cell(rows, "%s", measured_text(steps[k], PLAIN).text);
            }
            include_ratio(&found->over_real, steps[0], steps[1]);
            include_ratio(&found->of_cnas_over_real, steps[0], steps[2]);
            include_ratio(&found->of_cnas_over_complex, steps[1], steps[3]);
        }
    }
    return rows;
}

static void declare(const study *self)
{
    gains found;
    table_free(gather(self, &found));
}

static void present(const study *self, report *out)
{
    gains found;
    report_table(out, self->name, gather(self, &found), NULL);
    report_text(
        out, "Steps for CNLS, u plus v. The paper runs GMRES on a real system of order 2M. Its "
             "eigenvalues are those of the complex matrix I + i(T − D) together with their "
             "conjugates. They fill a segment that passes the origin at distance 1 and reaches "
             "far to both sides, and a polynomial with real coefficients must be small on all "
             "of it. Complex GMRES has one half to deal with, and the origin lies near its end.");
    report_text(out,
                "Where both converge, real GMRES takes %s times the steps of complex GMRES. The "
                "gain in steps from CNAS is a factor of %s in real arithmetic, and %s in complex.",
                range_text(found.over_real).text, range_text(found.of_cnas_over_real).text,
                range_text(found.of_cnas_over_complex).text);
}

const experiment arithmetic_experiment = {
    "arithmetic", "real against complex GMRES", SECTION_FURTHER, 0, declare, present};
