/* Numbers from records, for code that gives verdicts. One that is absent is NAN, never 0. */
#ifndef HARNESS_REPORT_VALUES_H
#define HARNESS_REPORT_VALUES_H

#include <jansson.h>
#include <math.h>

static inline double number_of(const json_t *value)
{
    return json_is_number(value) ? json_number_value(value) : NAN;
}

static inline double number_named(const json_t *object, const char *key)
{
    return number_of(json_object_get(object, key));
}

static inline double number_at(const json_t *array, size_t index)
{
    return number_of(json_array_get(array, index));
}

/* The largest of values that are not all there is unknown. */
static inline double larger(double left, double right)
{
    return isnan(left) || left > right ? left : right;
}

/* These would turn a missing value into a number, so whoever includes this file cannot use them. */
#pragma GCC poison json_number_value json_integer_value json_real_value fmax fmin

#endif
