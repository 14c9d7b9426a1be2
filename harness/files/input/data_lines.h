/* Tells the lines of numbers in a file from its titles, header and comments. */
#ifndef HARNESS_FILES_INPUT_DATA_LINES_H
#define HARNESS_FILES_INPUT_DATA_LINES_H

#include "harness/support/failure.h"

typedef struct data_line {
    char *text; /* without comment and square brackets; each complex number is one word */
    size_t number;
} data_line;

typedef struct data_lines {
    data_line *lines;
    size_t count;
    data_line header; /* the last words above the numbers; its text is NULL if there are none */
    bool header_is_comment;
    bool bracketed; /* as in [1,2; 3,4], where a comma is never a decimal mark */
} data_lines;

/* Cuts `text` up in place, and finds at least one line. Release `lines` with free in any case. */
bool data_lines_find(data_lines *self, const char *path, char *text, failure *why);

#endif
