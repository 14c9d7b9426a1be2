#include "problems/builtin.h"

#include "solvers/base/error.h"

#include <math.h>
#include <string.h>

/* The paper gives no time steps; docs/assumptions.md has the evidence for these. */
static const builtin_problem problems[] = {
    {.name = "dnls",
     .summary = "one soliton, sech(x) exp(2ix): the paper's decoupled case",
     .defaults = {.components = 1,
                  .shape = {1, {800}},
                  .points = 800,
                  .lower = {-20},
                  .upper = {20},
                  .alpha = 1.5,
                  .gamma = 1,
                  .rho = 2,
                  .beta = 0,
                  .tau = 0.01},
     .initial = {{.centre = 0, .wavenumber = 2}}},
    {.name = "cnls",
     .summary = "two solitons that collide: the paper's coupled case",
     .defaults = {.components = 2,
                  .shape = {1, {800}},
                  .points = 800,
                  .lower = {-20},
                  .upper = {20},
                  .alpha = 1.5,
                  .gamma = 1,
                  .rho = 1,
                  .beta = 1,
                  .tau = 0.02},
     .initial = {{.centre = -5, .wavenumber = 3}, {.centre = 5, .wavenumber = -3}}},
};

const builtin_problem *builtin_problem_at(size_t index)
{
    return index < sizeof problems / sizeof problems[0] ? &problems[index] : NULL;
}

const builtin_problem *builtin_problem_named(const char *name)
{
    for (size_t i = 0; name && builtin_problem_at(i); i++) {
        if (strcmp(name, problems[i].name) == 0) {
            return &problems[i];
        }
    }
    return NULL;
}

fnls_status builtin_problem_create(problem **created, const builtin_problem *builtin,
                                   const problem_parameters *parameters)
{
    TRY(problem_create(created, parameters));
    for (size_t c = 0; c < parameters->components; c++) {
        const soliton wave = builtin->initial[c];
        for (size_t j = 0; j < parameters->points; j++) {
            const double x = problem_node(parameters, 0, j);
            (*created)->initial[c][j] =
                problem_polar(1 / cosh(x - wave.centre), wave.wavenumber * x);
        }
    }
    return FNLS_OK;
}
