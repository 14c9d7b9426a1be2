#include "harness/paper/published.h"

#include "harness/files/input/csv_file.h"
#include "harness/support/allocate.h"
#include "harness/support/files.h"
#include "harness/support/text.h"

#include <jansson.h>
#include <math.h>
#include <stdlib.h>

enum { CIRCULANTS, SOLVERS, OMEGAS, DRIFTS, FILE_COUNT, MAX_KEYS = 3 };

static const struct {
    const char *path;
    const char *keys[MAX_KEYS]; /* the columns that pick a row */
} layouts[FILE_COUNT] = {
    {"results/published/table-1-circulants.csv", {"circulant"}},
    {"results/published/tables-3-7-solvers.csv", {"solver", "alpha", "m"}},
    {"results/published/table-8-omega.csv", {"component", "alpha", "m"}},
    {"results/published/tables-2-9-10-mass.csv", {"table", "alpha", "t"}},
};

const published_spectrum published_spectra[SPECTRUM_FIGURES] = {
    {1.1, {1.3, 2.7}}, {1.5, {8, 20}}, {1.9, {42, 150}}};

struct published {
    csv_file *files[FILE_COUNT];
    json_t *rows; /* the index of each, by key_text */
};

static double number_in(const char *cell)
{
    double value = NAN;
    return cell != NULL && parse_number(cell, &value) ? value : NAN;
}

/* A row is picked by a name and, in most files, two numbers. */
typedef struct row_key {
    size_t file;
    const char *name;
    double numbers[MAX_KEYS - 1];
} row_key;

static short_text key_text(row_key key)
{
    return short_format("%zu %g %g %s", key.file, key.numbers[0], key.numbers[1], key.name);
}

static void index_rows(published *self, size_t file)
{
    const char *const *keys = layouts[file].keys;
    for (size_t row = 0; row < csv_file_rows(self->files[file]); row++) {
        row_key key = {file, csv_file_cell(self->files[file], row, keys[0]), {0}};
        for (size_t k = 1; k < MAX_KEYS && keys[k] != NULL; k++) {
            key.numbers[k - 1] = number_in(csv_file_cell(self->files[file], row, keys[k]));
        }
        if (key.name != NULL) {
            json_object_set_new(self->rows, key_text(key).text, json_integer((json_int_t)row));
        }
    }
}

void *published_read(failure *why)
{
    published *self = allocate(1, sizeof *self);
    self->rows = allocated(json_object());
    for (size_t file = 0; file < FILE_COUNT; file++) {
        char *path = data_path(layouts[file].path);
        self->files[file] = csv_file_read(path, why);
        free(path);
        if (self->files[file] == NULL) {
            published_free(self);
            return NULL;
        }
        index_rows(self, file);
    }
    return self;
}

void published_free(void *numbers)
{
    published *self = numbers;
    for (size_t file = 0; file < FILE_COUNT; file++) {
        csv_file_free(self->files[file]);
    }
    json_decref(self->rows);
    free(self);
}

static const char *cell_of(const published *self, row_key key, const char *heading)
{
    const json_t *row = json_object_get(self->rows, key_text(key).text);
    return row ? csv_file_cell(self->files[key.file], (size_t)json_integer_value(row), heading)
               : NULL;
}

static interval omegas_of(const published *self, row_key key)
{
    return (interval){number_in(cell_of(self, key, "omega_low")),
                      number_in(cell_of(self, key, "omega_high"))};
}

optimum published_circulant(const published *self, const char *circulant)
{
    row_key key = {CIRCULANTS, circulant, {0}};
    return (optimum){number_in(cell_of(self, key, "iterations")), omegas_of(self, key)};
}

effort published_effort(const published *self, const char *solver, double alpha, size_t points)
{
    row_key key = {SOLVERS, solver, {alpha, (double)points}};
    const char *converged = cell_of(self, key, "converged");
    if (converged != NULL && text_equal(converged, "no")) {
        return (effort){INFINITY, INFINITY};
    }
    return (effort){number_in(cell_of(self, key, "iterations")),
                    number_in(cell_of(self, key, "seconds"))};
}

interval published_omegas(const published *self, double alpha, size_t points, size_t component)
{
    return omegas_of(self, (row_key){OMEGAS, component == 0 ? "u" : "v", {alpha, (double)points}});
}

double published_drift(const published *self, int table_number, double alpha, double time)
{
    short_text name = short_format("%d", table_number);
    return number_in(cell_of(self, (row_key){DRIFTS, name.text, {alpha, time}}, "drift"));
}
