#include "harness/run/settings/rule.h"

#include "harness/support/allocate.h"
#include "harness/support/limits.h"
#include "harness/support/shape_text.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static json_t *numeric_value(const rule *self, const char *text)
{
    grid_shape shape;
    if (self->or_shape && shape_parse(text, &shape) && shape.dimensions > 1) {
        return json_string(shape_text(shape).text);
    }
    double value = 0;
    if (!parse_number(text, &value) || !rule_allows_number(self, value)) {
        return NULL;
    }
    return self->kind == VALUE_COUNT ? json_integer((json_int_t)value) : json_real(value);
}

static json_t *allowed_value(const rule *self, const char *text)
{
    for (size_t i = 0; rule_name_at(self, i); i++) {
        if (text_equal(text, rule_name_at(self, i))) {
            return json_string(text);
        }
    }
    /* A path need not be UTF-8, hence "nocheck". */
    switch (self->kind) {
    case VALUE_FLAG:
        return json_true();
    case VALUE_TEXT:
        return text[0] ? json_string_nocheck(text) : NULL;
    case VALUE_FILE:
        return access(text, R_OK) == 0 ? json_string_nocheck(text) : NULL;
    case VALUE_NAME:
        return NULL;
    default:
        return numeric_value(self, text);
    }
}

json_t *rule_parse(const rule *self, const char *text, failure *why)
{
    json_t *value = allowed_value(self, text);
    if (!value) {
        const short_text cause = short_format(" (%s)", strerror(errno));
        failure_set(why, EXIT_BAD_INPUT, "must be %s, not '%s'%s", rule_allowed(self).text, text,
                    self->kind == VALUE_FILE ? cause.text : "");
    }
    return value;
}

static bool append_value(const rule *self, const char *text, json_t *list, failure *why)
{
    json_t *value = rule_parse(self, text, why);
    return value && json_array_append_new(list, value) == 0;
}

/* low + offset as a person would write it: without the rounding error of the sum. */
static char *clean_sum(double low, double offset)
{
    if (offset == 0) {
        return text_format("%s", number_text(low).text);
    }
    const int decimals = 13 - (int)floor(log10(fmax(fabs(low), fabs(offset))));
    char *rounded = text_format("%.*f", decimals > 0 ? decimals : 0, low + offset);
    const double value = strtod(rounded, NULL);
    free(rounded);
    return text_format("%s", number_text(value == 0 ? 0 : value).text);
}

static bool read_range(const char *text, double numbers[3])
{
    char *copy = text_format("%s", text);
    char *rest = copy;
    bool ok = true;
    for (size_t i = 0; ok && i < 3; i++) {
        ok = rest && parse_number(text_trim(strsep(&rest, ":")), &numbers[i]);
    }
    ok = ok && !rest;
    free(copy);
    return ok;
}

static bool append_range(const rule *self, const char *text, json_t *list, failure *why)
{
    double numbers[3];
    if (!read_range(text, numbers)) {
        return fail_input(why, "a range must be three numbers, low:step:high, not '%s'", text);
    }
    const double low = numbers[0];
    const double step = numbers[1];
    const double steps = step == 0 ? -1 : floor((numbers[2] - low) / step + 1e-9);
    if (steps < 0) {
        return fail_input(why, "the step of the range '%s' must lead from low to high", text);
    }
    if (steps + (double)json_array_size(list) >= (double)LIMIT_CASES) {
        return fail_input(why, "the range '%s' passes the limit of %zu values", text, LIMIT_CASES);
    }
    bool ok = true;
    for (size_t i = 0; ok && i <= (size_t)steps; i++) {
        char *item = clean_sum(low, (double)i * step);
        ok = append_value(self, item, list, why);
        free(item);
    }
    return ok;
}

static bool append_item(const rule *self, const char *item, json_t *list, failure *why)
{
    const bool numeric = self->kind == VALUE_NUMBER || self->kind == VALUE_COUNT;
    if (numeric && strchr(item, ':')) {
        return append_range(self, item, list, why);
    }
    if (numeric || !text_equal(item, "all") || !rule_name_at(self, 0)) {
        return append_value(self, item, list, why);
    }
    for (size_t i = 0; rule_name_at(self, i); i++) {
        json_array_append_new(list, json_string(rule_name_at(self, i)));
    }
    return true;
}

json_t *rule_parse_list(const rule *self, const char *text, failure *why)
{
    json_t *list = allocated(json_array());
    char *copy = text_format("%s", text);
    for (char *rest = copy; rest && list;) {
        if (!append_item(self, text_trim(strsep(&rest, ",")), list, why)) {
            json_decref(list);
            list = NULL;
        }
    }
    free(copy);
    return list;
}
