/* A study of the user's own: the product of the lists in an INI file. See docs/own-study.md. */
#ifndef HARNESS_STUDIES_SWEEP_H
#define HARNESS_STUDIES_SWEEP_H

#include "harness/report/table.h"
#include "harness/run/runner.h"

typedef struct sweep {
    json_t *axes;    /* a list for each setting, in the order of the file */
    json_t *options; /* repeat, x and y, where given */
    plan *cases;
    size_t combinations;
    size_t *case_of; /* each combination's case; those that do the same work share one */
} sweep;

/* Loads the file's plug-ins and adds its cases to the plan. Its paths are taken from the working
 * folder. Call sweep_free whatever the outcome. */
bool sweep_read(sweep *self, const char *path, plan *cases, failure *why);
void sweep_free(sweep *self);

/* The cases of this shard by the settings that vary, before they are run. */
table *sweep_preview(const sweep *self);

/* A row for each case. The brief form is for reading: what varies, and few digits. */
table *sweep_results(const sweep *self, bool brief);

/* Writes figure.csv, figure.png and figure.pdf. */
bool sweep_draw(const sweep *self, const char *folder, failure *why);

#endif
