#include "harness/run/settings/settings.h"

#include "harness/support/allocate.h"
#include "harness/support/text.h"
#include "problems/builtin.h"
#include "problems/march/march.h"
#include "solvers/base/options.h"

#include <glib.h>
#include <math.h>

const char *problem_name_at(size_t index)
{
    const builtin_problem *builtin = builtin_problem_at(index);
    return builtin ? builtin->name : NULL;
}

#define ANY_NUMBER .kind = VALUE_NUMBER, .low = -INFINITY, .high = INFINITY
#define POSITIVE_NUMBER .kind = VALUE_NUMBER, .low = 0, .high = INFINITY

static const setting table[] = {
    {SETTINGS_PROBLEM,
     {"problem", "NAME|FILE", "the equations, and the defaults of the options below",
      .kind = VALUE_FILE, .name_at = problem_name_at, .fallback = "dnls"}},
    {SETTINGS_PROBLEM,
     {"alpha", "A", "order of the fractional Laplacian", .kind = VALUE_NUMBER, .low = 0,
      .high = 2}},
    {SETTINGS_PROBLEM,
     {"points", "M", "interior grid points on each axis", .kind = VALUE_COUNT, .or_shape = true,
      .low = 1, .high = (double)FNLS_MAX_SIZE}},
    {SETTINGS_PROBLEM, {"tau", "T", "time step", POSITIVE_NUMBER}},
    {SETTINGS_PROBLEM, {"rho", "R", "strength of the nonlinear term", ANY_NUMBER}},
    {SETTINGS_PROBLEM, {"beta", "B", "coupling of u and v", ANY_NUMBER}},
    {SETTINGS_PROBLEM, {"gamma", "G", "strength of the dispersion", POSITIVE_NUMBER}},
    {SETTINGS_PROBLEM,
     {"laplacian", "KIND", "the operator in 2D and 3D, by default riesz", .kind = VALUE_NAME,
      .name_at = problem_laplacian_name}},

    {SETTINGS_SYSTEM, {"toeplitz", "FILE", "the first column of T", .kind = VALUE_FILE}},
    {SETTINGS_SYSTEM, {"diagonal", "FILE", "the diagonal of D", .kind = VALUE_FILE}},
    {SETTINGS_SYSTEM, {"rhs", "FILE", "the right-hand side b", .kind = VALUE_FILE}},

    {SETTINGS_SOLVER,
     {"solver", "NAME", "the method", .kind = VALUE_NAME, .name_at = fnls_solver_name,
      .fallback = "fast"}},
};

/* The library's options follow those of the table: the solvers', and then the march's. */
const setting *setting_at(size_t index)
{
    enum { OPTIONS = sizeof(fnls_options) / sizeof(option_value) };
    static setting options[OPTIONS + MARCH_RULES];
    if (index < COUNT_OF(table)) {
        return &table[index];
    }
    index -= COUNT_OF(table);
    if (index >= COUNT_OF(options)) {
        return NULL;
    }
    if (!options[index].group) {
        options[index] = index < OPTIONS ? (setting){SETTINGS_SOLVER, *option_rule(index)}
                                         : (setting){SETTINGS_MARCH, *march_rule(index - OPTIONS)};
    }
    return &options[index];
}

const setting *setting_named(const char *name)
{
    size_t index = 0;
    while (setting_at(index) && !text_equal(setting_at(index)->rule.name, name)) {
        index++;
    }
    return setting_at(index);
}

bool setting_exists(const char *name)
{
    return setting_named(name) != NULL;
}

static const rule *rule_named(const char *name, failure *why)
{
    const setting *found = setting_named(name);
    if (!found) {
        failure_set(why, EXIT_BAD_INPUT, "there is no setting '%s'", name);
    }
    return found ? &found->rule : NULL;
}

bool settings_parse(json_t *settings, const char *name, const char *text, failure *why)
{
    const rule *found = rule_named(name, why);
    json_t *value = found ? rule_parse(found, text, why) : NULL;
    return value && json_object_set_new(settings, name, value) == 0;
}

json_t *settings_parse_list(const char *name, const char *text, failure *why)
{
    const rule *found = rule_named(name, why);
    return found ? rule_parse_list(found, text, why) : NULL;
}

/* The first setting of a group that is present, or the first that is absent. */
static const char *first_of(const json_t *settings, setting_group group, bool present)
{
    for (size_t i = 0; setting_at(i); i++) {
        const char *name = setting_at(i)->rule.name;
        if (setting_at(i)->group == group && (json_object_get(settings, name) != NULL) == present) {
            return name;
        }
    }
    return NULL;
}

bool settings_consistent(const json_t *settings, failure *why)
{
    const char *file = first_of(settings, SETTINGS_SYSTEM, true);
    const char *parameter = first_of(settings, SETTINGS_PROBLEM, true);
    const char *missing = first_of(settings, SETTINGS_SYSTEM, false);
    if (file && parameter) {
        return fail_input(why, "--%s cannot go with --%s: give a problem or a system of your own",
                          parameter, file);
    }
    if (file && missing) {
        return fail_input(why, "--%s is missing: a system needs --toeplitz, --diagonal and --rhs",
                          missing);
    }
    return true;
}

double settings_number(const json_t *settings, const char *name)
{
    return json_number_value(json_object_get(settings, name));
}

size_t settings_count(const json_t *settings, const char *name)
{
    return (size_t)fmax(settings_number(settings, name), 0);
}

const char *settings_text(const json_t *settings, const char *name)
{
    return json_string_value(json_object_get(settings, name));
}

grid_shape settings_shape(const json_t *settings)
{
    const char *text = settings_text(settings, "points");
    grid_shape shape;
    return text && shape_parse(text, &shape) ? shape
                                             : shape_line(settings_count(settings, "points"));
}

size_t settings_points(const json_t *settings)
{
    return shape_size(settings_shape(settings));
}

size_t settings_components(const json_t *settings)
{
    /* Filling keeps the coupling for two components only. */
    return json_object_get(settings, "beta") ? 2 : 1;
}

char *settings_describe(const json_t *settings, const char *between_groups)
{
    GString *text = g_string_new(NULL);
    const setting *previous = NULL;
    for (size_t i = 0; setting_at(i); i++) {
        const json_t *value = json_object_get(settings, setting_at(i)->rule.name);
        if (!value) {
            continue;
        }
        if (previous) {
            g_string_append(text, previous->group == setting_at(i)->group ? ", " : between_groups);
        }
        const short_text number = number_text(json_number_value(value));
        g_string_append_printf(text, "%s %s", setting_at(i)->rule.name,
                               json_is_string(value) ? json_string_value(value) : number.text);
        previous = setting_at(i);
    }
    return g_string_free(text, false);
}
