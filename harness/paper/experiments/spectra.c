/* Figures 3 to 5: the spectra of R and of the preconditioned matrices. */
#include "harness/paper/cloud.h"
#include "harness/paper/counts.h"
#include "harness/paper/tasks/spectrum.h"
#include "harness/support/text.h"

#include <math.h>

enum { PLAIN, NASS, CNAS, MATRICES };
enum { SIZES = 2 };

static const char *const solvers[MATRICES] = {"gmres", "nass", "cnas"};
static const char *const labels[MATRICES] = {"R", "NASS", "CNAS"};

/* From the text of section 6.1. */
static const box published_window = {.left = 1.3, .right = 2, .height = 0.5};

/* What this comparison means by the paper's "around" and "most". */
static const double near = 0.05, bulk = 0.95;

typedef struct spectra {
    const char *source;
    cloud of[SIZES][MATRICES];
} spectra;

static size_t points_of(const study *self, size_t size)
{
    return (size_t)(self->tier == TIER_QUICK ? 100 : 1600) << size;
}

static size_t add_case(const study *self, size_t size, size_t matrix)
{
    json_t *settings = level_settings("dnls", published_spectra[self->variant].alpha,
                                      points_of(self, size), solvers[matrix]);
    with_setting(settings, "omega", json_real(PLAIN_OMEGA));
    return plan_add(self->cases, &spectrum_task, settings, UNTIMED);
}

static void declare(const study *self)
{
    for (size_t k = 0; k < (size_t)SIZES * MATRICES; k++) {
        add_case(self, k / MATRICES, k % MATRICES);
    }
}

static void draw(const study *self, const spectra *all, report *out)
{
    table *data = table_create();
    table_cells(data, "points", "matrix", "re", "im", "drawn", NULL);
    for (size_t s = 0; s < SIZES; s++) {
        for (size_t m = 0; m < MATRICES; m++) {
            /* Drawing thousands of markers on one spot would only swell the PDF. */
            const double pixel = m == PLAIN ? cloud_box(all->of[s][m], 1).height / 150 : 0.004;
            cloud_tabulate(all->of[s][m], labels[m], pixel, data);
        }
    }
    report_figure(out, self->name, "spectra", data,
                  json_pack("{sf}", "alpha", published_spectra[self->variant].alpha));
    report_text(out,
                "All 2M eigenvalues for the DNLS problem at α = %g, τ = 0.01 and ω = %g, with "
                "Strang's circulant. Left: R. Middle: the preconditioned matrices with every "
                "outlier. Right: their cluster. The dashed box is the window in which the paper "
                "places them all. The verdicts take \"most\" and \"the bulk\" as %g%% of the "
                "eigenvalues, and \"around\" as within %g. A span is the diagonal of the box that "
                "holds a spectrum, or its bulk.",
                published_spectra[self->variant].alpha, PLAIN_OMEGA, 100 * bulk, near);
}

static void tabulate(const study *self, const spectra *all, report *out)
{
    table *shown = table_create();
    table_cells(shown, "M", "Matrix", "Least real part", "Largest real part",
                "Largest imaginary part", "Outside the window", NULL);
    for (size_t k = 0; k < (size_t)SIZES * MATRICES; k++) {
        const cloud points = all->of[k / MATRICES][k % MATRICES];
        const box whole = cloud_box(points, 1);
        table_row(shown);
        table_cell(shown, "%zu", points.count);
        table_cell(shown, "%s", labels[k % MATRICES]);
        table_cell(shown, "%.3f", whole.left);
        table_cell(shown, "%.3f", whole.right);
        table_cell(shown, "%.3f", whole.height);
        table_cell(shown, "%zu of %zu", 2 * cloud_outside(points, published_window),
                   2 * points.count);
    }
    report_table(out, short_format("%s-extents", self->name).text, shown, NULL);
}

static void judge_ranges(const study *self, const spectra *all, report *out)
{
    const double *reach = published_spectra[self->variant].reach;
    double height[SIZES];
    size_t outside[MATRICES] = {0}, tried = 0;
    for (size_t s = 0; s < SIZES; s++) {
        height[s] = cloud_box(all->of[s][PLAIN], 1).height;
        for (size_t m = NASS; m <= CNAS; m++) {
            outside[m] += 2 * cloud_outside(all->of[s][m], published_window);
            tried += 2 * all->of[s][m].count;
        }
    }
    const short_text heights = short_format("±%g, ±%g", reach[0], reach[1]);
    report_claim(out,
                 (claim){
                     all->source,
                     "Imaginary range of R's spectrum on the two grids",
                     heights.text,
                     verdict_worst(verdict_of_number(height[0], reach[0]),
                                   verdict_of_number(height[1], reach[1])),
                 },
                 "±%.3g, ±%.3g", height[0], height[1]);
    report_claim(out,
                 (claim){all->source, "Preconditioned eigenvalues lie in [1.3, 2] × [-0.5, 0.5]",
                         "all", verdict_of_statement(tried - outside[NASS] - outside[CNAS], tried)},
                 "all but %zu (NASS) and %zu (CNAS) of %zu each", outside[NASS], outside[CNAS],
                 tried / 2);
}

