/* An experiment declares its cases, and later says how their records are shown. */
#ifndef HARNESS_PAPER_EXPERIMENT_H
#define HARNESS_PAPER_EXPERIMENT_H

#include "harness/paper/published.h"
#include "harness/report/report.h"
#include "harness/run/runner.h"

typedef enum tier {
    TIER_QUICK,    /* a subset on small sizes */
    TIER_STANDARD, /* the paper's sizes, but for the largest dense solves */
    TIER_FULL
} tier;

/* "quick", "standard" or "full". */
const char *tier_name(tier level);

/* What an experiment works with. */
typedef struct study {
    const char *name; /* the experiment's */
    int variant;      /* the experiment's */
    tier tier;
    plan *cases;
    const published *paper;
} study;

typedef struct experiment {
    const char *name; /* on the command line, and of its files: "figure-3" */
    const char *summary;
    report_section section;
    int variant; /* tells apart the experiments that share their functions */
    /* Calls plan_add for each case. */
    void (*declare)(const study *self);
    /* Finds each record by adding the same case again, and computes nothing of its own. The
     * results of a case that failed are NULL, and are shown as "not run". */
    void (*present)(const study *self, report *out);
} experiment;

/* In the order of the report; NULL past the last. */
const experiment *experiment_at(size_t index);

#endif
