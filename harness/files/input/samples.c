#include "harness/files/input/samples.h"

#include "harness/files/input/headings.h"
#include "harness/files/input/number_file.h"
#include "harness/files/input/pattern.h"
#include "harness/support/allocate.h"
#include "harness/support/shape_text.h"

#include <math.h>
#include <string.h>

/* Enough for coordinates that were saved with few digits, too little for any other grid. */
static const double NODE_TOLERANCE = 0.05;

static fnls_complex sample(sample_series series, size_t j)
{
    return series.cells[j / series.repeats % series.count * series.stride];
}

static sample_series column_of(const number_table *table, size_t column)
{
    return (sample_series){table->cells + column, table->columns, 1, table->rows};
}

/* On a grid, each coordinate of an axis occurs equally often. */
static grid_shape shape_of_coordinates(const samples *self, size_t dimensions)
{
    grid_shape shape = {dimensions, {self->count}};
    for (size_t axis = 0; axis < dimensions && dimensions > 1; axis++) {
        size_t alike = 1;
        for (size_t j = 1; j < self->count; j++) {
            alike += sample(self->coordinates[axis], j).re == self->coordinates[axis].cells->re;
        }
        shape.sides[axis] = (self->count + alike - 1) / alike;
    }
    return shape;
}

/* Finds the series that a column's name makes it, with its partner if it is a real part. Returns
 * how many columns that accounts for. */
static size_t take_named_column(samples *self, size_t column, size_t dimensions)
{
    const number_table *table = self->tables;
    const char *name = table->names[column].text;
    sample_series *values = &self->values[pattern_find("v(?!al)", name) != NULL];
    for (size_t other = 0; other < table->columns && !values->cells; other++) {
        if (names_are_parts(name, table->names[other].text)) {
            *values = column_of(table, column);
            self->imaginary_parts[values - self->values] = column_of(table, other);
            return 2;
        }
    }
    const size_t axis = (size_t)(*name - 'x');
    const bool whole = pattern_find("^(u|v|psi|\xcf\x88)_?0?(\\([xyz0, ]+\\))?$", name) != NULL;
    sample_series *series = whole ? values : axis < dimensions ? &self->coordinates[axis] : NULL;
    if (!series || series->cells) {
        return 0;
    }
    *series = column_of(table, column);
    return 1;
}

/* The coordinates come first. Then a real table has two columns for each component, and a complex
 * one has one. A single column is u in either. */
static bool take_columns_in_order(samples *self, size_t first, size_t dimensions)
{
    const number_table *table = self->tables;
    const size_t rest = table->columns - first - MIN(dimensions, table->columns - first);
    const size_t width = table->complex_row || rest == 1 ? 1 : 2;
    if (rest == 0 || rest % width || rest / width > MAX_COMPONENTS) {
        return false;
    }
    for (size_t axis = 0; axis < dimensions; axis++) {
        self->coordinates[axis] = column_of(table, first + axis);
    }
    for (size_t c = 0, column = first + dimensions; column < table->columns; c++, column += width) {
        self->values[c] = column_of(table, column);
        self->imaginary_parts[c] = width == 2 ? column_of(table, column + 1) : (sample_series){0};
    }
    return true;
}

static bool take_table(samples *self, size_t dimensions, failure *why)
{
    const number_table *table = self->tables;
    const short_text columns = short_format("%.*s", 2 * (int)dimensions, "x,y,z,");
    const size_t first =
        number_table_has_index(table) &&
        (table->named ? !pattern_find("^[u-z]|re|im", table->names[0].text)
                      : table->columns > dimensions + 2 && (table->columns - dimensions) % 2);
    size_t known = first;
    for (size_t column = first; table->named && column < table->columns; column++) {
        known += take_named_column(self, column, dimensions);
    }
    bool ok =
        table->named ? known == table->columns : take_columns_in_order(self, first, dimensions);
    self->count = table->rows;
    for (size_t axis = 0; axis < dimensions; axis++) {
        ok &= self->coordinates[axis].cells != NULL;
    }
    if (!ok || !self->values[0].cells) {
        return fail_input(why, "%s the columns %sre_u,im_u[,re_v,im_v] or %su[,v]",
                          table->named ? "the header must name" : "expected", columns.text,
                          columns.text);
    }
    if (!table->named && *table->doubt.text) {
        return fail_input(why,
                          "the file says \"%s\"; name the columns in a header, as in %sre_u,im_u",
                          table->doubt.text, columns.text);
    }
    self->shape = shape_of_coordinates(self, dimensions);
    return true;
}

