#include "harness/files/input/samples.h"

#include <math.h>
#include <string.h>

/* Enough for coordinates that were saved with few digits, too little for any other grid. */
static const double NODE_TOLERANCE = 0.05;

enum { NO_ROLE = 1 + 2 * MAX_COMPONENTS };

/* The place in x, re_u, im_u, re_v, im_v that a column's name gives it. */
static size_t role_of(const number_table *table, size_t column)
{
    const char *name = table->names[column].text;
    const bool real = strstr(name, "re") != NULL;
    if (real == (strstr(name, "im") != NULL)) {
        return name[0] == 'x' ? 0 : NO_ROLE;
    }
    return (real ? 1U : 2U) + (strchr(name, 'v') ? 2U : 0U);
}

static bool assign_by_name(samples *self, size_t first)
{
    const size_t count = self->table.columns - first;
    bool taken[NO_ROLE] = {false};
    for (size_t column = first; column < self->table.columns; column++) {
        const size_t role = role_of(&self->table, column);
        if (role >= count || taken[role]) {
            return false;
        }
        taken[role] = true;
        self->column_of[role] = column;
    }
    return true;
}

bool samples_read(samples *self, const char *path, failure *why)
{
    const number_table *table = &self->table;
    if (!number_table_read(&self->table, path, true, why)) {
        return false;
    }
    const size_t first = table->columns % 2 == 0 && number_table_has_index(table);
    const size_t count = table->columns - first;
    if ((count != 3 && count != 5) || table->imaginary_line) {
        return fail_input(why, "%s:%zu: expected the real columns x,re_u,im_u[,re_v,im_v]", path,
                          table->imaginary_line ? table->imaginary_line : table->lines[0]);
    }
    self->components = count / 2;
    if (table->named && assign_by_name(self, first)) {
        return true;
    }
    for (size_t role = 0; role < count; role++) {
        self->column_of[role] = first + role;
    }
    const bool prose = table->named_in_comment && !text_equal(table->names[first].text, "x");
    return !table->named || prose ||
           fail_input(why, "%s: the header must name the columns x,re_u,im_u[,re_v,im_v]", path);
}

static double sample(const samples *self, size_t row, size_t role)
{
    return number_table_cell(&self->table, row, self->column_of[role]).re;
}

bool samples_fill(const samples *self, const char *path, problem *target, failure *why)
{
    const problem_parameters *grid = &target->parameters;
    if (self->table.rows != grid->points) {
        return fail_input(why,
                          "%s has %zu samples, but the grid has %zu points; samples are not "
                          "interpolated, so give one for each interior node",
                          path, self->table.rows, grid->points);
    }
    for (size_t j = 0; j < grid->points; j++) {
        const double node = problem_node(grid, 0, j);
        if (fabs(sample(self, j, 0) - node) > NODE_TOLERANCE * problem_spacing(grid, 0)) {
            return fail_input(why,
                              "%s:%zu: x is %.10g, but node %zu of the grid is %.10g; samples are "
                              "not interpolated, so give them at left + j (right - left) / "
                              "(points + 1) for j = 1 to points",
                              path, self->table.lines[j], sample(self, j, 0), j + 1, node);
        }
        for (size_t c = 0; c < self->components; c++) {
            target->initial[c][j] =
                (fnls_complex){sample(self, j, 1 + 2 * c), sample(self, j, 2 + 2 * c)};
        }
    }
    return true;
}
