/* Figures 3 to 5: the spectra of R and of the preconditioned matrices. */
#include "harness/paper/counts.h"
#include "harness/studies/spectrum/cloud.h"
#include "harness/studies/spectrum/spectrum.h"

#include <stdlib.h>

enum { BARE, NASS, CNAS, MATRICES };
enum { SIZES = 2, CLOUDS = SIZES * MATRICES };

static const char *const solvers[MATRICES] = {"gmres", "nass", "cnas"};
static const char *const labels[MATRICES] = {"R", "NASS", "CNAS"};

/* From the text of section 6.1. */
static const box published_window = {1.3, 2, -0.5, 0.5};

/* What this comparison means by the paper's "around". */
static const double near = 0.05;

typedef struct spectra {
    cloud of[SIZES][MATRICES];
    bool complete;
} spectra;

static size_t points_of(const study *self, size_t size)
{
    return (size_t)(self->tier == TIER_QUICK ? 100 : 1600) << size;
}

static spectra spectra_of(const study *self, int figure)
{
    spectra all = {.complete = true};
    for (size_t k = 0; k < CLOUDS; k++) {
        json_t *settings = level_settings("dnls", published_spectra[figure].alpha,
                                          points_of(self, k / MATRICES), solvers[k % MATRICES]);
        with_setting(settings, "omega", json_real(PLAIN_OMEGA));
        const cloud points = cloud_of(case_results(self, &spectrum_task, settings, UNTIMED), true);
        all.of[k / MATRICES][k % MATRICES] = points;
        all.complete = all.complete && points.count > 0;
    }
    return all;
}

static void spectra_free(spectra *all)
{
    for (size_t k = 0; k < CLOUDS; k++) {
        cloud_free(all->of[k / MATRICES][k % MATRICES]);
    }
}

static void show(const study *self, const spectra *all, report *out)
{
    table *data = table_create(), *shown = table_create();
    table_cells(data, "points", "matrix", "re", "im", "drawn", NULL);
    table_cells(shown, "M", "Matrix", "Least real part", "Largest real part",
                "Largest imaginary part", "Outside the window", NULL);
    for (size_t k = 0; k < CLOUDS; k++) {
        const cloud points = all->of[k / MATRICES][k % MATRICES];
        const box whole = cloud_box(points, 1);
        const short_text size = short_format("%zu", points.count / 2);
        bool *drawn = cloud_drawn(points, k % MATRICES == BARE ? whole.top / 150 : 0.004);
        for (size_t j = 0; j < points.count / 2; j++) {
            table_cells(data, size.text, labels[k % MATRICES],
                        short_format("%.10g", points.re[j]).text,
                        short_format("%.10g", points.im[j]).text, drawn[j] ? "1" : "0", NULL);
        }
        free(drawn);
        table_cells(shown, size.text, labels[k % MATRICES], short_format("%.3f", whole.left).text,
                    short_format("%.3f", whole.right).text, short_format("%.3f", whole.top).text,
                    NULL);
        table_cell(shown, "%.0f of %zu", cloud_outside(points, published_window), points.count);
    }
    report_figure(out, self->name, "spectra", data,
                  json_pack("{sf}", "alpha", published_spectra[self->variant].alpha));
    report_text(out,
                "All 2M eigenvalues for the DNLS problem at α = %g, τ = 0.01 and ω = %g, with "
                "Strang's circulant. Left: R, the matrix without a preconditioner. Middle: the "
                "preconditioned matrices with every "
                "outlier. Right: their cluster. The dashed box is the window in which the paper "
                "places them all. The verdicts take \"most\" and \"the bulk\" as %g%% of the "
                "eigenvalues, and \"around\" as within %g. A span is the diagonal of the box that "
                "holds a spectrum. Clustering allows for outliers, so it is judged on the bulk. "
                "The preconditioned matrices are not normal, so rounding moves some of their "
                "eigenvalues far more than others.",
                published_spectra[self->variant].alpha, PLAIN_OMEGA, 100 * CLOUD_BULK, near);
    report_table(out, short_format("%s-extents", self->name).text, shown, NULL);
}

/* These two gave τ and ω. */
static void judge_ranges(const study *self, const char *source, const spectra *all, report *out)
{
    match reach = NO_MATCH;
    tally inside = NO_CASES;
    double outside[MATRICES] = {0};
    for (size_t s = 0; s < SIZES; s++) {
        match_add(&reach, cloud_box(all->of[s][BARE], 1).top,
                  published_spectra[self->variant].reach[s]);
        for (size_t m = NASS; m <= CNAS; m++) {
            const double strays = cloud_outside(all->of[s][m], published_window);
            tally_add(&inside, strays, strays == 0);
            outside[m] += strays;
        }
    }
    report_claim(out,
                 (claim){source, "Imaginary range of R's spectrum on the two grids",
                         short_format("±%g, ±%g", reach.published.low, reach.published.high).text,
                         verdict_of_match(reach), CALIBRATION},
                 "±%.3g, ±%.3g", reach.measured.low, reach.measured.high);
    report_claim(out,
                 (claim){source, "Preconditioned eigenvalues lie in [1.3, 2] × [-0.5, 0.5]", "all",
                         verdict_of_law(inside), CALIBRATION},
                 "all but %.0f (NASS) and %.0f (CNAS) of %zu each", outside[NASS], outside[CNAS],
                 2 * (points_of(self, 0) + points_of(self, 1)));
}

