/* The life of a solver object. */
#include "solvers/methods/solver.h"

#include "solvers/base/error.h"
#include "solvers/base/memory.h"
#include "solvers/base/vector.h"
#include "solvers/krylov/lanczos.h"
#include "solvers/methods/registry.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

const char *fnls_version(void)
{
    return FNLS_VERSION;
}

double solver_memory_estimate(const char *name, size_t size)
{
    const method *chosen = registry_find(name);
    if (!chosen) {
        return 0;
    }
    const double shared_vectors = 8; /* the product with T, FFTW's tables and the residual */
    const double dense_vectors = chosen->traits.direct ? (double)size : 0;
    return (shared_vectors + chosen->vectors + dense_vectors) * (double)size * sizeof(fnls_complex);
}

static fnls_status check_arguments(const char *name, size_t size, const double *column)
{
    if (!registry_find(name)) {
        error_describe_unknown("solver", name, fnls_solver_name);
        return FNLS_ERROR_ARGUMENT;
    }
    if (size < 1 || size > FNLS_MAX_SIZE) {
        return error_raise(FNLS_ERROR_ARGUMENT, "the size is %zu, but must be from 1 to %zu", size,
                           FNLS_MAX_SIZE);
    }
    if (!column || !isfinite(real_largest(size, column))) {
        return error_raise(FNLS_ERROR_ARGUMENT, "the column of T %s",
                           column ? "holds NaN or infinity" : "is NULL");
    }
    char purpose[128];
    snprintf(purpose, sizeof purpose, "solver %s at M = %zu", name, size);
    return memory_require(solver_memory_estimate(name, size), purpose);
}

static fnls_status resolve_options(fnls_solver *self)
{
    const solver_traits *traits = &self->method->traits;
    fnls_options *options = &self->options;
    if (!traits->arithmetic || options->arithmetic == ARITHMETIC_DEFAULT) {
        const bool real = traits->arithmetic && strcmp(traits->arithmetic, "real") == 0;
        options->arithmetic = real ? ARITHMETIC_REAL : ARITHMETIC_COMPLEX;
    }
    if (traits->uses_omega && options->optimal_omega) {
        double radius = 0;
        TRY(lanczos_spectral_radius(&self->toeplitz, &radius));
        options->omega = hypot(1, radius);
    }
    return FNLS_OK;
}

static fnls_status set_up(fnls_solver *self, const double *column)
{
    TRY(progress_init(&self->progress));
    self->result.history = self->progress.history;
    TRY(toeplitz_init(&self->toeplitz, self->size, column, self->options.measure_plans));
    TRY(resolve_options(self));
    self->state = memory_allocate(1, self->method->state_size);
    if (!self->state) {
        return FNLS_ERROR_MEMORY;
    }
    return self->method->create ? self->method->create(self, column) : FNLS_OK;
}

fnls_status fnls_solver_create(fnls_solver **solver, const char *name, const fnls_options *options,
                               size_t size, const double *column)
{
    if (!solver) {
        return error_raise(FNLS_ERROR_ARGUMENT, "the place for the solver is NULL");
    }
    *solver = NULL;
    TRY(check_arguments(name, size, column));
    fnls_solver *self = memory_allocate(1, sizeof *self);
    if (!self) {
        return FNLS_ERROR_MEMORY;
    }
    self->method = registry_find(name);
    self->size = size;
    self->options = options ? *options : default_options;
    const fnls_status status = set_up(self, column);
    if (status == FNLS_OK) {
        *solver = self;
    } else {
        fnls_solver_free(self);
    }
    return status;
}

fnls_status solver_prepare_march(fnls_solver *self)
{
    if (!self->prepared_for_march && self->method->prepare_march) {
        TRY(self->method->prepare_march(self));
        self->prepared_for_march = true;
    }
    return FNLS_OK;
}

const fnls_result *fnls_solver_result(const fnls_solver *solver)
{
    return solver ? &solver->result : NULL;
}

void fnls_solver_free(fnls_solver *solver)
{
    if (!solver) {
        return;
    }
    if (solver->state && solver->method->destroy) {
        solver->method->destroy(solver);
    }
    memory_free(solver->state);
    toeplitz_release(&solver->toeplitz);
    gmres_release(&solver->gmres);
    progress_release(&solver->progress);
    memory_free(solver->residual);
    memory_free(solver->correction);
    memory_free(solver->scaled_rhs);
    memory_free(solver);
}
