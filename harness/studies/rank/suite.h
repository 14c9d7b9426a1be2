/* The fixed cases on which `fnls rank` judges methods. docs/rank.md gives their design. A suite
 * that has been released never changes: other cases or rules make a new version. */
#ifndef HARNESS_STUDIES_RANK_SUITE_H
#define HARNESS_STUDIES_RANK_SUITE_H

#include "harness/support/failure.h"

#include <jansson.h>

#define SUITE_VERSION "1"
#define SUITE_TOLERANCE 1e-8

enum { SUITE_STEP_LIMIT = 300, SUITE_DIRECT_LIMIT = 2500 };

/* The keys of a case's properties; the list ends with NULL. */
extern const char *const suite_properties[];

/* A new array of {case (its number), the properties, settings}, or NULL. The suite's folder becomes
 * the working folder, so that records name its problems without a path. */
json_t *suite_read(bool quick, failure *why);

/* Builds each case's system once, which spares every method the problem's first time level. */
bool suite_prepare(const json_t *suite, failure *why);

#endif
