#include "solvers/preconditioners/resolvent.h"

#include "solvers/base/arithmetic.h"
#include "solvers/base/error.h"
#include "solvers/base/memory.h"
#include "solvers/base/vector.h"
#include "solvers/preconditioners/basis.h"
#include "solvers/preconditioners/circulant.h"
#include "solvers/preconditioners/half_sine.h"

#include <string.h>

static fnls_status invert_circulant(resolvent *self, resolvent_node *node, fnls_complex *work)
{
    const size_t size = self->space.size;
    double *eigenvalues = as_reals(work + size);
    TRY(circulant_eigenvalues(self->name, size, self->matrix->column, eigenvalues));
    for (size_t k = 0; k < size; k++) {
        work[k] = c_resolvent(node->shift, node->factor, eigenvalues[k]);
    }
    return convolution_init_circulant(&node->inverse, &self->space, work);
}

/* tau(T) is T less the Hankel matrix of t_2, t_3, ... in both corners. The sine transform of length
 * M that diagonalises it is slow unless M + 1 has small factors. But any function of tau(T) has the
 * entries g(i - j) - g(i + j + 2), with g the inverse DFT over 2(M + 1) of its eigenvalues. So only
 * the set-up transforms at that length. */
static fnls_status invert_tau(resolvent *self, resolvent_node *node, fnls_complex *g)
{
    const size_t size = self->space.size;
    const size_t period = 2 * (size + 1);
    for (size_t j = 0; j < size; j++) {
        g[j].re = g[(period - j) % period].re = self->matrix->column[j];
    }
    TRY(transform_once(period, FFTW_FORWARD, g));
    for (size_t k = 0; k < period; k++) {
        g[k] = c_scale(1 / (double)period, c_resolvent(node->shift, node->factor, g[k].re));
    }
    TRY(transform_once(period, FFTW_FORWARD, g)); /* g is even, so either direction serves */
    fnls_complex *hankel = g + period;
    vector_scale(2 * size - 1, c_make(-1, 0), g + 2, hankel);
    return convolution_init(&node->inverse, &self->space, g, hankel);
}

static fnls_status invert_on_line(resolvent *self, resolvent_node *node)
{
    if (resolvent_is(self, "half-sine")) {
        return half_sine_init(&node->inverse.even, &self->space, self->matrix, node->shift,
                              node->factor);
    }
    const bool tau = resolvent_is(self, "tau");
    fnls_complex *work = NULL;
    TRY(memory_ensure_vector(&work, (tau ? 4 : 2) * (self->matrix->size + 1)));
    const fnls_status status = (tau ? invert_tau : invert_circulant)(self, node, work);
    memory_free(work);
    return status;
}

bool resolvent_is(const resolvent *self, const char *name)
{
    return strcmp(self->name, name) == 0;
}

const char *resolvent_strategy(const resolvent *self)
{
    if (resolvent_is(self, "exact")) {
        return "exact inverse";
    }
    return resolvent_is(self, "tau") || resolvent_is(self, "half-sine") ? "sine transform"
                                                                        : "circulant";
}

fnls_status resolvent_set(resolvent *self, size_t node, fnls_complex shift, fnls_complex factor)
{
    resolvent_node *held = &self->nodes[node];
    const bool same = c_abs(c_sub(held->shift, shift)) + c_abs(c_sub(held->factor, factor)) == 0;
    held->shift = shift;
    held->factor = factor;
    const fnls_status status =
        same || self->matrix->shape.dimensions > 1 ? FNLS_OK : invert_on_line(self, held);
    held->factor = status == FNLS_OK ? factor : c_make(NAN, NAN);
    return status;
}