/* An array of the grid's shape is u; one more axis of 2 in front makes it u and v. */
static bool take_array(samples *self, size_t dimensions, failure *why)
{
    const number_table *table = self->tables;
    const bool both = table->axes == dimensions + 1 && table->rows == 2 && table->columns > 1;
    if (table->axes - both > MAX(dimensions, 2) ||
        (dimensions == 1 && number_table_shape(table, both).dimensions > 1)) {
        return fail_input(why, "the array has %zu axes, but the walls make %zu", table->axes,
                          dimensions);
    }
    self->count = table->rows * table->columns / (1 + both);
    self->shape = shape_line(self->count);
    for (size_t axis = 0; dimensions > 1 && axis < dimensions; axis++) {
        self->shape.dimensions = dimensions;
        self->shape.sides[axis] = both + axis < table->axes ? table->sides[both + axis] : 1;
    }
    for (size_t c = 0; c <= both; c++) {
        self->values[c] = (sample_series){table->cells + c * self->count, 1, 1, self->count};
    }
    return true;
}

/* Beside u, a .mat file may hold v, and x, y and z as vectors or as arrays like u. */
static bool take_variable(samples *self, const char *source, size_t index, failure *why)
{
    static const char *const names[] = {"u", "v", "x", "y", "z"};
    number_table *table = &self->tables[index];
    if (!number_file_holds(source, names[index])) {
        return true;
    }
    if (!number_file_read(table, source, names[index], true, why)) {
        return false;
    }
    const size_t axis = index - MAX_COMPONENTS;
    sample_series *series = index == 1 ? &self->values[1] : &self->coordinates[axis];
    *series = (sample_series){table->cells, 1, 1, table->rows * table->columns};
    const bool fits = table->axes <= FNLS_MAX_DIMENSIONS;
    if (fits && shapes_agree(number_table_shape(table, 0), self->shape)) {
        return true;
    }
    series->repeats = index == 1 ? 0 : shape_stride(self->shape, axis);
    return (index > 1 && series->count == self->shape.sides[axis]) ||
           fail_input(
               why,
               "%s: its %s does not fit u, which has the shape %s; to take u alone, write %s:u",
               source, names[index], shape_text(self->shape).text, source);
}

/* An array of two axes is a table if it cannot be the grid, or starts with coordinates. */
static bool is_table(const samples *self, size_t dimensions, grid_shape given)
{
    const number_table *table = self->tables;
    if (table->lines || table->axes != 2) {
        return table->lines != NULL;
    }
    if (table->rows <= 2 || table->columns <= dimensions || table->columns > MAX_TABLE_COLUMNS ||
        (given.dimensions && shapes_agree(number_table_shape(table, 0), given))) {
        return false;
    }
    samples trial = {.count = table->rows};
    for (size_t axis = 0; axis < dimensions; axis++) {
        trial.coordinates[axis] = column_of(table, axis);
    }
    return shape_count(shape_of_coordinates(&trial, dimensions)) == (double)table->rows;
}

