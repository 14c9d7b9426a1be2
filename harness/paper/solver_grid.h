/* The cells of Tables 3 to 7: three solvers on CNLS, for each order and grid size. */
#ifndef HARNESS_PAPER_SOLVER_GRID_H
#define HARNESS_PAPER_SOLVER_GRID_H

#include "harness/paper/counts.h"

typedef enum method { METHOD_GMRES, METHOD_CNAS, METHOD_GE, METHOD_COUNT } method;

/* The solver's name, and what the paper calls it. */
const char *method_solver(method which);
const char *method_label(method which);

enum { SMALLEST_PAPER_SIZE = 3200 };

/* The tier's grid sizes, in a list that ends with 0. */
const size_t *grid_sizes(const study *self);

/* New settings for a cell, with the midpoints of the published Table 8 as CNAS's omegas. */
json_t *cell_settings(const study *self, method which, double alpha, size_t points);

/* Adds the cell's timed case, unless the tier leaves it out. */
effort cell_measured(const study *self, method which, double alpha, size_t points);
effort cell_published(const study *self, method which, double alpha, size_t points);

typedef effort (*cell_source)(const study *self, method which, double alpha, size_t points);

/* The same study with the paper's sizes, to read published cells in any tier. */
study at_paper_sizes(const study *self);

/* Adds one method's cases for every order and size. */
void declare_method(const study *self, method which);

#endif
