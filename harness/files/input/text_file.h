/* The one place where the bytes of an input file become text. */
#ifndef HARNESS_FILES_INPUT_TEXT_FILE_H
#define HARNESS_FILES_INPUT_TEXT_FILE_H

#include "harness/support/failure.h"

/* UTF-8 with '\n' line ends, no byte-order mark, and ASCII in place of typographic minus signs,
 * quotes and spaces. Release with free. */
char *text_file_read(const char *path, size_t limit, failure *why);

/* Its two halves, for a file that may be binary. text_decode takes over the bytes. */
char *input_file_read(const char *path, size_t limit, size_t *size, failure *why);
char *text_decode(char *bytes, size_t size, const char *path, failure *why);

/* Ends the line at *cursor in place and moves the cursor past it. NULL after the last line. */
char *text_next_line(char **cursor);

/* Lowers the ASCII letters in place. */
char *text_lower(char *text);

#endif
