/* One record of delimited text, cut into its fields. */
#ifndef HARNESS_FILES_INPUT_FIELDS_H
#define HARNESS_FILES_INPUT_FIELDS_H

#include <stdbool.h>
#include <stddef.h>

/* Rewrites `record` as its unquoted fields, each ended by a NUL, and returns their number: 0 for
 * a quote that is not closed. The delimiter ' ' stands for any run of spaces and tabs. */
size_t fields_split(char *record, char delimiter);

/* The field after `field`. */
char *fields_next(char *field);

/* How many of `count` fields remain without the empty ones at the end. */
size_t fields_used(char *first, size_t count);

/* True if `delimiter` stands outside quotes. For ' ', a blank beside a comma does not count. */
bool fields_separated_by(const char *record, char delimiter);

#endif
