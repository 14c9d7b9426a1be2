/* FFTs of one length N >= M, with their work space.
 *
 * The DFT of length 2N of a vector padded with zeros falls into two of length N: that of x gives
 * the even frequencies, and that of x twisted by exp(-i pi j / N) the odd ones. The first
 * diagonalises circulants and the second skew-circulants. No time goes to the zeros. */
#ifndef SOLVERS_OPERATORS_FOURIER_H
#define SOLVERS_OPERATORS_FOURIER_H

#include "solvers/base/planner.h"

typedef struct fourier {
    size_t size;   /* M */
    size_t length; /* N */
    plan_pair plans;
    fnls_complex *twist;
    fnls_complex *even, *odd, *spectrum; /* work space, N entries each */
} fourier;

/* How many this thread has run, for the benchmark's bare FFTs. */
extern _Thread_local size_t fourier_transforms;

fnls_status fourier_init(fourier *self, size_t size, bool measure);
void fourier_release(fourier *self);

/* Unnormalised, between two different arrays of N entries. */
void fourier_forward(fourier *self, const fnls_complex *values, fnls_complex *spectrum);
void fourier_backward(fourier *self, const fnls_complex *spectrum, fnls_complex *values);

/* The even, or the odd, frequencies of x (M entries) into `spectrum`, through `even` or `odd`. */
void fourier_even_part(fourier *self, const fnls_complex *x);
void fourier_odd_part(fourier *self, const fnls_complex *x);

/* The first M entries of the backward transform into y, through `odd` if need be. */
void fourier_backward_into(fourier *self, const fnls_complex *spectrum, fnls_complex *y);

/* y = even + conj(twist) odd: the first M entries of the inverse DFT of length 2N. */
void fourier_join(const fourier *self, fnls_complex *y);

#endif
