/* The cells of Tables 3 to 7: three solvers on CNLS, for each order and grid size. */
#ifndef HARNESS_PAPER_SOLVER_GRID_H
#define HARNESS_PAPER_SOLVER_GRID_H

#include "harness/paper/counts.h"

typedef enum rival { RIVAL_GMRES, RIVAL_CNAS, RIVAL_GE, RIVAL_COUNT } rival;

/* The solver's name, and what the paper calls it. */
const char *rival_solver(rival which);
const char *rival_label(rival which);

enum { SMALLEST_PAPER_SIZE = 3200 };

/* The tier's grid sizes, in a list that ends with 0. */
const size_t *grid_sizes(const study *self);

/* New settings for a cell, with the midpoints of the published Table 8 as CNAS's omegas. */
json_t *cell_settings(const study *self, rival which, double alpha, size_t points);

/* Adds the cell's timed case, unless the tier leaves it out. */
effort cell_measured(const study *self, rival which, double alpha, size_t points);
effort cell_published(const study *self, rival which, double alpha, size_t points);

typedef effort (*cell_source)(const study *self, rival which, double alpha, size_t points);

/* The same study with the paper's sizes, to read published cells in any tier. */
study at_paper_sizes(const study *self);

/* Adds one rival's cases for every order and size. */
void declare_rival(const study *self, rival which);

#endif
