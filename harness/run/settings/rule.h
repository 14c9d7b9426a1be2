/* Reads the values of options and settings, by their rules. */
#ifndef HARNESS_RUN_SETTINGS_RULE_H
#define HARNESS_RUN_SETTINGS_RULE_H

#include "harness/support/failure.h"
#include "solvers/base/rule.h"

#include <jansson.h>

/* A new JSON value, or NULL. A refusal reads "must be ..., not ...". */
json_t *rule_parse(const rule *self, const char *text, failure *why);

/* A new array from "a,b,c", where an item may be "low:step:high" or "all"; or NULL. */
json_t *rule_parse_list(const rule *self, const char *text, failure *why);

#endif
