#include "harness/files/input/problem_file.h"

#include "harness/files/input/formula.h"
#include "harness/files/input/ini_file.h"
#include "harness/files/input/numeral.h"
#include "harness/files/input/samples.h"
#include "harness/support/allocate.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { FORMAT_VERSION = 1 };

enum { LEFT, RIGHT, RHO, BETA, ALPHA, GAMMA, TAU, POINTS, FORMAT, NUMBER_KEYS };

/* NAN marks a number that has no default. */
static const struct {
    const char *key;
    double fallback;
} number_keys[NUMBER_KEYS] = {
    [LEFT] = {"left", NAN}, [RIGHT] = {"right", NAN},   [RHO] = {"rho", NAN},
    [BETA] = {"beta", NAN}, [ALPHA] = {"alpha", 1.5},   [GAMMA] = {"gamma", 1},
    [TAU] = {"tau", 0.01},  [POINTS] = {"points", 800}, [FORMAT] = {"format", FORMAT_VERSION},
};

struct problem_file {
    char *path;
    double numbers[NUMBER_KEYS];
    bool given[NUMBER_KEYS];
    char *potential, *amplitude[MAX_COMPONENTS], *phase[MAX_COMPONENTS];
    char *samples_path;
    samples samples;
    problem_parameters parameters;
};

static bool read_number(const char *text, double *value, failure *why)
{
    if (numeral_may_be_grouped(text, ',')) {
        return fail_input(why, "the comma in %.60s may mark decimals or thousands", text);
    }
    if (!*text || text[numeral_length(text)]) {
        return formula_constant(text, value, why);
    }
    fnls_complex number = {0, 0};
    const bool ok = numeral_read(text, &number, why);
    *value = number.re;
    return ok;
}

static bool take_number(problem_file *self, size_t key, const char *text, failure *why)
{
    double value = 0;
    if (!read_number(text, &value, why)) {
        return false;
    }
    if (key == FORMAT && value != FORMAT_VERSION) {
        return fail_input(why, "this fnls reads version %d, not %.60s", FORMAT_VERSION, text);
    }
    if (key == POINTS && (value < 1 || value > (double)FNLS_MAX_SIZE || value != floor(value) ||
                          numeral_may_be_grouped(text, '.'))) {
        return fail_input(why, "%.60s is not a whole number from 1 to the limit of %zu", text,
                          FNLS_MAX_SIZE);
    }
    self->numbers[key] = value;
    self->given[key] = true;
    return true;
}

static bool take_formula(char **formula, const char *text, failure *why)
{
    *formula = text_format("%s", text);
    return formula_check(text, why);
}

static char *path_beside(const char *file, const char *relative)
{
    const char *slash = relative[0] == '/' ? NULL : strrchr(file, '/');
    return text_format("%.*s%s", slash ? (int)(slash - file) + 1 : 0, file, relative);
}

static bool take_problem_entry(problem_file *self, const char *key, const char *value, failure *why)
{
    for (size_t i = 0; i < NUMBER_KEYS; i++) {
        if (text_equal(key, number_keys[i].key)) {
            return take_number(self, i, value, why);
        }
    }
    if (text_equal(key, "potential")) {
        return take_formula(&self->potential, value, why);
    }
    if (text_equal(key, "samples")) {
        self->samples_path = path_beside(self->path, value);
        return true;
    }
    return fail_input(why, "unknown key; [problem] takes format, left, right, points, tau, alpha, "
                           "gamma, rho, beta, potential and samples");
}

static bool take_component_entry(problem_file *self, size_t component, const char *key,
                                 const char *value, failure *why)
{
    if (text_equal(key, "amplitude")) {
        return take_formula(&self->amplitude[component], value, why);
    }
    return text_equal(key, "phase")
               ? take_formula(&self->phase[component], value, why)
               : fail_input(why, "unknown key; [u] and [v] take amplitude and phase");
}

static bool take_entry(void *context, const char *section, const char *key, const char *value,
                       failure *why)
{
    const bool component = text_equal(section, "u") || text_equal(section, "v");
    if (!component && !text_equal(section, "problem")) {
        return fail_input(why, "%.60s stands under [%s]; the sections are [problem], [u] and [v]",
                          key, section);
    }
    if (!*value) {
        return fail_input(why, "%.60s has no value", key);
    }
    return (component ? take_component_entry(context, *section == 'v', key, value, why)
                      : take_problem_entry(context, key, value, why)) ||
           fail_within(why, "%.60s", key);
}

