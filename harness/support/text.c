#include "harness/support/text.h"

#include "harness/support/allocate.h"

#include <glib.h>
#include <math.h>
#include <stdio.h>

char *text_format(const char *format, ...)
{
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    const int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    return allocated(length < 0 ? NULL : text);
}

short_text short_format(const char *format, ...)
{
    short_text result;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(result.text, sizeof result.text, format, arguments);
    va_end(arguments);
    return result;
}

short_text number_text(double value)
{
    for (int digits = 15; digits < 17; digits++) {
        const short_text candidate = short_format("%.*g", digits, value);
        if (strtod(candidate.text, NULL) == value) {
            return candidate;
        }
    }
    return short_format("%.17g", value);
}

bool parse_number(const char *text, double *value)
{
    /* strtod alone would also take hexadecimal, "nan" and leading space. */
    if (text[strspn(text, "0123456789+-.eE")] != '\0') {
        return false;
    }
    char *end = NULL;
    *value = strtod(text, &end);
    return end != text && *end == '\0' && isfinite(*value);
}

char *text_trim(char *text)
{
    return g_strchomp(text + strspn(text, " \t\n\v\f\r"));
}

bool text_equal(const char *left, const char *right)
{
    return left && right && strcmp(left, right) == 0;
}
