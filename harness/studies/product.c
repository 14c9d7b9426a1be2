#include "harness/studies/product.h"

#include "harness/support/allocate.h"
#include "harness/support/limits.h"
#include "harness/support/shape_text.h"

#include <glib.h>
#include <math.h>

static size_t axis_length(const json_t *axis)
{
    return json_is_array(axis) ? json_array_size(axis) : 1;
}

/* A double, since the lists of a careless file can overflow any integer. */
static double combinations(const json_t *axes)
{
    double count = 1;
    const char *name = NULL;
    const json_t *axis = NULL;
    json_object_foreach ((json_t *)axes, name, axis) {
        count *= (double)axis_length(axis);
    }
    return count;
}

bool product_count(const json_t *axes, size_t *count, failure *why)
{
    if (combinations(axes) > (double)LIMIT_CASES) {
        return fail_input(why, "the lists make %.15g cases, past the limit of %zu",
                          combinations(axes), LIMIT_CASES);
    }
    *count = (size_t)combinations(axes);
    return true;
}

size_t product_stride(const json_t *axes, const char *name)
{
    size_t stride = 1;
    const char *key = NULL;
    const json_t *axis = NULL;
    json_object_foreach ((json_t *)axes, key, axis) {
        stride = text_equal(key, name) ? 1 : stride * axis_length(axis);
    }
    return stride;
}

json_t *product_at(const json_t *axes, size_t index)
{
    json_t *settings = allocated(json_object());
    const char *name = NULL;
    json_t *axis = NULL;
    json_object_foreach ((json_t *)axes, name, axis) {
        const size_t place = index / product_stride(axes, name) % axis_length(axis);
        json_object_set(settings, name, json_is_array(axis) ? json_array_get(axis, place) : axis);
    }
    return settings;
}

void list_sort(json_t *list, int (*order)(const void *, const void *, void *), void *context)
{
    json_auto_t *original = allocated(json_copy(list));
    g_autoptr(GPtrArray) values = g_ptr_array_new();
    for (size_t i = 0; i < json_array_size(original); i++) {
        g_ptr_array_add(values, json_array_get(original, i));
    }
    g_ptr_array_sort_with_data(values, order, context);
    json_array_clear(list);
    for (size_t i = 0; i < values->len; i++) {
        if (i == 0 || !json_equal(values->pdata[i - 1], values->pdata[i])) {
            json_array_append(list, values->pdata[i]);
        }
    }
}

static grid_shape shape_of(const json_t *value)
{
    grid_shape shape;
    return json_is_string(value) && shape_parse(json_string_value(value), &shape) ? shape
                                                                                  : (grid_shape){0};
}

static double size_of(const json_t *value, size_t dimensions)
{
    if (json_is_number(value)) {
        return pow(json_number_value(value), (double)dimensions);
    }
    return shape_of(value).dimensions ? shape_count(shape_of(value)) : INFINITY;
}

static int by_size(const void *left, const void *right, void *dimensions)
{
    const double a = size_of(*(json_t *const *)left, *(size_t *)dimensions);
    const double b = size_of(*(json_t *const *)right, *(size_t *)dimensions);
    return (a > b) - (a < b);
}

/* Among grids, a single number stands for that many points on each axis. */
void axis_sort(json_t *list)
{
    size_t dimensions = 1;
    for (size_t i = 0; i < json_array_size(list); i++) {
        dimensions = MAX(dimensions, shape_of(json_array_get(list, i)).dimensions);
    }
    list_sort(list, by_size, &dimensions);
}

bool axis_is_numeric(const json_t *list)
{
    size_t i = 0;
    while (json_is_number(json_array_get(list, i))) {
        i++;
    }
    return i == json_array_size(list);
}

char *value_text(const json_t *value)
{
    if (json_is_number(value)) {
        return text_format("%s", number_text(json_number_value(value)).text);
    }
    return text_format("%s", json_is_string(value) ? json_string_value(value) : "");
}
