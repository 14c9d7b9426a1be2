/* Published claims with their verdicts. */
#ifndef HARNESS_REPORT_SCOREBOARD_H
#define HARNESS_REPORT_SCOREBOARD_H

#include "harness/report/table.h"
#include "harness/report/verdict.h"
#include "harness/support/text.h"

/* A row. Its strings are plain text, and are copied. Keep them short. */
typedef struct claim {
    const char *source;    /* "Abstract", "Figure 3", "Theorem 4.1" */
    const char *statement; /* what is claimed, in our words */
    const char *published;
    verdict verdict;
} claim;

typedef struct scoreboard scoreboard;

scoreboard *scoreboard_create(void);
void scoreboard_free(scoreboard *self);

void scoreboard_add(scoreboard *self, const claim *row, const char *measured);

/* The abstract's claims come first. */
table *scoreboard_table(const scoreboard *self);

/* Counts the verdicts. Release with free. */
char *scoreboard_totals(const scoreboard *self);

#endif
