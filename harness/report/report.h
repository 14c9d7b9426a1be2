/* What experiments present themselves through. Nothing here returns an error: the report keeps the
 * first one, writes all that it still can, and the command fails at the end. */
#ifndef HARNESS_REPORT_REPORT_H
#define HARNESS_REPORT_REPORT_H

#include "harness/report/table.h"
#include "harness/report/verdict.h"

#include <jansson.h>

typedef struct report report;

typedef enum report_section {
    SECTION_ASSUMPTIONS,
    SECTION_TABLES,
    SECTION_FIGURES,
    SECTION_FURTHER, /* what the paper lacks */
    SECTION_THEORY,
    SECTION_COUNT
} report_section;

/* A paragraph of Markdown under the experiment's heading, which is made from its name and summary.
 * Use it for captions and explanations, in sentences that stay true whatever was measured. */
PRINTF_LIKE(2, 3) void report_text(report *self, const char *format, ...);

/* Shows `shown` and saves it as tables/`name`.md and .tex, and `tidy` as tables/`name`.csv. With
 * `tidy` NULL the CSV is `shown` too. Frees both. */
void report_table(report *self, const char *name, table *shown, table *tidy);

/* Saves and frees `data`, draws figures/`name`.png and .pdf with plots/`script`.gp, and shows it.
 * `variables` (or NULL) goes to gnuplot_draw, with `reduced` added: 1 in the quick tier, else 0. */
void report_figure(report *self, const char *name, const char *script, table *data,
                   json_t *variables);

/* A row of the scoreboard. Its strings are plain text, and are copied. Keep them short. */
typedef struct claim {
    const char *source;    /* "Abstract", "Figure 3", "Theorem 4.1" */
    const char *statement; /* what the paper says, in our words */
    const char *published;
    verdict verdict;
    /* The quick tier gives "not run" whatever `verdict` is, unless this says that the claim was put
     * to the same cases as in the standard tier. */
    bool unreduced;
} claim;

/* `format` gives the measured value. */
PRINTF_LIKE(3, 4) void report_claim(report *self, claim row, const char *format, ...);

#endif