static void judge_clusters(const study *self, const spectra *all, report *out)
{
    size_t tighter = 0, tight = 0, around = 0;
    double share = 1;
    for (size_t s = 0; s < SIZES; s++) {
        const cloud *of = all->of[s];
        for (size_t m = NASS; m <= CNAS; m++) {
            tighter += cloud_span(of[m], 1) < cloud_span(of[PLAIN], 1);
            tight += 10 * cloud_span(of[m], bulk) < cloud_span(of[PLAIN], bulk);
        }
        const double found = cloud_share_near(of[CNAS], of[NASS], near);
        around += found >= bulk;
        share = fmin(share, found);
    }
    const cloud *fine = all->of[SIZES - 1];
    report_claim(out,
                 (claim){all->source, "Preconditioned spectra are more clustered than R's", "yes",
                         verdict_of_statement(tighter, 2 * (size_t)SIZES)},
                 "span %.3g (NASS), %.3g (CNAS), %.3g (R) on the finer grid",
                 cloud_span(fine[NASS], 1), cloud_span(fine[CNAS], 1), cloud_span(fine[PLAIN], 1));
    report_claim(out,
                 (claim){all->source, "Most CNAS eigenvalues lie around those of NASS",
                         "all but several", verdict_of_statement(around, SIZES)},
                 "at least %.1f%%", floor(1000 * share) / 10);
    if (published_spectra[self->variant].alpha == 1.9) {
        report_claim(out,
                     (claim){"Abstract",
                             "Preconditioned eigenvalues cluster tightly: at α = 1.9 "
                             "the bulk spans under a tenth of R's",
                             "tightly clustered", verdict_of_statement(tight, 2 * (size_t)SIZES)},
                     "%.2g (NASS), %.2g (CNAS), %.3g (R) on the finer grid",
                     cloud_span(fine[NASS], bulk), cloud_span(fine[CNAS], bulk),
                     cloud_span(fine[PLAIN], bulk));
    }
}

static void judge_refinement(const spectra *all, report *out)
{
    double growth[MATRICES];
    size_t held = 0;
    for (size_t m = NASS; m <= CNAS; m++) {
        growth[m] = cloud_span(all->of[1][m], bulk) / cloud_span(all->of[0][m], bulk);
        held += almost_the_same((interval){fmin(growth[m], 1), fmax(growth[m], 1)});
    }
    const claim row = {all->source, "The preconditioned bulk keeps its span as M doubles",
                       "almost the same", verdict_of_statement(held, 2)};
    report_claim(out, row, "times %.2f (NASS) and %.2f (CNAS)", growth[NASS], growth[CNAS]);
}

static void present(const study *self, report *out)
{
    const short_text source = short_format("Figure %d", 3 + self->variant);
    spectra all = {.source = source.text};
    bool complete = true;
    for (size_t k = 0; k < (size_t)SIZES * MATRICES; k++) {
        const json_t *results =
            plan_results(self->cases, add_case(self, k / MATRICES, k % MATRICES));
        all.of[k / MATRICES][k % MATRICES] = cloud_of(results);
        complete = complete && results;
    }
    if (complete) {
        draw(self, &all, out);
        tabulate(self, &all, out);
        judge_ranges(self, &all, out);
        judge_clusters(self, &all, out);
        judge_refinement(&all, out);
    } else {
        report_claim(out, (claim){all.source, "The spectra", "clustered", VERDICT_NOT_RUN},
                     "a case failed");
    }
    for (size_t k = 0; k < (size_t)SIZES * MATRICES; k++) {
        cloud_free(all.of[k / MATRICES][k % MATRICES]);
    }
}

const experiment figure_3_experiment = {
    "figure-3", "spectra at α = 1.1", SECTION_FIGURES, 0, declare, present};
const experiment figure_4_experiment = {
    "figure-4", "spectra at α = 1.5", SECTION_FIGURES, 1, declare, present};
const experiment figure_5_experiment = {
    "figure-5", "spectra at α = 1.9", SECTION_FIGURES, 2, declare, present};
