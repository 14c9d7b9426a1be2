/* Every combination of some lists of settings. `axes` is a settings object in which a value may be
 * an array of alternatives. */
#ifndef HARNESS_STUDIES_PRODUCT_H
#define HARNESS_STUDIES_PRODUCT_H

#include "harness/support/failure.h"

#include <jansson.h>

/* Refuses more than LIMIT_CASES combinations. */
bool product_count(const json_t *axes, size_t *count, failure *why);

/* The settings of one combination, as a new object. The last axis changes fastest. */
json_t *product_at(const json_t *axes, size_t index);

/* How far apart two combinations are that differ by one place on this axis alone. */
size_t product_stride(const json_t *axes, const char *name);

/* A stable sort that drops repeated values. `order` gets pointers to two json_t pointers, and
 * the context. */
void list_sort(json_t *list, int (*order)(const void *, const void *, void *), void *context);

/* Puts the numbers and the grids of a list in ascending order, before any names. */
void axis_sort(json_t *list);

bool axis_is_numeric(const json_t *list);

/* The value of a setting as a user would write it; "" for NULL. Release with free. */
char *value_text(const json_t *value);

#endif
