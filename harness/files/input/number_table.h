/* A rectangle of numbers from a text file, whatever separates and surrounds them. */
#ifndef HARNESS_FILES_INPUT_NUMBER_TABLE_H
#define HARNESS_FILES_INPUT_NUMBER_TABLE_H

#include "harness/support/text.h"

enum { MAX_NAMED_COLUMNS = 6 };

typedef struct number_table {
    size_t rows, columns;
    fnls_complex *cells;                 /* row after row */
    size_t *lines;                       /* where each row stands in the file */
    short_text names[MAX_NAMED_COLUMNS]; /* in lower case, if `named` */
    bool named;                          /* a header has a name for each column */
    bool named_in_comment;               /* and may therefore be mere prose */
    size_t imaginary_line;               /* the first with an imaginary part, or 0 */
} number_table;

/* `pairs_expected` says that two columns would make sense. Call number_table_release in any case.
 */
bool number_table_read(number_table *self, const char *path, bool pairs_expected, failure *why);
void number_table_release(number_table *self);

fnls_complex number_table_cell(const number_table *self, size_t row, size_t column);

/* True if the first of several columns counts several rows from 0 or from 1. */
bool number_table_has_index(const number_table *self);

/* True if a header gives the column a name that starts with `prefix`. */
bool number_table_name_starts(const number_table *self, size_t column, const char *prefix);

#endif
