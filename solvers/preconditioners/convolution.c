#include "solvers/preconditioners/convolution.h"

#include "solvers/base/arithmetic.h"
#include "solvers/base/error.h"
#include "solvers/base/memory.h"
#include "solvers/base/vector.h"

/* The DFT over 2N of the vector [space->even; space->odd], as its even and odd frequencies. */
static fnls_status split_spectrum(fourier *space, fnls_complex **even, fnls_complex **odd)
{
    TRY(memory_ensure_vector(even, space->length));
    TRY(memory_ensure_vector(odd, space->length));
    const double scale = 0.5 / (double)space->length;
    for (size_t j = 0; j < space->length; j++) {
        const fnls_complex head = c_scale(scale, space->even[j]);
        const fnls_complex tail = c_scale(scale, space->odd[j]);
        space->even[j] = c_add(head, tail);
        space->odd[j] = c_mul(space->twist[j], c_sub(head, tail));
    }
    fourier_forward(space, space->even, *even);
    fourier_forward(space, space->odd, *odd);
    return FNLS_OK;
}

static fnls_complex entry_or_zero(const fnls_complex *values, size_t count, size_t index)
{
    return index < count ? values[index] : c_make(0, 0);
}

fnls_status convolution_init(convolution *self, fourier *space, const fnls_complex *column,
                             const fnls_complex *hankel)
{
    for (size_t j = 0; j < space->length; j++) {
        space->even[j] = entry_or_zero(column, space->size, j);
        space->odd[j] = entry_or_zero(column, space->size, space->length - j);
    }
    TRY(split_spectrum(space, &self->even.direct, &self->odd.direct));
    if (!hankel) {
        return FNLS_OK;
    }
    for (size_t j = 0; j < space->length; j++) {
        space->even[j] = entry_or_zero(hankel, 2 * space->size - 1, j);
        space->odd[j] = entry_or_zero(hankel, 2 * space->size - 1, space->length + j);
    }
    return split_spectrum(space, &self->even.mirrored, &self->odd.mirrored);
}

fnls_status convolution_init_circulant(convolution *self, fourier *space, fnls_complex *eigenvalues)
{
    const fnls_complex normalisation = c_make(1 / (double)space->size, 0);
    if (space->length != space->size) {
        /* A symmetric circulant is also a symmetric Toeplitz matrix. */
        TRY(transform_once(space->size, FFTW_BACKWARD, eigenvalues));
        vector_scale(space->size, normalisation, eigenvalues, eigenvalues);
        return convolution_init(self, space, eigenvalues, NULL);
    }
    TRY(memory_ensure_vector(&self->even.direct, space->size));
    vector_scale(space->size, normalisation, eigenvalues, self->even.direct);
    return FNLS_OK;
}

void convolution_release(convolution *self)
{
    memory_free(self->even.direct);
    memory_free(self->even.mirrored);
    memory_free(self->odd.direct);
    memory_free(self->odd.mirrored);
}

/* Entry k is paired with entry count - 1 - k. */
VECTORISED static void mix_pairs(size_t count, const fnls_complex *direct,
                                 const fnls_complex *mirrored, fnls_complex *restrict values)
{
    ELEMENTWISE
    for (size_t k = 0; k < count / 2; k++) {
        const size_t m = count - 1 - k;
        const fnls_complex low = values[k];
        const fnls_complex high = values[m];
        values[k] = c_add(c_mul(direct[k], low), c_mul(mirrored[k], high));
        values[m] = c_add(c_mul(direct[m], high), c_mul(mirrored[m], low));
    }
    if (count % 2) {
        const size_t middle = count / 2;
        values[middle] = c_mul(c_add(direct[middle], mirrored[middle]), values[middle]);
    }
}

void multiplier_apply(const multiplier *self, size_t length, bool odd, fnls_complex *spectrum)
{
    if (!self->mirrored) {
        vector_multiply(length, self->direct, spectrum, spectrum);
    } else if (odd) {
        mix_pairs(length, self->direct, self->mirrored, spectrum);
    } else {
        /* Frequency zero is its own mirror image. */
        mix_pairs(1, self->direct, self->mirrored, spectrum);
        mix_pairs(length - 1, self->direct + 1, self->mirrored + 1, spectrum + 1);
    }
}

void convolution_apply(const convolution *self, fourier *space, const fnls_complex *x,
                       fnls_complex *y)
{
    fourier_even_part(space, x);
    multiplier_apply(&self->even, space->length, false, space->spectrum);
    if (!self->odd.direct) {
        fourier_backward_into(space, space->spectrum, y);
        return;
    }
    fourier_backward(space, space->spectrum, space->even);
    fourier_odd_part(space, x);
    multiplier_apply(&self->odd, space->length, true, space->spectrum);
    fourier_backward(space, space->spectrum, space->odd);
    fourier_join(space, y);
}
