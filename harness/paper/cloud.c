#include "harness/paper/cloud.h"

#include "harness/support/allocate.h"
#include "harness/support/clock.h"

#include <math.h>
#include <stdlib.h>

static cloud cloud_with_room(size_t count)
{
    return (cloud){0, allocate(count + 1, sizeof(double)), allocate(count + 1, sizeof(double))};
}

static void cloud_append(cloud *self, double re, double im)
{
    self->re[self->count] = re;
    self->im[self->count++] = fabs(im);
}

cloud cloud_of(const json_t *results)
{
    const json_t *re = json_object_get(results, "re"), *im = json_object_get(results, "im");
    cloud self = cloud_with_room(json_array_size(re));
    for (size_t k = 0; k < json_array_size(re); k++) {
        cloud_append(&self, json_number_value(json_array_get(re, k)),
                     json_number_value(json_array_get(im, k)));
    }
    return self;
}

void cloud_free(cloud self)
{
    free(self.re);
    free(self.im);
}

box cloud_box(cloud self, double share)
{
    return (box){.left = sample_quantile(self.re, self.count, (1 - share) / 2),
                 .right = sample_quantile(self.re, self.count, (1 + share) / 2),
                 .height = sample_quantile(self.im, self.count, share)};
}

double cloud_span(cloud self, double share)
{
    const box range = cloud_box(self, share);
    return hypot(range.right - range.left, 2 * range.height);
}

size_t cloud_outside(cloud self, box window)
{
    size_t outside = 0;
    for (size_t k = 0; k < self.count; k++) {
        outside +=
            self.re[k] < window.left || self.re[k] > window.right || self.im[k] > window.height;
    }
    return outside;
}

static bool has_point_near(cloud self, double re, double im, double distance)
{
    for (size_t k = 0; k < self.count; k++) {
        const double across = self.re[k] - re, up = self.im[k] - im;
        if (across * across + up * up <= distance * distance) {
            return true;
        }
    }
    return false;
}

double cloud_share_near(cloud self, cloud other, double distance)
{
    size_t near = 0;
    for (size_t k = 0; k < self.count; k++) {
        near += has_point_near(other, self.re[k], self.im[k], distance);
    }
    return (double)near / (double)self.count;
}

void cloud_tabulate(cloud self, const char *label, double resolution, table *data)
{
    cloud drawn = cloud_with_room(self.count);
    for (size_t k = 0; k < self.count; k++) {
        const bool hidden = has_point_near(drawn, self.re[k], self.im[k], resolution);
        if (!hidden) {
            cloud_append(&drawn, self.re[k], self.im[k]);
        }
        table_row(data);
        table_cell(data, "%zu", self.count);
        table_cell(data, "%s", label);
        table_cell(data, "%.10g", self.re[k]);
        table_cell(data, "%.10g", self.im[k]);
        table_cell(data, "%d", !hidden);
    }
    cloud_free(drawn);
}
