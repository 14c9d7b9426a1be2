/* The report as a whole: gathers what the experiments present, and writes it out. */
#ifndef HARNESS_REPORT_DOCUMENT_H
#define HARNESS_REPORT_DOCUMENT_H

#include "harness/paper/experiment.h"
#include "harness/report/scoreboard.h"

/* A text that grows as it is written to `stream`. */
typedef struct growing_text {
    FILE *stream;
    char *text;
    size_t size;
} growing_text;

struct report {
    const char *folder;
    tier tier;
    growing_text sections[SECTION_COUNT]; /* Markdown */
    FILE *current;                        /* the section of the experiment that is presenting */
    scoreboard *claims;
    bool failed;
    failure first_failure;
};

/* `folder` must outlive the report. */
report *report_create(const char *folder, tier level);
void report_free(report *self);

/* Starts an experiment's part with its heading. */
void report_begin(report *self, const experiment *subject);

/* Writes `stem`.md and `stem`.html in the report's folder. */
bool document_save(const report *self, const plan *cases, const char *stem, failure *why);

#endif
