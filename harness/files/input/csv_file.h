/* A CSV file with a header row, such as a baseline or the published numbers. */
#ifndef HARNESS_FILES_INPUT_CSV_FILE_H
#define HARNESS_FILES_INPUT_CSV_FILE_H

#include "harness/support/failure.h"

typedef struct csv_file csv_file;

csv_file *csv_file_read(const char *path, failure *why);
void csv_file_free(csv_file *self);

size_t csv_file_rows(const csv_file *self);
size_t csv_file_columns(const csv_file *self);

/* The name of a column, trimmed and in lower case. */
const char *csv_file_heading(const csv_file *self, size_t column);

/* A trimmed cell, with a number's decimal comma made a point; NULL if there is no such column. */
const char *csv_file_cell(const csv_file *self, size_t row, const char *heading);

/* Where a row stands in the file, for messages. */
size_t csv_file_line(const csv_file *self, size_t row);

#endif
