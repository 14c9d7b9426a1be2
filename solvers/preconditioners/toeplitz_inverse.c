#include "solvers/preconditioners/toeplitz_inverse.h"

#include "solvers/base/arithmetic.h"
#include "solvers/base/error.h"
#include "solvers/base/memory.h"
#include "solvers/base/vector.h"

#include <string.h>

/* p or q as a polynomial modulo z^N - wrap. */
static void load_generator(const fourier *space, const fnls_complex *column, bool reversed,
                           double wrap, fnls_complex *values)
{
    memset(values, 0, space->length * sizeof *values);
    for (size_t j = 0; j < space->size; j++) {
        const size_t power = reversed ? space->size - j : j;
        if (power < space->length) {
            values[power] = column[j];
        } else {
            values[0] = c_scale(wrap, column[j]);
        }
    }
}

fnls_status toeplitz_inverse_init(toeplitz_inverse *self, fourier *space,
                                  const fnls_complex *column)
{
    const size_t length = space->length;
    const double normalisation = 0.5 / ((double)length * (double)length);
    for (size_t term = 0; term < 2; term++) {
        TRY(memory_ensure_vector(&self->circulant[term], length));
        TRY(memory_ensure_vector(&self->skew[term], length));
        fnls_complex *circulant = self->circulant[term];
        load_generator(space, column, term == 1, 1, space->even);
        fourier_forward(space, space->even, circulant);
        vector_scale(length, c_scale(term ? -normalisation : normalisation, c_inverse(column[0])),
                     circulant, circulant);

        load_generator(space, column, term == 1, -1, space->odd);
        vector_multiply(length, space->twist, space->odd, space->odd);
        fourier_forward(space, space->odd, space->spectrum);
        for (size_t k = 0; k < length; k++) {
            /* Transposing reverses the frequencies. */
            self->skew[term][k] = space->spectrum[length - 1 - k];
        }
    }
    return FNLS_OK;
}

void toeplitz_inverse_release(toeplitz_inverse *self)
{
    for (size_t term = 0; term < 2; term++) {
        memory_free(self->circulant[term]);
        memory_free(self->skew[term]);
    }
}

/* (first, second) = (a first, b first) */
VECTORISED static void spread(size_t length, const fnls_complex *a, const fnls_complex *b,
                              fnls_complex *restrict first, fnls_complex *restrict second)
{
    for (size_t k = 0; k < length; k++) {
        second[k] = c_mul(b[k], first[k]);
        first[k] = c_mul(a[k], first[k]);
    }
}

VECTORISED static void untwist(size_t length, const fnls_complex *twist,
                               fnls_complex *restrict values)
{
    for (size_t j = 0; j < length; j++) {
        values[j] = c_conj_mul(twist[j], values[j]);
    }
}

/* second = a first + b second */
VECTORISED static void gather(size_t length, const fnls_complex *a, const fnls_complex *b,
                              const fnls_complex *first, fnls_complex *restrict second)
{
    for (size_t k = 0; k < length; k++) {
        second[k] = c_add(c_mul(a[k], first[k]), c_mul(b[k], second[k]));
    }
}

static void skew_to_circulant_basis(fourier *space, fnls_complex *spectrum)
{
    fourier_backward(space, spectrum, space->odd);
    untwist(space->length, space->twist, space->odd);
    fourier_forward(space, space->odd, spectrum);
}

void toeplitz_inverse_apply(const toeplitz_inverse *self, fourier *space, const fnls_complex *x,
                            fnls_complex *y)
{
    fnls_complex *first = space->spectrum;
    fnls_complex *second = space->even;
    fourier_odd_part(space, x);
    spread(space->length, self->skew[0], self->skew[1], first, second);
    skew_to_circulant_basis(space, first);
    skew_to_circulant_basis(space, second);
    gather(space->length, self->circulant[0], self->circulant[1], first, second);
    fourier_backward_into(space, second, y);
}
