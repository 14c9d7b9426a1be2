#include "problems/problem.h"

#include "solvers/base/error.h"
#include "solvers/base/memory.h"

#include <math.h>
#include <stdbool.h>

static fnls_status require(bool allowed, const char *name, double value, const char *values)
{
    return allowed && isfinite(value)
               ? FNLS_OK
               : error_raise(FNLS_ERROR_ARGUMENT, "%s is %g, but must be %s", name, value, values);
}

static fnls_status check_parameters(const problem_parameters *p)
{
    if (p->points < 1 || p->points > FNLS_MAX_SIZE) {
        return error_raise(FNLS_ERROR_ARGUMENT, "points is %zu, but must be from 1 to %zu",
                           p->points, FNLS_MAX_SIZE);
    }
    TRY(require(p->components >= 1 && p->components <= MAX_COMPONENTS, "components",
                (double)p->components, "1 or 2"));
    TRY(require(p->right > p->left, "the domain's width", p->right - p->left, "positive"));
    TRY(require(p->alpha > 1 && p->alpha <= 2, "alpha", p->alpha, "in (1, 2]"));
    TRY(require(p->tau > 0, "tau", p->tau, "positive"));
    TRY(require(p->gamma > 0, "gamma", p->gamma, "positive"));
    TRY(require(true, "rho", p->rho, "finite"));
    return require(true, "beta", p->beta, "finite");
}

fnls_status problem_create(problem **created, const problem_parameters *parameters)
{
    *created = NULL;
    TRY(check_parameters(parameters));
    problem *self = memory_allocate(1, sizeof *self);
    if (!self) {
        return FNLS_ERROR_MEMORY;
    }
    self->parameters = *parameters;
    self->potential = memory_allocate(parameters->points, sizeof *self->potential);
    fnls_status status = self->potential ? FNLS_OK : FNLS_ERROR_MEMORY;
    for (size_t c = 0; c < parameters->components && status == FNLS_OK; c++) {
        status = memory_ensure_vector(&self->initial[c], parameters->points);
    }
    if (status == FNLS_OK) {
        *created = self;
    } else {
        problem_free(self);
    }
    return status;
}

void problem_free(problem *self)
{
    if (!self) {
        return;
    }
    memory_free(self->potential);
    for (size_t c = 0; c < MAX_COMPONENTS; c++) {
        memory_free(self->initial[c]);
    }
    memory_free(self);
}

double problem_spacing(const problem_parameters *parameters)
{
    return (parameters->right - parameters->left) / (double)(parameters->points + 1);
}

double problem_node(const problem_parameters *parameters, size_t index)
{
    return parameters->left + (double)(index + 1) * problem_spacing(parameters);
}

fnls_complex problem_polar(double amplitude, double phase)
{
    return (fnls_complex){amplitude * cos(phase), amplitude * sin(phase)};
}
