/* Strings, and numbers as text. The program never leaves the "C" locale. */
#ifndef HARNESS_SUPPORT_TEXT_H
#define HARNESS_SUPPORT_TEXT_H

#include "harness/support/failure.h"

/* A new string; release with free. For longer texts, use a GString. */
PRINTF_LIKE(1, 2) __attribute__((returns_nonnull)) char *text_format(const char *format, ...);

/* Returned by value, so that `number_text(x).text` can be an argument of printf. */
typedef struct short_text {
    char text[64];
} short_text;

PRINTF_LIKE(1, 2) short_text short_format(const char *format, ...);

/* The fewest digits that read back as the same double. */
short_text number_text(double value);

/* True if all of `text` is one finite decimal number. */
bool parse_number(const char *text, double *value);

/* Cuts white space from both ends, in place. */
char *text_trim(char *text);

bool text_equal(const char *left, const char *right);

#endif
