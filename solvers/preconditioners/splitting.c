#include "solvers/preconditioners/splitting.h"

#include "solvers/base/arithmetic.h"
#include "solvers/base/error.h"
#include "solvers/base/memory.h"
#include "solvers/base/vector.h"
#include "solvers/krylov/pcg.h"
#include "solvers/preconditioners/circulant.h"

/* Tight enough that the outer counts are those of an exact solve. */
static const double INNER_TOLERANCE = 1e-10;

fnls_status splitting_create(fnls_solver *solver, const double *column)
{
    splitting *self = solver->state;
    const size_t size = solver->size;
    const bool measure = solver->options.measure_plans;
    self->shift = solver->options.omega + 1;
    double *values = self->work = memory_allocate((2 + PCG_WORK_VECTORS) * size, sizeof *values);
    if (!values) {
        return FNLS_ERROR_MEMORY;
    }
    TRY(circulant_eigenvalues(solver->options.circulant, size, column, values));
    for (size_t k = 0; k < size; k++) {
        values[k] = 1 / (self->shift + values[k] * values[k] / self->shift);
    }
    TRY(circulant_from_eigenvalues(size, values));
    TRY(real_convolution_init(&self->schur_preconditioner, size, values, true, measure));
    return real_convolution_init(&self->toeplitz, size, column, false, measure);
}

void splitting_destroy(fnls_solver *solver)
{
    splitting *self = solver->state;
    real_convolution_release(&self->toeplitz);
    real_convolution_release(&self->schur_preconditioner);
    memory_free(self->work);
}

static void multiply_schur(void *context, const double *x, double *y)
{
    splitting *self = context;
    real_convolution_apply(&self->toeplitz, x, y);
    real_convolution_apply(&self->toeplitz, y, y);
    real_combine(self->toeplitz.size, self->shift, x, 1 / self->shift, y);
}

static void precondition_schur(void *context, const double *r, double *z)
{
    real_convolution_apply(&((splitting *)context)->schur_preconditioner, r, z);
}

/* The paper's blocks x_1 and x_2 are the imaginary and the real part. */
fnls_status splitting_precondition(fnls_solver *solver, const fnls_complex *r, fnls_complex *z)
{
    splitting *self = solver->state;
    const size_t size = solver->size;
    const double shift = self->shift;
    double *x2 = self->work;
    double *product = self->work + size;
    for (size_t j = 0; j < size; j++) {
        product[j] = r[j].im;
    }
    real_convolution_apply(&self->toeplitz, product, product);
    for (size_t j = 0; j < size; j++) {
        x2[j] = r[j].re + product[j] / shift;
    }
    const double norm = solver->toeplitz.norm;
    const pcg_system schur = {size, multiply_schur, precondition_schur, self,
                              shift + norm * norm / shift};
    solver->progress.inner_iterations += pcg_solve(&schur, INNER_TOLERANCE, product + size, x2);
    real_convolution_apply(&self->toeplitz, x2, product);
    for (size_t j = 0; j < size; j++) {
        z[j] = c_make(x2[j], (r[j].im - product[j]) / shift);
    }
    vector_divide_shifted(size, solver->diagonal, c_make(0, solver->options.omega), z, z);
    return FNLS_OK;
}
