#include "harness/run/settings/open.h"

#include "harness/run/settings/resources.h"
#include "harness/run/settings/settings.h"
#include "solvers/base/options.h"
#include "solvers/methods/catalogue.h"

static const json_t *component_value(const json_t *settings, const char *name, size_t component)
{
    const json_t *value = json_object_get(settings, name);
    return json_is_array(value) ? json_array_get(value, component) : value;
}

static fnls_status set_options(fnls_options *options, const json_t *settings, size_t component)
{
    fnls_status status = FNLS_OK;
    for (size_t i = 0; status == FNLS_OK && option_rule(i); i++) {
        const char *name = option_rule(i)->name;
        const json_t *value = component_value(settings, name, component);
        if (json_is_string(value)) {
            status = fnls_options_set_text(options, name, json_string_value(value));
        } else if (value) {
            status = fnls_options_set_number(options, name, json_number_value(value));
        }
    }
    return status;
}

static bool is_direct(const json_t *settings)
{
    const char *name = settings_text(settings, "solver");
    const solver_traits *traits = name ? solver_traits_of(name) : NULL;
    return traits && traits->direct;
}

fnls_options *open_options(const json_t *settings, size_t component, failure *why)
{
    const size_t threads = settings_count(settings, "threads");
    fnls_options *options = NULL;
    if ((is_direct(settings) && !blas_prepare(threads ? threads : 1, why)) ||
        !library_ok(fnls_options_create(&options), why) ||
        !library_ok(set_options(options, settings, component), why)) {
        fnls_options_free(options);
        return NULL;
    }
    return options;
}

fnls_solver *open_solver(const json_t *settings, size_t component, grid_shape shape,
                         const double *column, failure *why)
{
    const char *name = settings_text(settings, "solver");
    fnls_options *options = open_options(settings, component, why);
    fnls_solver *solver = NULL;
    const bool ok =
        options && library_ok(fnls_solver_create_grid(&solver, name, options, shape.dimensions,
                                                      shape.sides, column),
                              why);
    fnls_options_free(options);
    return ok ? solver : NULL;
}

size_t component_threads(const json_t *settings, size_t components)
{
    const bool shared_out = !is_direct(settings) && settings_shape(settings).dimensions == 1;
    return settings_count(settings, "threads") > 1 && shared_out ? components : 1;
}

bool open_solvers(solver_set *set, const json_t *settings, size_t components, grid_shape shape,
                  const double *column, failure *why)
{
    *set = (solver_set){.threads = component_threads(settings, components)};
    const json_t *first = component_value(settings, "omega", 0);
    const json_t *second = component_value(settings, "omega", 1);
    const bool share = set->threads == 1 && (!first || json_equal(first, second));
    for (size_t c = 0; c < components; c++) {
        set->of[c] = c > 0 && share ? set->of[0] : open_solver(settings, c, shape, column, why);
        if (!set->of[c]) {
            solver_set_free(set);
            return false;
        }
    }
    return true;
}

void solver_set_free(solver_set *set)
{
    if (set->of[1] != set->of[0]) {
        fnls_solver_free(set->of[1]);
    }
    fnls_solver_free(set->of[0]);
    *set = (solver_set){0};
}
