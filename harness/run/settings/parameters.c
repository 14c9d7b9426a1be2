#include "harness/run/settings/parameters.h"

#include "harness/run/settings/resources.h"
#include "harness/run/settings/settings.h"
#include "harness/support/allocate.h"
#include "problems/builtin.h"

#include <sys/stat.h>

static const struct {
    const char *name;
    size_t offset;
} numbers[] = {
    {"alpha", offsetof(problem_parameters, alpha)}, {"tau", offsetof(problem_parameters, tau)},
    {"rho", offsetof(problem_parameters, rho)},     {"beta", offsetof(problem_parameters, beta)},
    {"gamma", offsetof(problem_parameters, gamma)},
};

static double *number_in(problem_parameters *parameters, size_t index)
{
    return (double *)((char *)parameters + numbers[index].offset);
}

bool file_rereadable(const char *path, failure *why)
{
    struct stat info;
    return stat(path, &info) != 0 || S_ISREG(info.st_mode) ||
           fail_input(why, "%s must be a regular file, not a pipe or a folder", path);
}

static bool take_shape(const json_t *settings, problem_parameters *parameters, failure *why)
{
    const size_t axes = parameters->shape.dimensions;
    const grid_shape shape = shape_spread(settings_shape(settings), axes);
    if (shape.dimensions != axes) {
        return fail_input(why, "points %s has %zu axes, but the problem %s has %zu",
                          shape_text(shape).text, shape.dimensions,
                          settings_text(settings, "problem"), axes);
    }
    problem_set_shape(parameters, shape);
    return resources_allow_grid(shape, why);
}

bool parameters_read(const json_t *settings, problem_parameters *parameters, problem_file **file,
                     failure *why)
{
    const char *name = settings_text(settings, "problem");
    *file = NULL;
    if (!name) {
        return fail_input(why, "this work needs one problem, built in or from a file");
    }
    const builtin_problem *builtin = builtin_problem_named(name);
    if (!builtin) {
        *file = file_rereadable(name, why) ? problem_file_read(name, why) : NULL;
        if (!*file) {
            return false;
        }
    }
    *parameters = builtin ? builtin->defaults : problem_file_parameters(*file);
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        if (json_object_get(settings, numbers[i].name)) {
            *number_in(parameters, i) = settings_number(settings, numbers[i].name);
        }
    }
    for (size_t i = 0; problem_laplacian_name(i); i++) {
        if (text_equal(settings_text(settings, "laplacian"), problem_laplacian_name(i))) {
            parameters->laplacian = (laplacian_kind)i;
        }
    }
    if (json_object_get(settings, "points") && !take_shape(settings, parameters, why)) {
        problem_file_free(*file);
        *file = NULL;
        return false;
    }
    return true;
}

void parameters_store(const problem_parameters *parameters, json_t *settings)
{
    problem_parameters copy = *parameters;
    json_object_set_new(settings, "points",
                        copy.shape.dimensions == 1 ? json_integer((json_int_t)copy.points)
                                                   : json_string(shape_text(copy.shape).text));
    json_object_set_new(settings, "laplacian", json_string(problem_laplacian_name(copy.laplacian)));
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        json_object_set_new(settings, numbers[i].name, json_real(*number_in(&copy, i)));
    }
    if (copy.components == 1) {
        json_object_del(settings, "beta");
    }
    if (copy.shape.dimensions == 1) {
        json_object_del(settings, "laplacian");
    }
}
