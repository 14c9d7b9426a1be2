/* What the words around a table say about its numbers. */
#ifndef HARNESS_FILES_INPUT_HEADINGS_H
#define HARNESS_FILES_INPUT_HEADINGS_H

#include "harness/files/input/data_lines.h"
#include "harness/files/input/number_table.h"

/* True if the two names differ only as the real and the imaginary part of one thing do. */
bool names_are_parts(const char *real, const char *imaginary);

bool name_is_index(const char *name);

/* True if any word of `name` stands for an imaginary part. */
bool name_is_imaginary(const char *name);

/* Which fields of each row hold its numbers. */
typedef struct row_layout {
    char delimiter; /* as for fields_split */
    bool tabs;      /* the blanks between the fields are tabs */
    bool padded;    /* a blank follows each comma */
    size_t fields;
    char *kinds; /* of each field: 'n' for a number, 'l' for a label, and ' ' for an empty one */
} row_layout;

/* Sets the names and the doubt of a table that holds its numbers. Refuses a title that may do
 * arithmetic on them. */
bool headings_read(number_table *table, const row_layout *layout, const data_lines *data,
                   const char *path, failure *why);

#endif
