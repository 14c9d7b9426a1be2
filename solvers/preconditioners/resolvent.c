#include "solvers/preconditioners/resolvent.h"

#include "solvers/base/arithmetic.h"
#include "solvers/base/error.h"
#include "solvers/base/memory.h"
#include "solvers/base/vector.h"
#include "solvers/preconditioners/circulant.h"
#include "solvers/preconditioners/half_sine.h"

#include <string.h>

static fnls_status invert_circulant(resolvent *self, const char *name, const double *column,
                                    fnls_complex shift, fnls_complex factor, fnls_complex *work)
{
    const size_t size = self->space.size;
    double *eigenvalues = as_reals(work + size);
    TRY(circulant_eigenvalues(name, size, column, eigenvalues));
    for (size_t k = 0; k < size; k++) {
        work[k] = c_resolvent(shift, factor, eigenvalues[k]);
    }
    return convolution_init_circulant(&self->inverse, &self->space, work);
}

/* tau(T) is T less the Hankel matrix of t_2, t_3, ... in both corners. The sine transform of length
 * M that diagonalises it is slow unless M + 1 has small factors. But any function of tau(T) has the
 * entries g(i - j) - g(i + j + 2), with g the inverse DFT over 2(M + 1) of its eigenvalues. So only
 * the set-up transforms at that length. */
static fnls_status invert_tau(resolvent *self, const double *column, fnls_complex shift,
                              fnls_complex factor, fnls_complex *g)
{
    const size_t size = self->space.size;
    const size_t period = 2 * (size + 1);
    for (size_t j = 0; j < size; j++) {
        g[j].re = g[(period - j) % period].re = column[j];
    }
    TRY(transform_once(period, FFTW_FORWARD, g));
    for (size_t k = 0; k < period; k++) {
        g[k] = c_scale(1 / (double)period, c_resolvent(shift, factor, g[k].re));
    }
    TRY(transform_once(period, FFTW_FORWARD, g)); /* g is even, so either direction serves */
    fnls_complex *hankel = g + period;
    vector_scale(2 * size - 1, c_make(-1, 0), g + 2, hankel);
    return convolution_init(&self->inverse, &self->space, g, hankel);
}

fnls_status resolvent_init(resolvent *self, const toeplitz *matrix, const char *name,
                           fnls_complex shift, fnls_complex factor)
{
    TRY(fourier_init(&self->space, matrix->size, matrix->measure_plans));
    self->half_sine = strcmp(name, "half-sine") == 0;
    if (self->half_sine) {
        return half_sine_init(&self->inverse.even, &self->space, matrix, shift, factor);
    }
    const bool tau = strcmp(name, "tau") == 0;
    fnls_complex *work = NULL;
    TRY(memory_ensure_vector(&work, (tau ? 4 : 2) * (matrix->size + 1)));
    const fnls_status status =
        tau ? invert_tau(self, matrix->column, shift, factor, work)
            : invert_circulant(self, name, matrix->column, shift, factor, work);
    memory_free(work);
    return status;
}

/* Compares the squared Frobenius distances from T to its nearest circulant and to the sine matrix.
 * They are about equal if t decays; if it wraps around, the sine matrix is far off. */
static bool is_nearly_periodic(size_t size, const double *t)
{
    double to_circulant = 0;
    double to_sine = 0;
    for (size_t k = 1; k < size; k++) {
        const double gap = t[k] - t[size - k];
        to_circulant += (double)k * (double)(size - k) * gap * gap;
        to_sine += 2 * (double)k * t[k] * t[k];
    }
    return to_circulant < (double)size * to_sine / 4;
}

fnls_status resolvent_init_quickest(resolvent *self, const toeplitz *matrix)
{
    const char *name = is_nearly_periodic(matrix->size, matrix->column) ? "tchan" : "half-sine";
    return resolvent_init(self, matrix, name, c_make(0, 1), c_make(-1, 0));
}

void resolvent_release(void *self)
{
    fourier_release(&((resolvent *)self)->space);
    convolution_release(&((resolvent *)self)->inverse);
}

void resolvent_apply(resolvent *self, const fnls_complex *r, fnls_complex *z)
{
    if (self->half_sine) {
        half_sine_apply(&self->inverse.even, &self->space, r, z);
    } else {
        convolution_apply(&self->inverse, &self->space, r, z);
    }
}
