/* What a caller can learn about a solver without running it. */
#ifndef SOLVERS_METHODS_CATALOGUE_H
#define SOLVERS_METHODS_CATALOGUE_H

#include "solvers/base/shape.h"

#include <stdbool.h>

typedef struct solver_traits {
    const char *name;
    const char *summary;
    const char *arithmetic; /* its default; NULL if it offers no choice */
    bool uses_omega;
    bool uses_circulant;
    bool restarts; /* runs GMRES, stores its basis, and takes the option "restart" */
    bool unpreconditioned;
    bool uses_nodes;
    double own_omega;             /* its default, if that is not the option's */
    const char *fixed_arithmetic; /* of a GMRES that offers none */
    bool direct;                  /* takes no steps, and stores an M x M matrix */
    bool stationary;              /* converges linearly, with no Krylov space to close */
    bool predicts; /* in a march it starts from a prediction, with a method of its own */
    bool plugin;
    bool interpreted; /* its times include those of Python or Octave */
} solver_traits;

/* NULL for an unknown name. */
const solver_traits *solver_traits_of(const char *name);

/* The bytes that a solver takes for set-up and a short solve; 0 for an unknown name. */
double solver_memory_estimate(const char *name, grid_shape shape);

#endif
