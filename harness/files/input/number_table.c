#include "harness/files/input/number_table.h"

#include "harness/files/input/dialect.h"
#include "harness/files/input/fields.h"
#include "harness/files/input/numeral.h"
#include "harness/files/input/text_file.h"
#include "harness/support/allocate.h"
#include "harness/support/limits.h"
#include "solvers/base/memory.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef struct layout {
    char delimiter;
    size_t margin; /* empty columns on the left, as a spreadsheet may save them */
    decimal_marks marks;
} layout;

static bool allocate_cells(number_table *self, failure *why)
{
    if (self->columns > FNLS_MAX_SIZE) {
        return fail_input(why, "there are more columns than the limit of %zu", FNLS_MAX_SIZE);
    }
    /* No caller takes a matrix, and a ragged file must not be allocated as one. */
    if (self->rows > 2 && self->columns > MAX_NAMED_COLUMNS) {
        return fail_input(why, "%zu rows, the first of %zu numbers, are a matrix and not a vector",
                          self->rows, self->columns);
    }
    const size_t count = self->rows * self->columns;
    if (!library_ok(memory_require(2.0 * (double)count * sizeof *self->cells, "its numbers"),
                    why)) {
        return false;
    }
    self->cells = allocate(count, sizeof *self->cells);
    return true;
}

static bool read_row(number_table *self, layout *form, size_t row, char *field, failure *why)
{
    const size_t used = fields_used(field, fields_split(field, form->delimiter));
    if (used == 0) {
        return fail_input(why, "a quote is out of place, or the cells are empty");
    }
    size_t margin = 0;
    for (; !*field && (row == 0 || margin < form->margin); margin++) {
        field = fields_next(field);
    }
    if (row == 0) {
        form->margin = margin;
        self->columns = used - margin;
        if (!allocate_cells(self, why)) {
            return false;
        }
    }
    for (size_t column = 0; column < used - margin; column++, field = fields_next(field)) {
        fnls_complex value;
        if (!numeral_read(field, &value, why)) {
            return false;
        }
        if (column < self->columns) {
            self->cells[row * self->columns + column] = value;
        }
        if (value.im != 0 && !self->imaginary_line) {
            self->imaginary_line = self->lines[row];
        }
        decimal_marks_note(&form->marks, field, self->lines[row]);
    }
    return (margin == form->margin && used - margin == self->columns) ||
           fail_input(why, "the numbers fill columns %zu to %zu, but %zu to %zu on line %zu",
                      margin + 1, used, form->margin + 1, form->margin + self->columns,
                      self->lines[0]);
}

/* NumPy writes a header as it is given, so its delimiter may differ from that of the numbers. */
static char header_delimiter(const char *header)
{
    const char *delimiter = ";\t, ";
    while (*delimiter != ' ' && !fields_separated_by(header, *delimiter)) {
        delimiter++;
    }
    return *delimiter;
}

/* "re,im" above a single real column: the imaginary part was lost, and is not zero. */
static bool ends_with_imaginary_part(char *field, size_t count)
{
    while (--count > 0) {
        field = fields_next(field);
    }
    return strncasecmp(field, "imag", 4) == 0 ||
           (strncasecmp(field, "im", 2) == 0 && !isalpha((unsigned char)field[2]));
}

static bool read_header(number_table *self, const layout *form, const data_lines *data,
                        failure *why)
{
    char *field = data->header.text;
    if (!field || self->columns > MAX_NAMED_COLUMNS) {
        return true;
    }
    const char delimiter = header_delimiter(field);
    const size_t used = fields_used(field, fields_split(field, delimiter));
    if (used != form->margin + self->columns) {
        return used != form->margin + self->columns + 1 || self->imaginary_line ||
               !ends_with_imaginary_part(field, used) ||
               fail_input(why, "the header names an imaginary part, but that column is missing");
    }
    self->named = true;
    self->named_in_comment = data->header_is_comment;
    for (size_t i = 0; i < used; i++, field = fields_next(field)) {
        if (i >= form->margin) {
            self->names[i - form->margin] = short_format("%s", text_lower(field));
        }
        const bool number = *field && !field[numeral_length(field)];
        if (number && !data->header_is_comment && self->names[0].text[0]) {
            return fail_input(why,
                              "\"%s\" is not a number; if this line is a title, start it with #",
                              self->names[0].text);
        }
    }
    return true;
}

/* pandas heads unnamed columns with 0 or 0,1, and writes every number with a point or an exponent.
 */
static bool may_start_with_column_numbers(const data_lines *data)
{
    const char *first = data->lines[0].text;
    bool likely = data->count > 2 && (!data->header.text || data->header_is_comment) &&
                  (text_equal(first, "0") || text_equal(first, "0,1"));
    for (size_t i = 1; i < data->count && likely; i++) {
        likely = strpbrk(data->lines[i].text, ".ej") != NULL;
    }
    return likely;
}

static bool read_rows(number_table *self, const data_lines *data, const char *path,
                      bool pairs_expected, failure *why)
{
    layout form = {0};
    if (pairs_expected && may_start_with_column_numbers(data)) {
        return fail_input(why,
                          "%s:%zu: \"%s\" may be data or the header that pandas writes; remove it, "
                          "or write the 0 as 0.0",
                          path, data->lines[0].number, data->lines[0].text);
    }
    if (!dialect_delimiter(data, path, pairs_expected, &form.delimiter, why)) {
        return false;
    }
    self->rows = data->count;
    self->lines = allocate(self->rows, sizeof *self->lines);
    for (size_t row = 0; row < self->rows; row++) {
        self->lines[row] = data->lines[row].number;
        if (!read_row(self, &form, row, data->lines[row].text, why)) {
            return fail_within(why, "%s:%zu", path, self->lines[row]);
        }
    }
    if (data->bracketed && form.marks.comma) {
        return fail_input(why, "%s:%zu: write the rows of a bracketed matrix on lines of their own",
                          path, form.marks.comma);
    }
    return decimal_marks_check(&form.marks, path, form.delimiter, why) &&
           (read_header(self, &form, data, why) ||
            fail_within(why, "%s:%zu", path, data->header.number));
}

bool number_table_read(number_table *self, const char *path, bool pairs_expected, failure *why)
{
    *self = (number_table){0};
    data_lines data = {0};
    char *text = text_file_read(path, LIMIT_DATA_FILE_BYTES, why);
    const bool ok = text && data_lines_find(&data, path, text, why) &&
                    read_rows(self, &data, path, pairs_expected, why);
    free(data.lines);
    free(text);
    return ok;
}

void number_table_release(number_table *self)
{
    free(self->cells);
    free(self->lines);
    *self = (number_table){0};
}

fnls_complex number_table_cell(const number_table *self, size_t row, size_t column)
{
    return self->cells[row * self->columns + column];
}

bool number_table_has_index(const number_table *self)
{
    const double first = self->cells[0].re;
    bool counts = self->rows > 1 && self->columns > 1 && (first == 0 || first == 1);
    for (size_t row = 0; row < self->rows && counts; row++) {
        const fnls_complex cell = number_table_cell(self, row, 0);
        counts = cell.re == first + (double)row && cell.im == 0;
    }
    return counts;
}

bool number_table_name_starts(const number_table *self, size_t column, const char *prefix)
{
    return self->named && strncmp(self->names[column].text, prefix, strlen(prefix)) == 0;
}
