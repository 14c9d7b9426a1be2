#include "harness/support/failure.h"

#include <glib.h>
#include <stdio.h>

void failure_set(failure *why, int exit_code, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(why->message, sizeof why->message, format, arguments);
    va_end(arguments);
    why->exit_code = exit_code;
}

void failure_prefix(failure *why, const char *format, ...)
{
    const failure cause = *why;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *context = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    failure_set(why, cause.exit_code, "%s: %s", context, cause.message);
}

void failure_from_library(failure *why, fnls_status status)
{
    const bool bad_input = status == FNLS_ERROR_ARGUMENT || status == FNLS_ERROR_NO_CIRCULANT;
    failure_set(why, bad_input ? EXIT_BAD_INPUT : EXIT_WORK_FAILED, "%s", fnls_last_error());
}
