#include "solvers/base/options.h"

#include "solvers/base/error.h"
#include "solvers/base/memory.h"

#include <math.h>
#include <string.h>

const fnls_options default_options = {
    .tolerance = 1e-6, .max_iterations = 3000, .omega = 0.5, .circulant = "strang"};

fnls_status fnls_options_create(fnls_options **options)
{
    if (!options) {
        return error_raise(FNLS_ERROR_ARGUMENT, "the place for the options is NULL");
    }
    *options = memory_allocate(1, sizeof **options);
    if (!*options) {
        return FNLS_ERROR_MEMORY;
    }
    **options = default_options;
    return FNLS_OK;
}

void fnls_options_free(fnls_options *options)
{
    memory_free(options);
}

static fnls_status require(bool allowed, const char *name, const char *values)
{
    return allowed ? FNLS_OK : error_raise(FNLS_ERROR_ARGUMENT, "%s must be %s", name, values);
}

fnls_status fnls_options_set_number(fnls_options *options, const char *name, double value)
{
    TRY(require(options && name, "the options and the option's name", "other than NULL"));
    if (strcmp(name, "tol") == 0) {
        TRY(require(value > 0 && value < 1, name, "between 0 and 1"));
        options->tolerance = value;
    } else if (strcmp(name, "max-iter") == 0) {
        TRY(require(value >= 1 && value <= 1e9 && value == floor(value), name,
                    "a whole number from 1 to 1e9"));
        options->max_iterations = (size_t)value;
    } else if (strcmp(name, "omega") == 0) {
        TRY(require(value > 0 && isfinite(value), name, "positive and finite"));
        options->omega = value;
        options->optimal_omega = false;
    } else {
        return error_raise(FNLS_ERROR_ARGUMENT,
                           "no option '%.64s' takes a number; tol, max-iter and omega do", name);
    }
    return FNLS_OK;
}

static fnls_status set_circulant(fnls_options *options, const char *value)
{
    for (size_t i = 0; fnls_circulant_name(i); i++) {
        if (strcmp(value, fnls_circulant_name(i)) == 0) {
            options->circulant = fnls_circulant_name(i);
            return FNLS_OK;
        }
    }
    error_describe_unknown("circulant", value, fnls_circulant_name);
    return FNLS_ERROR_ARGUMENT;
}

fnls_status fnls_options_set_text(fnls_options *options, const char *name, const char *value)
{
    TRY(require(options && name && value, "the options, name and value", "other than NULL"));
    if (strcmp(name, "circulant") == 0) {
        TRY(set_circulant(options, value));
    } else if (strcmp(name, "omega") == 0) {
        TRY(require(strcmp(value, "optimal") == 0, name, "a number or \"optimal\""));
        options->optimal_omega = true;
    } else if (strcmp(name, "arithmetic") == 0) {
        const bool real = strcmp(value, "real") == 0;
        TRY(require(real || strcmp(value, "complex") == 0, name, "real or complex"));
        options->arithmetic = real ? ARITHMETIC_REAL : ARITHMETIC_COMPLEX;
    } else if (strcmp(name, "planning") == 0) {
        const bool measure = strcmp(value, "measure") == 0;
        TRY(require(measure || strcmp(value, "estimate") == 0, name, "estimate or measure"));
        options->measure_plans = measure;
    } else {
        return error_raise(
            FNLS_ERROR_ARGUMENT,
            "no option '%.64s' takes text; circulant, omega, arithmetic and planning do", name);
    }
    return FNLS_OK;
}
