#include "solvers/base/vector.h"

#include "solvers/base/arithmetic.h"

#include <string.h>

VECTORISED double real_dot(size_t size, const double *x, const double *y)
{
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (size_t j = 0; j < size; j++) {
        sum += x[j] * y[j];
    }
    return sum;
}

VECTORISED void real_combine(size_t size, double a, const double *x, double b, double *y)
{
#pragma omp simd
    for (size_t j = 0; j < size; j++) {
        y[j] = a * x[j] + b * y[j];
    }
}

/* In a long GMRES run `next` comes from main memory. Asking for it early, across the page ends
 * where the processor's own prefetch stops, raises the rate. */
VECTORISED double real_subtract_dot(size_t size, double a, const double *x, double *y,
                                    const double *next)
{
    enum { LINE = 8, LANES = 4 * LINE, AHEAD = 1024, TO_SECOND_LEVEL = 2 };
    double sums[LANES] = {0};
    size_t j = 0;
    for (; j + LANES <= size; j += LANES) {
        const double *wanted = next + (j + AHEAD + LANES <= size ? j + AHEAD : j);
        for (size_t k = 0; k < LANES; k += LINE) {
            __builtin_prefetch(wanted + k, 0, TO_SECOND_LEVEL);
        }
#pragma omp simd
        for (size_t k = 0; k < LANES; k++) {
            y[j + k] -= a * x[j + k];
            sums[k] += next[j + k] * y[j + k];
        }
    }
    double sum = 0;
    for (; j < size; j++) {
        y[j] -= a * x[j];
        sum += next[j] * y[j];
    }
    for (size_t k = 0; k < LANES; k++) {
        sum += sums[k];
    }
    return sum;
}

VECTORISED double real_largest(size_t size, const double *x)
{
    double largest = 0;
    double poison = 0; /* 0 x is NaN exactly when x is not finite */
#pragma omp simd reduction(max : largest) reduction(+ : poison)
    for (size_t j = 0; j < size; j++) {
        largest = fabs(x[j]) > largest ? fabs(x[j]) : largest;
        poison += 0 * x[j];
    }
    return isnan(poison) ? INFINITY : largest;
}

double vector_norm(size_t size, const fnls_complex *x)
{
    return sqrt(real_dot(2 * size, as_const_reals(x), as_const_reals(x)));
}

VECTORISED fnls_complex vector_dot(size_t size, const fnls_complex *x, const fnls_complex *y)
{
    double re = 0;
    double im = 0;
#pragma omp simd reduction(+ : re, im)
    for (size_t j = 0; j < size; j++) {
        re += x[j].re * y[j].re + x[j].im * y[j].im;
        im += x[j].re * y[j].im - x[j].im * y[j].re;
    }
    return c_make(re, im);
}

VECTORISED fnls_complex vector_subtract_dot(size_t size, fnls_complex a, const fnls_complex *x,
                                            fnls_complex *y, const fnls_complex *next)
{
    double re = 0;
    double im = 0;
#pragma omp simd reduction(+ : re, im)
    for (size_t j = 0; j < size; j++) {
        const double y_re = y[j].re - (a.re * x[j].re - a.im * x[j].im);
        const double y_im = y[j].im - (a.re * x[j].im + a.im * x[j].re);
        y[j].re = y_re;
        y[j].im = y_im;
        re += next[j].re * y_re + next[j].im * y_im;
        im += next[j].re * y_im - next[j].im * y_re;
    }
    return c_make(re, im);
}

VECTORISED void vector_scale(size_t size, fnls_complex a, const fnls_complex *x, fnls_complex *y)
{
    ELEMENTWISE
    for (size_t j = 0; j < size; j++) {
        y[j] = c_mul(a, x[j]);
    }
}

VECTORISED void vector_add(size_t size, fnls_complex a, const fnls_complex *x, fnls_complex *y)
{
    for (size_t j = 0; j < size; j++) {
        y[j] = c_add(y[j], c_mul(a, x[j]));
    }
}

VECTORISED void vector_multiply(size_t size, const fnls_complex *a, const fnls_complex *x,
                                fnls_complex *y)
{
    ELEMENTWISE
    for (size_t j = 0; j < size; j++) {
        y[j] = c_mul(a[j], x[j]);
    }
}

VECTORISED void vector_weigh(size_t size, const double *weights, fnls_complex *restrict x)
{
    for (size_t j = 0; j < size; j++) {
        x[j] = c_scale(weights[j], x[j]);
    }
}

VECTORISED void vector_divide_shifted(size_t size, const double *d, fnls_complex shift,
                                      const fnls_complex *x, fnls_complex *y)
{
    ELEMENTWISE
    for (size_t j = 0; j < size; j++) {
        y[j] = c_mul(c_inverse(c_make(d[j] + shift.re, shift.im)), x[j]);
    }
}

void vector_weighted_sum(size_t size, size_t count, const fnls_complex *weights,
                         fnls_complex *const *terms, fnls_complex *y)
{
    if (count == 0) {
        memset(y, 0, size * sizeof *y);
        return;
    }
    /* In pieces, so that the running sum stays in the first-level cache. */
    enum { PIECE = 512 };
    for (size_t start = 0; start < size; start += PIECE) {
        const size_t length = size - start < PIECE ? size - start : PIECE;
        vector_scale(length, weights[0], terms[0] + start, y + start);
        for (size_t k = 1; k < count; k++) {
            vector_add(length, weights[k], terms[k] + start, y + start);
        }
    }
}
