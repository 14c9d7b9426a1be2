/* Makes a method of a plug-in. */
#include <fnls/plugin.h>

#include "solvers/base/error.h"
#include "solvers/base/memory.h"
#include "solvers/methods/registry.h"

#include <math.h>
#include <string.h>

typedef struct plugin_method {
    method method; /* first, so that the solver's method leads back here */
    fnls_plugin plugin;
} plugin_method;

typedef struct state {
    fnls_plugin_system system; /* first, so that `multiply` finds the solver */
    fnls_solver *solver;
    double *column;
    void *own;
    bool created;
} state;

static const fnls_plugin *plugin_of(const fnls_solver *solver)
{
    return &((const plugin_method *)solver->method)->plugin;
}

static fnls_status check_code(const fnls_solver *solver, const char *callback, int code)
{
    return code == 0 ? FNLS_OK
                     : error_raise(FNLS_ERROR_PLUGIN, "plug-in '%s': its %s failed with code %d",
                                   plugin_of(solver)->name, callback, code);
}

static void multiply(const fnls_plugin_system *system, const fnls_complex *x, fnls_complex *y)
{
    fnls_solver *solver = ((const state *)system)->solver;
    if (solver->diagonal) {
        toeplitz_multiply_system(&solver->toeplitz, solver->diagonal, x, y);
        return;
    }
    for (size_t j = 0; j < solver->size; j++) {
        y[j] = (fnls_complex){NAN, NAN}; /* outside a solve there is no D */
    }
}

static fnls_status create(fnls_solver *solver, const double *column)
{
    state *self = solver->state;
    self->solver = solver;
    self->column = memory_allocate(solver->size, sizeof *column);
    if (!self->column) {
        return FNLS_ERROR_MEMORY;
    }
    memcpy(self->column, column, solver->size * sizeof *column);
    self->system = (fnls_plugin_system){.size = solver->size,
                                        .column = self->column,
                                        .omega = solver->options.omega,
                                        .multiply = multiply};
    if (plugin_of(solver)->create) {
        TRY(check_code(solver, "create", plugin_of(solver)->create(&self->system, &self->own)));
    }
    self->created = true;
    return FNLS_OK;
}

static fnls_status update(fnls_solver *solver)
{
    state *self = solver->state;
    const fnls_plugin *plugin = plugin_of(solver);
    self->system.diagonal = solver->diagonal;
    return check_code(solver, "update",
                      plugin->update ? plugin->update(&self->system, self->own) : 0);
}

static fnls_status precondition(fnls_solver *solver, const fnls_complex *r, fnls_complex *z)
{
    state *self = solver->state;
    return check_code(solver, "precondition",
                      plugin_of(solver)->precondition(&self->system, self->own, r, z));
}

static fnls_status solve(fnls_solver *solver, const attempt *goal, fnls_complex *u)
{
    state *self = solver->state;
    const size_t allowed = solver->progress.max_iterations - solver->progress.iterations;
    size_t steps = 0;
    memset(u, 0, solver->size * sizeof *u);
    TRY(check_code(solver, "solve",
                   plugin_of(solver)->solve(&self->system, self->own, goal->rhs,
                                            goal->target / goal->rhs_norm, allowed, u, &steps)));
    if (steps > allowed) {
        return error_raise(FNLS_ERROR_PLUGIN, "plug-in '%s' took %zu steps where %zu were allowed",
                           plugin_of(solver)->name, steps, allowed);
    }
    for (size_t k = 0; k < steps; k++) {
        TRY(progress_step(&solver->progress, NAN)); /* its residuals on the way are not known */
    }
    return FNLS_OK;
}

static void destroy(fnls_solver *solver)
{
    state *self = solver->state;
    if (self->created && plugin_of(solver)->destroy) {
        plugin_of(solver)->destroy(self->own);
    }
    memory_free(self->column);
}

static fnls_status check_plugin(const fnls_plugin *plugin)
{
    static const char letters[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_";
    if (!plugin) {
        return error_raise(FNLS_ERROR_ARGUMENT, "the plug-in is NULL");
    }
    if (plugin->interface_version != FNLS_PLUGIN_INTERFACE) {
        return error_raise(FNLS_ERROR_PLUGIN,
                           "the plug-in was built for interface version %d, but this is version "
                           "%d; rebuild it against this fnls/plugin.h",
                           plugin->interface_version, FNLS_PLUGIN_INTERFACE);
    }
    const size_t length = plugin->name ? strspn(plugin->name, letters) : 0;
    if (length == 0 || length > 32 || plugin->name[length] != '\0') {
        return error_raise(FNLS_ERROR_PLUGIN,
                           "a plug-in's name must be 1 to 32 letters, digits, '-' and '_'");
    }
    if (!plugin->precondition == !plugin->solve) {
        return error_raise(FNLS_ERROR_PLUGIN,
                           "plug-in '%s' must set exactly one of precondition and solve",
                           plugin->name);
    }
    return FNLS_OK;
}

fnls_status fnls_plugin_register(const fnls_plugin *plugin)
{
    TRY(check_plugin(plugin));
    plugin_method *added = memory_allocate(1, sizeof *added);
    if (!added) {
        return FNLS_ERROR_MEMORY;
    }
    added->plugin = *plugin;
    added->method = (method){.traits = {.name = plugin->name,
                                        .summary = plugin->summary ? plugin->summary : "",
                                        .arithmetic = plugin->precondition ? "complex" : NULL,
                                        .uses_omega = true,
                                        .plugin = true},
                             .state_size = sizeof(state),
                             .vectors = 8,
                             .create = create,
                             .update = update,
                             .precondition = precondition,
                             .solve = plugin->solve ? solve : NULL,
                             .destroy = destroy};
    const fnls_status status = registry_add(&added->method);
    if (status != FNLS_OK) {
        memory_free(added);
    }
    return status;
}
