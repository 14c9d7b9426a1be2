#include "harness/run/settings/rule.h"

#include "harness/support/allocate.h"
#include "harness/support/limits.h"
#include "harness/support/text.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *name_at(const rule *self, size_t index)
{
    if (self->name_at) {
        return self->name_at(index);
    }
    return self->names ? self->names[index] : NULL;
}

static short_text number_range(const rule *self)
{
    if (isinf(self->low) && isinf(self->high)) {
        return short_format("a finite number");
    }
    if (isinf(self->high)) {
        return short_format("a number > %g", self->low);
    }
    return short_format("a number in (%g, %g%c", self->low, self->high,
                        self->below_high ? ')' : ']');
}

/* What is allowed besides the names. */
static short_text other_values(const rule *self)
{
    switch (self->kind) {
    case VALUE_TEXT:
        return short_format("a text that is not empty");
    case VALUE_FILE:
        return short_format("a readable file");
    case VALUE_COUNT:
        return short_format("a whole number from %.0f to %.0f", self->low, self->high);
    case VALUE_NUMBER:
        return number_range(self);
    default:
        return (short_text){""};
    }
}

char *rule_allowed(const rule *self)
{
    char *text = NULL;
    size_t length = 0;
    FILE *stream = allocated(open_memstream(&text, &length));
    const short_text others = other_values(self);
    for (size_t i = 0; name_at(self, i); i++) {
        const bool last = !name_at(self, i + 1) && !others.text[0];
        fprintf(stream, "%s%s", i == 0 ? "" : last ? " or " : ", ", name_at(self, i));
    }
    if (others.text[0]) {
        fprintf(stream, "%s%s", name_at(self, 0) ? " or " : "", others.text);
    }
    fclose(stream);
    return allocated(text);
}

static json_t *numeric_value(const rule *self, const char *text)
{
    double value = 0;
    if (!parse_number(text, &value) || value > self->high) {
        return NULL;
    }
    if (self->kind == VALUE_COUNT) {
        return value >= self->low && value == floor(value) ? json_integer((json_int_t)value) : NULL;
    }
    const bool inside = value > self->low && !(self->below_high && value == self->high);
    return inside ? json_real(value) : NULL;
}

static json_t *allowed_value(const rule *self, const char *text)
{
    for (size_t i = 0; name_at(self, i); i++) {
        if (text_equal(text, name_at(self, i))) {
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
        char *allowed = rule_allowed(self);
        failure_set(why, EXIT_BAD_INPUT, "must be %s, not '%s'%s", allowed, text,
                    self->kind == VALUE_FILE ? cause.text : "");
        free(allowed);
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
    if (numeric || !text_equal(item, "all") || !name_at(self, 0)) {
        return append_value(self, item, list, why);
    }
    for (size_t i = 0; name_at(self, i); i++) {
        json_array_append_new(list, json_string(name_at(self, i)));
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
