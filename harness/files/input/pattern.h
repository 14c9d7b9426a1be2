/* Regular expressions over bytes, in Perl's syntax. Each pattern must be a string literal: it is
 * compiled once and kept. For one thread. */
#ifndef HARNESS_FILES_INPUT_PATTERN_H
#define HARNESS_FILES_INPUT_PATTERN_H

#include <glib.h>

/* Where the first match starts, or NULL. */
const char *pattern_find(const char *pattern, const char *text);

/* The first match and then its groups, or NULL. Release with g_strfreev. */
char **pattern_groups(const char *pattern, const char *text);

/* A copy of `text` with every match replaced; "\\1" is the first group. Release with free. */
char *pattern_replace(const char *pattern, const char *text, const char *replacement);

#endif