static bool count_components(problem_file *self, size_t *components, failure *why)
{
    const bool has_v = self->amplitude[1] || self->phase[1];
    if (!self->samples_path) {
        *components = has_v ? 2 : 1;
        return (self->amplitude[0] && (!has_v || self->amplitude[1])) ||
               fail_input(why, "[%s] needs an amplitude, unless [problem] names samples",
                          self->amplitude[0] ? "v" : "u");
    }
    if (has_v || self->amplitude[0] || self->phase[0]) {
        return fail_input(why, "give the initial data as samples or as formulas, not both");
    }
    const bool ok = samples_read(&self->samples, self->samples_path, why);
    *components = self->samples.components;
    return ok;
}

static bool settle_parameters(problem_file *self, failure *why)
{
    size_t components = 0;
    if (!count_components(self, &components, why)) {
        return false;
    }
    double *numbers = self->numbers;
    for (size_t i = 0; i < NUMBER_KEYS; i++) {
        if (!self->given[i]) {
            numbers[i] = i == BETA && components == 1 ? 0 : number_keys[i].fallback;
        }
        if (isnan(numbers[i])) {
            return fail_input(why, "[problem] needs a value for %s", number_keys[i].key);
        }
    }
    const bool points_from_samples = self->samples_path && !self->given[POINTS];
    self->parameters = (problem_parameters){
        .components = components,
        .lower = {numbers[LEFT]},
        .upper = {numbers[RIGHT]},
        .alpha = numbers[ALPHA],
        .gamma = numbers[GAMMA],
        .rho = numbers[RHO],
        .beta = numbers[BETA],
        .tau = numbers[TAU],
    };
    problem_set_shape(&self->parameters, shape_line(points_from_samples ? self->samples.table.rows
                                                                        : (size_t)numbers[POINTS]));
    return true;
}

/* The ranges are the library's, so it is asked, on a grid that costs nothing. */
static bool check_ranges(problem_parameters parameters, failure *why)
{
    problem *trial = NULL;
    problem_set_shape(&parameters, shape_line(1));
    const bool ok = library_ok(problem_create(&trial, &parameters), why);
    problem_free(trial);
    return ok;
}

problem_file *problem_file_read(const char *path, failure *why)
{
    problem_file *self = allocate(1, sizeof *self);
    self->path = text_format("%s", path);
    if (ini_file_read(path, take_entry, self, why) &&
        ((settle_parameters(self, why) && check_ranges(self->parameters, why)) ||
         fail_within(why, "%s", path))) {
        return self;
    }
    problem_file_free(self);
    return NULL;
}

void problem_file_free(problem_file *self)
{
    if (!self) {
        return;
    }
    for (size_t c = 0; c < MAX_COMPONENTS; c++) {
        free(self->amplitude[c]);
        free(self->phase[c]);
    }
    number_table_release(&self->samples.table);
    free(self->samples_path);
    free(self->potential);
    free(self->path);
    free(self);
}

problem_parameters problem_file_parameters(const problem_file *self)
{
    return self->parameters;
}

const char *problem_file_samples(const problem_file *self)
{
    return self->samples_path;
}

static bool evaluate_component(const problem_file *self, size_t c, problem *target, failure *why)
{
    const problem_parameters *grid = &target->parameters;
    double *amplitude = allocate(grid->points, sizeof *amplitude);
    double *phase = allocate(grid->points, sizeof *phase);
    const bool ok = formula_on_grid(self->amplitude[c], grid, amplitude, why) &&
                    (!self->phase[c] || formula_on_grid(self->phase[c], grid, phase, why));
    for (size_t j = 0; ok && j < grid->points; j++) {
        target->initial[c][j] = problem_polar(amplitude[j], phase[j]);
    }
    free(amplitude);
    free(phase);
    return ok;
}

static bool evaluate(const problem_file *self, problem *target, failure *why)
{
    if (self->potential &&
        !formula_on_grid(self->potential, &target->parameters, target->potential, why)) {
        return false;
    }
    if (self->samples_path) {
        return samples_fill(&self->samples, self->samples_path, target, why);
    }
    return evaluate_component(self, 0, target, why) &&
           (self->parameters.components == 1 || evaluate_component(self, 1, target, why));
}

problem *problem_file_build(const problem_file *self, const problem_parameters *parameters,
                            failure *why)
{
    problem_parameters own = *parameters;
    own.components = self->parameters.components;
    problem *built = NULL;
    if (library_ok(problem_create(&built, &own), why) &&
        (evaluate(self, built, why) || fail_within(why, "%s", self->path))) {
        return built;
    }
    problem_free(built);
    return NULL;
}
