/* What an option or a setting allows. One rule drives its parsing, its messages and its help. */
#ifndef HARNESS_RUN_SETTINGS_RULE_H
#define HARNESS_RUN_SETTINGS_RULE_H

#include "harness/support/failure.h"

#include <jansson.h>

typedef enum value_kind {
    VALUE_FLAG,   /* takes no value */
    VALUE_TEXT,   /* anything but the empty text */
    VALUE_NAME,   /* one of the names */
    VALUE_FILE,   /* the path of a readable file, or one of the names */
    VALUE_COUNT,  /* a whole number in [low, high] */
    VALUE_NUMBER, /* a number in (low, high], or one of the names; the ends may be infinite */
} value_kind;

typedef struct rule {
    const char *name;
    const char *placeholder; /* stands for the value in the help, as in "FILE" */
    const char *help;
    value_kind kind;
    bool below_high; /* `high` itself is not allowed */
    double low, high;
    const char *const *names;             /* ends with NULL */
    const char *(*name_at)(size_t index); /* in place of `names`: NULL past the last */
    const char *fallback;                 /* the default, written as a user would */
} rule;

/* The allowed values in words, as in "a number in (1, 2]". Release with free. */
char *rule_allowed(const rule *self);

/* A new JSON value, or NULL. A refusal reads "must be ..., not ...". */
json_t *rule_parse(const rule *self, const char *text, failure *why);

/* A new array from "a,b,c", where an item may be "low:step:high" or "all"; or NULL. */
json_t *rule_parse_list(const rule *self, const char *text, failure *why);

#endif
