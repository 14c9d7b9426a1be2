/* One reader for each format that holds numbers. number_file.c chooses among them. */
#ifndef HARNESS_FILES_INPUT_NUMBER_FORMATS_H
#define HARNESS_FILES_INPUT_NUMBER_FORMATS_H

#include "harness/files/input/number_table.h"

/* These two cut `text` up in place, and name the file and the line in a refusal. */
bool text_table_read(number_table *table, const char *path, char *text, bool pairs_expected,
                     failure *why);
bool matrix_market_read(number_table *table, const char *path, char *text, failure *why);

bool npy_read(number_table *table, const char *bytes, size_t size, failure *why);

/* True for version 5 or later, which starts with a header of 128 bytes. */
bool mat_has_header(const char *bytes, size_t size);

/* False for version 5 or 7 if the file ends within a variable. matio would make up the rest. */
bool mat_is_whole(const char *bytes, size_t size);

/* The names of the variables, or NULL if matio cannot open the file. Release with g_strfreev. */
char **mat_variables(const char *path);
bool mat_read(number_table *table, const char *path, const char *variable, failure *why);

#endif
