/* Published claims with their verdicts. */
#ifndef HARNESS_REPORT_SCOREBOARD_H
#define HARNESS_REPORT_SCOREBOARD_H

#include "harness/report/table.h"
#include "harness/report/verdict.h"
#include "harness/support/text.h"

/* A calibration row holds published values from which a setting was inferred. */
typedef enum claim_role { PREDICTION, CALIBRATION } claim_role;

/* A row. Its strings are plain text, and are copied. Keep them short. */
typedef struct claim {
    const char *source;    /* "Abstract", "Figure 3", "Theorem 4.1" */
    const char *statement; /* what is claimed, in our words */
    const char *published;
    verdict verdict;
    claim_role role;
} claim;

typedef struct scoreboard scoreboard;

scoreboard *scoreboard_create(void);
void scoreboard_free(scoreboard *self);

/* `evidence` is the anchor of a heading. The abstract's claims come first. */
void scoreboard_add(scoreboard *self, const claim *row, const char *measured, const char *evidence);

/* The claim at `index`, and what was measured; NULL past the last. */
const claim *scoreboard_at(const scoreboard *self, size_t index, const char **measured);

/* A Markdown table whose rows link to their evidence. Release with free. */
char *scoreboard_markdown(const scoreboard *self);

/* Counts the verdicts, and lists the abstract's and the claims that are not reproduced: as Markdown
 * with links, or for a terminal. Release with free. */
char *scoreboard_summary(const scoreboard *self, bool markdown);

#endif