/* The span of R's bulk over that of a preconditioned matrix. */
static double tightening(const spectra *all, size_t size, size_t matrix)
{
    return cloud_span(all->of[size][BARE], CLOUD_BULK) /
           cloud_span(all->of[size][matrix], CLOUD_BULK);
}

static void judge_clusters(const char *source, const spectra *all, report *out)
{
    tally tighter = NO_CASES, around = NO_CASES, same = NO_CASES;
    interval spans[MATRICES] = {NO_INTERVAL, NO_INTERVAL, NO_INTERVAL};
    for (size_t s = 0; s < SIZES; s++) {
        for (size_t m = NASS; m <= CNAS; m++) {
            tally_compare(&tighter, tightening(all, s, m), MORE, 1);
            interval_include(&spans[m], cloud_span(all->of[s][m], 1));
        }
        const double share = cloud_share_near(all->of[s][CNAS], all->of[s][NASS], near);
        tally_add(&around, share, share >= CLOUD_BULK);
    }
    tally_same(&same, spans[NASS]);
    tally_same(&same, spans[CNAS]);
    report_claim(
        out, tendency(source, "Preconditioned spectra are more clustered than R's", "yes", tighter),
        "%s", factors_text(tighter).text);
    report_claim(out,
                 tendency(source, "Most CNAS eigenvalues lie around those of NASS",
                          "all but several", around),
                 "at least %.1f%%", floor(1000 * around.values.low) / 10);
    report_claim(
        out,
        tendency(source, "Preconditioned spectra stay almost the same as M doubles", "yes", same),
        "spans of %s (NASS) and %s (CNAS)", range_text(spans[NASS]).text,
        range_text(spans[CNAS]).text);
}

static void present(const study *self, report *out)
{
    const short_text source = short_format("Figure %d", 3 + self->variant);
    spectra all = spectra_of(self, self->variant);
    if (all.complete && report_is_writing(out)) {
        show(self, &all, out);
    }
    judge_ranges(self, source.text, &all, out);
    judge_clusters(source.text, &all, out);
    spectra_free(&all);
}

static void present_clustering(const study *self, report *out)
{
    table *shown = table_create();
    table_cells(shown, "α", "M", "NASS", "CNAS", NULL);
    tally tight = NO_CASES, rising = NO_CASES;
    double before[SIZES][MATRICES] = {{0}};
    for (int figure = 0; figure < SPECTRUM_FIGURES; figure++) {
        spectra all = spectra_of(self, figure);
        for (size_t s = 0; s < SIZES; s++) {
            table_cells(shown, number_text(published_spectra[figure].alpha).text,
                        short_format("%zu", points_of(self, s)).text, NULL);
            for (size_t m = NASS; m <= CNAS; m++) {
                const double factor = tightening(&all, s, m);
                table_cell(shown, "%s", rounded_text(factor).text);
                tally_compare(&tight, factor, TEN_TIMES, 1);
                if (figure > 0) {
                    tally_compare(&rising, factor, MORE, before[s][m]);
                }
                before[s][m] = factor;
            }
        }
        spectra_free(&all);
    }
    report_table(out, self->name, shown, NULL);
    report_text(out,
                "Each entry says how many times smaller the preconditioner makes the spectrum: it "
                "is the span of the bulk of R's eigenvalues divided by that of the preconditioned "
                "matrix. Figures 3 to 5 show these spectra, and define the span and the bulk.");
    report_claim(out,
                 tendency("Abstract", "Preconditioned eigenvalues cluster tightly", "yes", tight),
                 "%s", factors_text(tight).text);
    report_claim(out, tendency("Figures 3-5", "Clustering gains more for larger α", "yes", rising),
                 "%s", factors_text(rising).text);
}

const experiment figure_3_experiment = {"figure-3", "spectra at α = 1.1", SECTION_FIGURES, 0,
                                        .present = present};
const experiment figure_4_experiment = {"figure-4", "spectra at α = 1.5", SECTION_FIGURES, 1,
                                        .present = present};
const experiment figure_5_experiment = {"figure-5", "spectra at α = 1.9", SECTION_FIGURES, 2,
                                        .present = present};
const experiment clustering_experiment = {"clustering", "how tightly the spectra cluster",
                                          SECTION_FURTHER, .present = present_clustering};