fnls_status resolvent_init(resolvent *self, const toeplitz *matrix, const char *name,
                           fnls_complex shift, fnls_complex factor)
{
    self->matrix = matrix;
    self->name = name;
    if (matrix->shape.dimensions == 1) {
        TRY(fourier_init(&self->space, matrix->size, matrix->measure_plans));
    } else if (resolvent_is(self, "exact")) {
        TRY(basis_init_exact(&self->basis, matrix));
    } else if (resolvent_is(self, "tau")) {
        TRY(basis_init_sine(&self->basis, matrix));
    } else if (resolvent_is(self, "half-sine")) {
        TRY(basis_init_half_sine(&self->basis, matrix));
    } else {
        TRY(basis_init_circulant(&self->basis, matrix, name));
    }
    return resolvent_set(self, 0, shift, factor);
}

/* Compares the squared Frobenius distances from T to its nearest circulant and to the sine matrix,
 * along the axes. They are about equal if t decays; if it wraps around, the sine matrix is far off.
 */
static bool is_nearly_periodic(const toeplitz *matrix)
{
    double to_circulant = 0;
    double to_sine = 0;
    for (size_t a = 0; a < matrix->shape.dimensions; a++) {
        const size_t side = matrix->shape.sides[a];
        const size_t stride = shape_stride(matrix->shape, a);
        for (size_t k = 1; k < side; k++) {
            const double t = matrix->column[k * stride];
            const double gap = t - matrix->column[(side - k) * stride];
            to_circulant += (double)k * (double)(side - k) * gap * gap / (double)(side * side);
            to_sine += 2 * (double)k * t * t / (double)side;
        }
    }
    return to_circulant < to_sine / 4;
}

fnls_status resolvent_init_quickest(resolvent *self, const toeplitz *matrix)
{
    const bool dense = matrix->shape.dimensions > 1 && basis_dense_repays(matrix);
    const char *name = dense ? "tau" : "half-sine";
    if (dense && toeplitz_is_kronecker_sum(matrix)) {
        name = "exact";
    } else if (is_nearly_periodic(matrix)) {
        name = "tchan";
    }
    return resolvent_init(self, matrix, name, c_make(0, 1), c_make(-1, 0));
}

void resolvent_release(void *self)
{
    resolvent *held = self;
    fourier_release(&held->space);
    tensor_release(&held->basis);
    memory_free(held->shared);
    for (size_t node = 0; node <= SPARE_NODE; node++) {
        convolution_release(&held->nodes[node].inverse);
    }
}

void resolvent_apply(resolvent *self, size_t node, const fnls_complex *r, fnls_complex *z)
{
    const resolvent_node *held = &self->nodes[node];
    if (self->matrix->shape.dimensions > 1) {
        tensor_resolve(&self->basis, held->shift, held->factor, r, z);
    } else if (resolvent_is(self, "half-sine")) {
        half_sine_transform(&self->space, r, self->space.spectrum);
        half_sine_finish(&held->inverse.even, &self->space, z);
    } else {
        convolution_apply(&held->inverse, &self->space, r, z);
    }
}

fnls_status resolvent_share(resolvent *self, const fnls_complex *r)
{
    const bool on_line = self->matrix->shape.dimensions == 1;
    const size_t modes =
        on_line ? self->space.length : shape_size(tensor_stored_shape(&self->basis));
    if (on_line ? !resolvent_is(self, "half-sine") : modes > self->matrix->size) {
        return FNLS_OK;
    }
    TRY(memory_ensure_vector(&self->shared, modes));
    if (on_line) {
        half_sine_transform(&self->space, r, self->shared);
    } else {
        tensor_transform(&self->basis, r, self->shared);
    }
    return FNLS_OK;
}

void resolvent_apply_shared(resolvent *self, size_t node, const fnls_complex *r, fnls_complex *z)
{
    const resolvent_node *held = &self->nodes[node];
    if (!self->shared) {
        resolvent_apply(self, node, r, z);
    } else if (self->matrix->shape.dimensions > 1) {
        tensor_resolve_modes(&self->basis, held->shift, held->factor, self->shared, z);
    } else {
        memcpy(self->space.spectrum, self->shared, self->space.length * sizeof *z);
        half_sine_finish(&held->inverse.even, &self->space, z);
    }
}
