/* The solvers by name: the built-in ones, then the plug-ins. */
#ifndef SOLVERS_METHODS_REGISTRY_H
#define SOLVERS_METHODS_REGISTRY_H

#include "solvers/methods/solver.h"

/* NULL for an unknown name. */
const method *registry_find(const char *name);

/* `added` must live as long as the process. */
fnls_status registry_add(const method *added);

#endif
