#include "solvers/base/rule.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

const char *rule_name_at(const rule *self, size_t index)
{
    if (self->name_at) {
        return self->name_at(index);
    }
    return self->names ? self->names[index] : NULL;
}

bool rule_allows_number(const rule *self, double value)
{
    if (!isfinite(value) || value > self->high) {
        return false;
    }
    if (self->kind == VALUE_COUNT) {
        return value >= self->low && value == floor(value);
    }
    return self->kind == VALUE_NUMBER && value > self->low &&
           !(self->below_high && value == self->high);
}

#define APPEND(words, ...)                                                                         \
    snprintf((words).text + strlen((words).text), sizeof(words).text - strlen((words).text),       \
             __VA_ARGS__)

rule_words rule_allowed(const rule *self)
{
    rule_words words = {""};
    const bool names_alone = self->kind == VALUE_NAME || self->kind == VALUE_FLAG;
    for (size_t i = 0; rule_name_at(self, i); i++) {
        const bool last = names_alone && !rule_name_at(self, i + 1);
        APPEND(words, "%s%s", i == 0 ? "" : last ? " or " : ", ", rule_name_at(self, i));
    }
    if (names_alone) {
        return words;
    }
    APPEND(words, "%s", words.text[0] ? " or " : "");
    if (self->kind == VALUE_TEXT || self->kind == VALUE_FILE) {
        APPEND(words, self->kind == VALUE_TEXT ? "a text that is not empty" : "a readable file");
    } else if (self->kind == VALUE_COUNT) {
        APPEND(words, "a whole number from %.0f to %.0f%s", self->low, self->high,
               self->or_shape ? ", or one for each axis, as in 128x96" : "");
    } else if (isinf(self->low)) {
        APPEND(words, "a finite number");
    } else if (isinf(self->high)) {
        APPEND(words, "a number > %g", self->low);
    } else {
        APPEND(words, "a number in (%g, %g%c", self->low, self->high, self->below_high ? ')' : ']');
    }
    return words;
}