bool samples_read(samples *self, const char *source, size_t dimensions, grid_shape given,
                  failure *why)
{
    *self = (samples){0};
    if (!number_file_read(self->tables, source, "u", true, why)) {
        return false;
    }
    const bool table = is_table(self, dimensions, given);
    bool ok = (table ? take_table : take_array)(self, dimensions, why) ||
              number_table_blame(self->tables, source, 0, why);
    for (size_t i = 1; ok && !table && i < MAX_COMPONENTS + dimensions; i++) {
        ok = take_variable(self, source, i, why);
    }
    if (ok && !table && self->coordinates[0].cells && self->coordinates[dimensions - 1].cells &&
        self->coordinates[dimensions / 2].cells) {
        self->shape = shape_of_coordinates(self, dimensions);
    }
    self->components = self->values[1].cells ? 2 : 1;
    /* A flattened array would pass for a grid of one line. */
    for (size_t axis = 0; ok && dimensions > 1 && !given.dimensions && axis < dimensions; axis++) {
        ok = self->shape.sides[axis] > 1 ||
             fail_input(why, "%s has the shape %s; give it the shape of the grid, or set points",
                        source, shape_text(self->shape).text);
    }
    return ok;
}

void samples_release(samples *self)
{
    for (size_t i = 0; i < COUNT_OF(self->tables); i++) {
        number_table_release(&self->tables[i]);
    }
}

/* The node that sample j names by its coordinates, or else by its place. */
static bool find_node(const samples *self, size_t j, const problem_parameters *grid, size_t *node,
                      failure *why)
{
    *node = 0;
    for (size_t axis = 0; axis < grid->shape.dimensions; axis++) {
        const size_t side = grid->shape.sides[axis];
        size_t index = j / shape_stride(grid->shape, axis) % side;
        if (self->coordinates[axis].cells) {
            const fnls_complex x = sample(self->coordinates[axis], j);
            const double h = problem_spacing(grid, axis);
            index = (size_t)fmin(fmax(rint((x.re - grid->lower[axis]) / h), 1), (double)side) - 1;
            if (!(hypot(x.re - problem_node(grid, axis, index), x.im) <= NODE_TOLERANCE * h)) {
                const char *wall = problem_wall_name(axis, false);
                return fail_input(
                    why,
                    "%s is %.10g, but node %zu of the grid is %.10g; samples are not "
                    "interpolated, so give them at %s + j (%s - %s) / (points + 1) for "
                    "j = 1 to points",
                    problem_axis_name(axis), x.re, index + 1, problem_node(grid, axis, index), wall,
                    problem_wall_name(axis, true), wall);
            }
        }
        *node = *node * side + index;
    }
    return true;
}

static bool fill_node(const samples *self, size_t j, problem *target, bool *filled, failure *why)
{
    size_t node = 0;
    if (!find_node(self, j, &target->parameters, &node, why)) {
        return false;
    }
    if (filled[node]) {
        return fail_input(why, "an earlier sample lies on the same node");
    }
    filled[node] = true;
    for (size_t c = 0; c < self->components; c++) {
        fnls_complex *value = &target->initial[c][node];
        *value = sample(self->values[c], j);
        if (self->imaginary_parts[c].cells) {
            const fnls_complex part = sample(self->imaginary_parts[c], j);
            if (value->im != 0 || part.im != 0) {
                return fail_input(why,
                                  "a complex number stands where a real or imaginary part belongs");
            }
            value->im = part.re;
        }
    }
    return true;
}

bool samples_fill(const samples *self, const char *source, problem *target, failure *why)
{
    const problem_parameters *grid = &target->parameters;
    if (self->count != grid->points ||
        (!self->tables->lines && !shapes_agree(self->shape, grid->shape))) {
        return fail_input(
            why,
            "%s has %s samples, but the grid has %s points; samples are not "
            "interpolated, so give one for each interior node",
            source, shape_text(self->tables->lines ? shape_line(self->count) : self->shape).text,
            shape_text(grid->shape).text);
    }
    g_autofree bool *filled = allocate(grid->points, sizeof *filled);
    for (size_t j = 0; j < self->count; j++) {
        if (!fill_node(self, j, target, filled, why)) {
            return number_table_blame(self->tables, source, j, why);
        }
    }
    return true;
}
