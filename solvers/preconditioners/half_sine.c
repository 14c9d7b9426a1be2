/* Extend x to period 2N by x(2N - 1 - j) = -x(j). Its N even-numbered samples v hold all of x, and
 * a circulant of order 2N with even eigenvalues g acts on their DFT as
 *
 *   W(k) = (g(k) + g(k + N)) / 2 V(k) - (g(k) - g(k + N)) / 2 exp(i pi k / N) V(-k). */
#include "solvers/preconditioners/half_sine.h"

#include "solvers/base/arithmetic.h"
#include "solvers/base/error.h"
#include "solvers/base/memory.h"

#include <float.h>
#include <string.h>

fnls_status half_sine_init(multiplier *self, const fourier *space, const toeplitz *matrix,
                           fnls_complex shift, fnls_complex factor)
{
    const size_t length = space->length;
    TRY(memory_ensure_vector(&self->direct, length));
    TRY(memory_ensure_vector(&self->mirrored, length));
    /* g(k + N) equals g(N - k), but the two are rounded apart by eps |T|. That leaks smooth modes
     * into the roughest, which T multiplies by |T| again; so for a large T, one serves for both. */
    const bool mirror = DBL_EPSILON * matrix->norm * matrix->norm > 1e-7;
    const double scale = 0.5 / (double)length;
    for (size_t k = 0; k < length; k++) {
        const fnls_complex low = c_resolvent(shift, factor, toeplitz_symbol(matrix, k));
        const fnls_complex high =
            c_resolvent(shift, factor, toeplitz_symbol(matrix, mirror ? length - k : k + length));
        self->direct[k] = c_scale(scale, c_add(low, high));
        self->mirrored[k] = c_scale(scale, c_conj_mul(space->twist[k], c_sub(high, low)));
    }
    return FNLS_OK;
}

/* The odd-numbered entries of x go, negated, from `end` backwards. */
VECTORISED static void fold(size_t pairs, const fnls_complex *x, fnls_complex *restrict front,
                            fnls_complex *restrict end)
{
    for (size_t m = 0; m < pairs; m++) {
        front[m] = x[2 * m];
        *(end - 1 - m) = c_scale(-1, x[2 * m + 1]);
    }
}

VECTORISED static void unfold(size_t pairs, const fnls_complex *front, const fnls_complex *end,
                              fnls_complex *restrict y)
{
    for (size_t m = 0; m < pairs; m++) {
        y[2 * m] = front[m];
        y[2 * m + 1] = c_scale(-1, *(end - 1 - m));
    }
}

void half_sine_transform(fourier *space, const fnls_complex *x, fnls_complex *spectrum)
{
    const size_t size = space->size;
    const size_t pairs = size / 2;
    fnls_complex *samples = space->even;
    memset(samples + pairs, 0, (space->length - 2 * pairs) * sizeof *samples);
    fold(pairs, x, samples, samples + space->length);
    if (size % 2) {
        samples[pairs] = x[size - 1];
    }
    fourier_forward(space, samples, spectrum);
}

void half_sine_finish(const multiplier *self, fourier *space, fnls_complex *y)
{
    const size_t size = space->size;
    const size_t pairs = size / 2;
    fnls_complex *samples = space->even;
    multiplier_apply(self, space->length, false, space->spectrum);
    fourier_backward(space, space->spectrum, samples);
    unfold(pairs, samples, samples + space->length, y);
    if (size % 2) {
        y[size - 1] = samples[pairs];
    }
}
