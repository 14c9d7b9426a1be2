#include "harness/files/input/vector_file.h"

#include "harness/files/input/number_table.h"
#include "harness/support/allocate.h"

#include <stdlib.h>
#include <string.h>

/* Entry k is cells[first + k * stride]. If `paired`, its imaginary part is at `imaginary`
 * in place of `first`. */
typedef struct placement {
    size_t count, first, stride;
    bool paired;
    size_t imaginary;
} placement;

static bool is_one_line_or_column(const number_table *table)
{
    return table->rows == 1 || table->columns == 1;
}

static bool place_real(const number_table *table, const char *path, placement *place, failure *why)
{
    if (table->imaginary_line) {
        return fail_input(why, "%s:%zu: a number is complex, but this vector must be real", path,
                          table->imaginary_line);
    }
    if (is_one_line_or_column(table)) {
        *place = (placement){.count = table->rows * table->columns, .stride = 1};
        return true;
    }
    *place = (placement){.count = table->rows, .first = 1, .stride = 2};
    /* Two rows of two could as well be a matrix. */
    return (table->columns == 2 && number_table_has_index(table) &&
            (table->rows > 2 || table->named)) ||
           fail_input(why, "%s:%zu: %zu rows of %zu numbers are no vector; give one number a line",
                      path, table->lines[0], table->rows, table->columns);
}

double *read_real_vector(const char *path, size_t *count, failure *why)
{
    number_table table;
    placement place;
    double *vector = NULL;
    if (number_table_read(&table, path, false, why) && place_real(&table, path, &place, why)) {
        *count = place.count;
        vector = allocate(place.count, sizeof *vector);
        for (size_t k = 0; k < place.count; k++) {
            vector[k] = table.cells[place.first + k * place.stride].re;
        }
    }
    number_table_release(&table);
    return vector;
}

static bool name_is_among(const number_table *table, size_t column, const char *names)
{
    return table->named && strstr(names, short_format(" %s ", table->names[column].text).text);
}

/* Columns `first` and the next hold the two parts, unless their names say otherwise. */
static bool place_pair(const number_table *table, size_t first, placement *place, failure *why)
{
    static const char others[] = " x abs amplitude magnitude modulus phase arg angle ";
    if (name_is_among(table, first, others) || name_is_among(table, first + 1, others)) {
        return fail_input(why, "the columns are named %s and %s, not real and imaginary part",
                          table->names[first].text, table->names[first + 1].text);
    }
    const bool swapped = number_table_name_starts(table, first, "im") ||
                         number_table_name_starts(table, first + 1, "re");
    *place = (placement){table->rows, first + swapped, table->columns, true, first + !swapped};
    return true;
}

static bool place_two_columns(const number_table *table, placement *place, failure *why)
{
    const bool parts_named =
        number_table_name_starts(table, 1, "im") || number_table_name_starts(table, 0, "im");
    if (!number_table_has_index(table) || parts_named) {
        return place_pair(table, 0, place, why);
    }
    if (table->imaginary_line || name_is_among(table, 0, "  i j k n id idx index row no ")) {
        *place = (placement){.count = table->rows, .first = 1, .stride = 2};
        return true;
    }
    return table->rows > 2 ? fail_input(why, "the first column counts up, so it may be an index or "
                                             "the real part; put the header index,b or re,im "
                                             "above the numbers")
                           : place_pair(table, 0, place, why);
}

static bool place_complex(const number_table *table, size_t expected, placement *place,
                          failure *why)
{
    const size_t cells = table->rows * table->columns;
    if (table->columns == 2 && table->rows == expected) {
        return place_two_columns(table, place, why);
    }
    if (is_one_line_or_column(table) && cells == expected &&
        !number_table_name_starts(table, 1, "im")) {
        *place = (placement){.count = cells, .stride = 1};
        return true;
    }
    if (table->columns == 3 && table->rows == expected && number_table_has_index(table)) {
        return place_pair(table, 1, place, why);
    }
    if (table->rows == 2 && table->columns == expected) {
        *place = (placement){expected, 0, 1, true, expected};
        return true;
    }
    return fail_input(why,
                      "found %zu row%s of %zu, but the system has size %zu; give %zu lines of "
                      "one number, or of real and imaginary part",
                      table->rows, table->rows == 1 ? "" : "s", table->columns, expected, expected);
}

static bool locate_complex(const number_table *table, const char *path, size_t expected,
                           placement *place, failure *why)
{
    if (!place_complex(table, expected, place, why)) {
        return fail_within(why, "%s:%zu", path, table->lines[0]);
    }
    return !place->paired || !table->imaginary_line ||
           fail_input(why, "%s:%zu: a complex number stands where a real or imaginary part belongs",
                      path, table->imaginary_line);
}

fnls_complex *read_complex_vector(const char *path, size_t expected, failure *why)
{
    number_table table;
    placement place;
    fnls_complex *vector = NULL;
    if (number_table_read(&table, path, true, why) &&
        locate_complex(&table, path, expected, &place, why)) {
        vector = allocate(place.count, sizeof *vector);
        for (size_t k = 0; k < place.count; k++) {
            vector[k] = table.cells[place.first + k * place.stride];
            if (place.paired) {
                vector[k].im = table.cells[place.imaginary + k * place.stride].re;
            }
        }
    }
    number_table_release(&table);
    return vector;
}
