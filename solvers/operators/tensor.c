/* In a plane: forward along the rows; forward, weigh and back along the columns; back along the
 * rows. In three dimensions the first axis is transformed before and after, and each plane stays in
 * cache for the rest. Padding is added as late as it can be, so no time goes to lines of zeros. */
#include "solvers/operators/tensor.h"

#include "solvers/base/arithmetic.h"
#include "solvers/base/error.h"
#include "solvers/base/memory.h"
#include "solvers/base/team.h"

axis_use tensor_axis_use(const toeplitz *matrix, size_t index)
{
    const grid_shape shape = matrix->shape;
    const bool last = index + 1 == shape.dimensions;
    return (axis_use){shape.sides[index],
                      last ? shape.sides[index - 1] : shape_stride(shape, index), matrix->threads,
                      matrix->measure_plans};
}

grid_shape tensor_stored_shape(const tensor *self)
{
    grid_shape shape = {self->dimensions, {0}};
    for (size_t a = 0; a < self->dimensions; a++) {
        const size_t modes = self->axes[a].modes;
        shape.sides[a] = self->mirrored && a + 1 < self->dimensions ? modes / 2 + 1 : modes;
    }
    return shape;
}

static const axis *columns_of(const tensor *self)
{
    return &self->axes[self->dimensions - 2];
}

static const axis *rows_of(const tensor *self)
{
    return &self->axes[self->dimensions - 1];
}

fnls_status tensor_allocate(tensor *self, const toeplitz *matrix)
{
    const bool solid = (self->dimensions = matrix->shape.dimensions) == 3;
    self->team = matrix->team;
    const axis *first = &self->axes[0];
    if (solid && first->modes > first->side) {
        TRY(memory_ensure_vector(&self->stack, first->modes * shape_stride(matrix->shape, 0)));
    }
    if (rows_of(self)->modes > rows_of(self)->side) {
        const size_t plane = columns_of(self)->side * rows_of(self)->modes;
        TRY(memory_ensure_vector(&self->planes, (solid ? matrix->threads : 1) * plane));
    }
    return memory_ensure_reals(&self->eigenvalues, shape_size(tensor_stored_shape(self)));
}

void tensor_release(tensor *self)
{
    for (size_t a = 0; a < FNLS_MAX_DIMENSIONS; a++) {
        axis_release(&self->axes[a]);
    }
    memory_free(self->eigenvalues);
    memory_free(self->stack);
    memory_free(self->planes);
}

/* What is asked, and the lines that one stage of it works on. */
typedef struct stage {
    const tensor *owner;
    bool inverted;
    fnls_complex shift, factor; /* with the transforms' scale */
    const double *eigenvalues;  /* of this plane */
    const axis *along;
    lines points, modes;
} stage;

static lines block_of(const stage *self, lines all, size_t index)
{
    const size_t start = index * self->along->width;
    all.first += start * all.apart;
    all.count = all.count - start < self->along->width ? all.count - start : self->along->width;
    return all;
}

static void forward(void *context, size_t index, size_t member)
{
    const stage *self = context;
    axis_forward(self->along, member, block_of(self, self->points, index));
    axis_store_modes(self->along, member, block_of(self, self->modes, index));
}

static void backward(void *context, size_t index, size_t member)
{
    const stage *self = context;
    axis_load_modes(self->along, member, block_of(self, self->modes, index));
    axis_backward(self->along, member, block_of(self, self->points, index), false);
}

static size_t stored_mode(const tensor *self, const axis *along, size_t mode)
{
    return self->mirrored && 2 * mode > along->modes ? along->modes - mode : mode;
}

VECTORISED static void weigh(const stage *self, const double *eigenvalues, size_t count,
                             fnls_complex *restrict modes)
{
    const fnls_complex shift = self->shift;
    const fnls_complex factor = self->factor;
    for (size_t k = 0; k < self->along->modes; k++, modes += self->along->pitch) {
        const double *row =
            eigenvalues + stored_mode(self->owner, self->along, k) * self->points.count;
        if (self->inverted) {
            for (size_t line = 0; line < count; line++) {
                modes[line] = c_mul(c_resolvent(shift, factor, row[line]), modes[line]);
            }
        } else {
            for (size_t line = 0; line < count; line++) {
                modes[line] = c_scale(factor.re * row[line], modes[line]);
            }
        }
    }
}

static void filter(void *context, size_t index, size_t member)
{
    const stage *self = context;
    const lines block = block_of(self, self->points, index);
    axis_forward(self->along, member, block);
    weigh(self, self->eigenvalues + index * self->along->width, block.count,
          axis_modes(self->along, member));
    axis_backward(self->along, member, block, false);
}

#define WHOLE_TEAM ((size_t)-1)

static void run(stage *self, team_job job, size_t member)
{
    const size_t blocks = (self->points.count + self->along->width - 1) / self->along->width;
    if (member == WHOLE_TEAM) {
        team_run(self->owner->team, blocks, job, self);
        return;
    }
    for (size_t index = 0; index < blocks; index++) {
        job(self, index, member);
    }
}

static void apply_in_plane(stage self, fnls_complex *x, fnls_complex *y, size_t member)
{
    const axis *rows = rows_of(self.owner);
    const size_t height = columns_of(self.owner)->side;
    fnls_complex *planes = self.owner->planes;
    fnls_complex *modes =
        planes ? planes + (member == WHOLE_TEAM ? 0 : member) * height * rows->modes : y;
    stage columns = self;
    columns.along = columns_of(self.owner);
    columns.points = (lines){modes, rows->modes, 1, rows->modes};
    self.along = rows;
    self.points = (lines){x, height, rows->side, 1};
    self.modes = (lines){modes, height, rows->modes, 1};
    run(&self, forward, member);
    run(&columns, filter, member);
    self.points.first = y;
    run(&self, backward, member);
}

static void apply_in_layer(void *context, size_t mode, size_t member)
{
    stage self = *(const stage *)context;
    fnls_complex *layer = self.modes.first + mode * self.modes.step;
    self.eigenvalues += stored_mode(self.owner, self.along, mode) *
                        shape_stride(tensor_stored_shape(self.owner), 0);
    apply_in_plane(self, layer, layer, member);
}

static void apply(stage self, const fnls_complex *x, fnls_complex *y)
{
    const tensor *owner = self.owner;
    fnls_complex *read_only = (fnls_complex *)x;
    self.eigenvalues = owner->eigenvalues;
    if (owner->dimensions == 2) {
        apply_in_plane(self, read_only, y, WHOLE_TEAM);
        return;
    }
    const size_t plane = owner->axes[1].side * owner->axes[2].side;
    self.along = &owner->axes[0];
    self.points = (lines){read_only, plane, 1, plane};
    self.modes = (lines){owner->stack ? owner->stack : y, plane, 1, plane};
    run(&self, forward, WHOLE_TEAM);
    team_run(owner->team, self.along->modes, apply_in_layer, &self);
    self.points.first = y;
    run(&self, backward, WHOLE_TEAM);
}

static double scale_of(const tensor *self)
{
    return self->axes[0].scale * self->axes[1].scale *
           (self->dimensions == 3 ? self->axes[2].scale : 1);
}

void tensor_multiply(const tensor *self, const fnls_complex *x, fnls_complex *y)
{
    apply((stage){self, .factor = {1 / scale_of(self), 0}}, x, y);
}

void tensor_resolve(const tensor *self, fnls_complex shift, fnls_complex factor,
                    const fnls_complex *x, fnls_complex *y)
{
    apply((stage){self, true, c_scale(scale_of(self), shift),
                  .factor = c_scale(scale_of(self), factor)},
          x, y);
}
