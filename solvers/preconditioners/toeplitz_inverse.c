#include "solvers/preconditioners/toeplitz_inverse.h"

#include "solvers/base/arithmetic.h"
#include "solvers/base/error.h"
#include "solvers/base/memory.h"
#include "solvers/base/vector.h"

#include <string.h>

fnls_status toeplitz_inverse_init(toeplitz_inverse *self, fourier *space,
                                  const fnls_complex *column)
{
    const size_t length = space->length;
    const double normalisation = 0.5 / ((double)length * (double)length);
    TRY(memory_ensure_vector(&self->circulant, length + 1));
    TRY(memory_ensure_vector(&self->skew, length));
    fourier_even_part(space, column);
    vector_scale(length, c_scale(normalisation, c_inverse(column[0])), space->spectrum,
                 self->circulant);
    self->circulant[length] = self->circulant[0];
    fourier_odd_part(space, column);
    memcpy(self->skew, space->spectrum, length * sizeof *self->skew);
    return FNLS_OK;
}

void toeplitz_inverse_release(toeplitz_inverse *self)
{
    memory_free(self->circulant);
    memory_free(self->skew);
}

/* y = twist x, or conj(twist) x, for the first `count` entries. The twist at start + j is that at
 * start times that at j: a second product costs less than fetching the whole table. */
VECTORISED static void turn(size_t count, const fnls_complex *twist, bool back,
                            const fnls_complex *x, fnls_complex *y)
{
    enum { PART = 512 };
    for (size_t start = 0; start < count; start += PART) {
        const size_t part = count - start < PART ? count - start : PART;
        const fnls_complex coarse = twist[start];
        if (back) {
            ELEMENTWISE
            for (size_t j = 0; j < part; j++) {
                y[start + j] = c_conj_mul(c_mul(coarse, twist[j]), x[start + j]);
            }
        } else {
            ELEMENTWISE
            for (size_t j = 0; j < part; j++) {
                y[start + j] = c_mul(c_mul(coarse, twist[j]), x[start + j]);
            }
        }
    }
}

/* (first, second) = (S^T first, S first), by their frequencies */
VECTORISED static void spread(size_t length, const fnls_complex *skew, fnls_complex *restrict first,
                              fnls_complex *restrict second)
{
    for (size_t k = 0; k < length; k++) {
        second[k] = c_mul(skew[k], first[k]);
        first[k] = c_mul(skew[length - 1 - k], first[k]);
    }
}

/* second = C first + C^T second, likewise */
VECTORISED static void gather(size_t length, const fnls_complex *circulant,
                              const fnls_complex *first, fnls_complex *restrict second)
{
    for (size_t k = 0; k < length; k++) {
        second[k] = c_add(c_mul(circulant[k], first[k]), c_mul(circulant[length - k], second[k]));
    }
}

/* The entries from `kept` on change their sign on the way. */
static void skew_to_circulant_basis(fourier *space, size_t kept, fnls_complex *spectrum)
{
    fnls_complex *values = space->odd;
    fourier_backward(space, spectrum, values);
    turn(space->length, space->twist, true, values, values);
    vector_scale(space->length - kept, c_make(-1, 0), values + kept, values + kept);
    fourier_forward(space, values, spectrum);
}

void toeplitz_inverse_apply(const toeplitz_inverse *self, fourier *space, const fnls_complex *x,
                            fnls_complex *y)
{
    fnls_complex *first = space->spectrum;
    fnls_complex *second = space->even;
    turn(space->size, space->twist, false, x, second);
    memset(second + space->size, 0, (space->length - space->size) * sizeof *second);
    fourier_forward(space, second, first);
    spread(space->length, self->skew, first, second);
    skew_to_circulant_basis(space, space->length, first);
    skew_to_circulant_basis(space, space->size, second);
    gather(space->length, self->circulant, first, second);
    fourier_backward_into(space, second, y);
}
