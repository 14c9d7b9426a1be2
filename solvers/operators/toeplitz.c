#include "solvers/operators/toeplitz.h"

#include "solvers/base/error.h"
#include "solvers/base/memory.h"

#include <string.h>

extern const operator_kind line_operator;

fnls_status toeplitz_init(toeplitz *self, grid_shape shape, const double *column,
                          const fnls_options *options)
{
    if (shape.dimensions > 1) {
        return error_raise(FNLS_ERROR_ARGUMENT, "no operator takes a grid");
    }
    self->shape = shape;
    self->size = shape_size(shape);
    self->measure_plans = options && option_is(options->planning, "measure");
    self->kind = &line_operator;
    self->column = memory_allocate(self->size, sizeof *column);
    self->state = memory_allocate(1, self->kind->state_size);
    if (!self->column || !self->state) {
        return FNLS_ERROR_MEMORY;
    }
    memcpy(self->column, column, self->size * sizeof *column);
    return self->kind->create(self);
}

void toeplitz_release(toeplitz *self)
{
    if (self->state) {
        self->kind->destroy(self->state);
    }
    memory_free(self->state);
    memory_free(self->column);
}

void toeplitz_multiply(toeplitz *self, const double *diagonal, const fnls_complex *x,
                       fnls_complex *y)
{
    self->kind->multiply(self->state, diagonal, x, y);
}
