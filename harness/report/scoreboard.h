/* The claims of the paper with their verdicts. */
#ifndef HARNESS_REPORT_SCOREBOARD_H
#define HARNESS_REPORT_SCOREBOARD_H

#include "harness/report/report.h"

typedef struct scoreboard scoreboard;

scoreboard *scoreboard_create(void);
void scoreboard_free(scoreboard *self);

void scoreboard_add(scoreboard *self, const claim *row, const char *measured);

/* A table with the abstract's claims first, after a line that counts the verdicts. */
void scoreboard_write_markdown(const scoreboard *self, FILE *stream);

/* The same for a terminal, two lines to a claim. */
void scoreboard_write_text(const scoreboard *self, FILE *stream);

#endif
