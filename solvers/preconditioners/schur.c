#include "solvers/preconditioners/schur.h"

#include "solvers/base/arithmetic.h"
#include "solvers/base/error.h"
#include "solvers/base/memory.h"
#include "solvers/preconditioners/circulant.h"

fnls_status schur_init(schur_parts *self, toeplitz *matrix, const char *circulant, double shift,
                       double *work)
{
    const size_t size = matrix->size;
    self->matrix = matrix;
    if (matrix->shape.dimensions > 1) {
        /* (s + C^2 / s)^-1 is the real part of (s + iC)^-1. */
        TRY(memory_ensure_vector(&self->widened, 2 * size));
        return resolvent_init(&self->circulant, matrix, circulant, c_make(shift, 0), c_make(0, 1));
    }
    TRY(circulant_eigenvalues(circulant, size, matrix->column, work));
    for (size_t k = 0; k < size; k++) {
        work[k] = 1 / (shift + work[k] * work[k] / shift);
    }
    TRY(circulant_from_eigenvalues(size, work));
    TRY(real_convolution_init(&self->inverse, size, work, true, matrix->measure_plans));
    return real_convolution_init(&self->product, size, matrix->column, false,
                                 matrix->measure_plans);
}

void schur_release(schur_parts *self)
{
    real_convolution_release(&self->product);
    real_convolution_release(&self->inverse);
    resolvent_release(&self->circulant);
    memory_free(self->widened);
}

static void apply(schur_parts *self, bool inverse, const double *x, double *y)
{
    if (!self->widened) {
        real_convolution_apply(inverse ? &self->inverse : &self->product, x, y);
        return;
    }
    const size_t size = self->matrix->size;
    fnls_complex *image = self->widened + size;
    for (size_t j = 0; j < size; j++) {
        self->widened[j] = c_make(x[j], 0);
    }
    if (inverse) {
        resolvent_apply(&self->circulant, 0, self->widened, image);
    } else {
        toeplitz_multiply(self->matrix, NULL, self->widened, image);
    }
    for (size_t j = 0; j < size; j++) {
        y[j] = image[j].re;
    }
}

void schur_multiply_toeplitz(schur_parts *self, const double *x, double *y)
{
    apply(self, false, x, y);
}

void schur_precondition(schur_parts *self, const double *r, double *z)
{
    apply(self, true, r, z);
}
