#include "solvers/base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static _Thread_local char last_error[ERROR_LENGTH];

void error_describe(const char *format, ...)
{
    /* Through a copy, so that the message may quote the one before it. */
    char message[ERROR_LENGTH];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    memcpy(last_error, message, sizeof message);
}

void error_describe_unknown(const char *kind, const char *name, const char *(*name_at)(size_t))
{
    error_describe("unknown %s '%.64s'; the choices are", kind, name ? name : "");
    for (size_t i = 0; name_at(i); i++) {
        error_describe("%s%s %s", last_error, i ? "," : "", name_at(i));
    }
}

const char *fnls_last_error(void)
{
    return last_error;
}

const char *fnls_status_message(fnls_status status)
{
    switch (status) {
    case FNLS_OK:
        return "success";
    case FNLS_ERROR_ARGUMENT:
        return "invalid argument";
    case FNLS_ERROR_MEMORY:
        return "not enough memory";
    case FNLS_ERROR_NO_CIRCULANT:
        return "the circulant does not exist for this matrix";
    case FNLS_ERROR_NUMERICAL:
        return "numerical failure";
    case FNLS_ERROR_PLUGIN:
        return "plug-in failure";
    }
    return "unknown status";
}

const char *fnls_stop_name(fnls_stop stop)
{
    switch (stop) {
    case FNLS_STOP_CONVERGED:
        return "converged";
    case FNLS_STOP_ROUNDING_FLOOR:
        return "rounding-floor";
    case FNLS_STOP_MAX_ITERATIONS:
        return "max-iterations";
    case FNLS_STOP_STAGNATED:
        return "stagnated";
    case FNLS_STOP_NOT_FINITE:
        return "not-finite";
    }
    return "unknown";
}
