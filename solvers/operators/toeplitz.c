#include "solvers/operators/toeplitz.h"

#include "solvers/base/arithmetic.h"
#include "solvers/base/error.h"
#include "solvers/base/memory.h"
#include "solvers/base/vector.h"

/* The symbol is t_0 + 2 sum t_j cos(j theta): twice the real part of the column's DFT, less t_0. */
static void take_eigenvalues(const fourier *space, double first, double *eigenvalues)
{
    for (size_t k = 0; k < space->length; k++) {
        eigenvalues[k] = (space->spectrum[k].re - first / 2) / (double)space->length;
    }
}

fnls_status toeplitz_init(toeplitz *self, size_t size, const double *column, bool measure)
{
    fourier *space = &self->fourier;
    TRY(fourier_init(space, size, measure));
    self->even = memory_allocate(space->length, sizeof *self->even);
    self->odd = memory_allocate(space->length, sizeof *self->odd);
    if (!self->even || !self->odd) {
        return FNLS_ERROR_MEMORY;
    }
    for (size_t j = 0; j < space->length; j++) {
        space->even[j] = c_make(j < size ? column[j] : 0, 0);
    }
    fourier_forward(space, space->even, space->spectrum);
    take_eigenvalues(space, column[0], self->even);
    fourier_odd_part(space, space->even);
    take_eigenvalues(space, column[0], self->odd);
    self->norm =
        2 * (double)space->length *
        fmax(real_largest(space->length, self->even), real_largest(space->length, self->odd));
    return FNLS_OK;
}

void toeplitz_release(toeplitz *self)
{
    fourier_release(&self->fourier);
    memory_free(self->even);
    memory_free(self->odd);
}

double toeplitz_symbol(const toeplitz *self, size_t index)
{
    return 2 * (double)self->fourier.length * (index % 2 ? self->odd : self->even)[index / 2];
}

/* Leaves T x as the two parts that fourier_join adds. */
static void multiply_parts(toeplitz *self, const fnls_complex *x)
{
    fourier *space = &self->fourier;
    fourier_even_part(space, x);
    vector_weigh(space->length, self->even, space->spectrum);
    fourier_backward(space, space->spectrum, space->even);
    fourier_odd_part(space, x);
    vector_weigh(space->length, self->odd, space->spectrum);
    fourier_backward(space, space->spectrum, space->odd);
}

void toeplitz_multiply(toeplitz *self, const fnls_complex *x, fnls_complex *y)
{
    multiply_parts(self, x);
    fourier_join(&self->fourier, y);
}

VECTORISED static void join_system(const fourier *space, const double *diagonal,
                                   const fnls_complex *x, fnls_complex *restrict y)
{
    const fnls_complex *twist = space->twist;
    const fnls_complex *even = space->even;
    const fnls_complex *odd = space->odd;
    for (size_t j = 0, size = space->size; j < size; j++) {
        const fnls_complex product = c_add(even[j], c_conj_mul(twist[j], odd[j]));
        y[j] = c_sub(c_mul(c_make(diagonal[j], 1), x[j]), product);
    }
}

void toeplitz_multiply_system(toeplitz *self, const double *diagonal, const fnls_complex *x,
                              fnls_complex *y)
{
    multiply_parts(self, x);
    join_system(&self->fourier, diagonal, x, y);
}
