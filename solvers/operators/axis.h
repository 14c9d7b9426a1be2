/* A transform along one axis of a grid, applied to a block of lines at a time. The block is copied
 * to a buffer that stays in cache, with a row for each point or mode and a column for each line. */
#ifndef SOLVERS_OPERATORS_AXIS_H
#define SOLVERS_OPERATORS_AXIS_H

#include "solvers/base/planner.h"

typedef struct axis {
    size_t side, modes;
    size_t period; /* of its FFT; 0 for a dense transform */
    size_t width;  /* the most lines in a block */
    size_t pitch;  /* between the rows of a buffer */
    double scale;  /* a forward and a backward transform multiply by this */
    plan_pair plans;
    double *halves[2];     /* a row for each even, or odd, basis vector: its first half */
    fnls_complex *buffers; /* two for each member of the team */
} axis;

/* How the transform will be used. */
typedef struct axis_use {
    size_t side;
    size_t lines; /* that lie side by side */
    size_t threads;
    bool measure;
} axis_use;

/* The DFT of a line padded with zeros to `period` points. */
fnls_status axis_init_fourier(axis *self, axis_use use, size_t period);

/* The sine transform by FFT: mode k has the angle pi (k + 1) / (side + 1). */
fnls_status axis_init_sine(axis *self, axis_use use);

/* Any orthonormal basis of even and odd vectors, by matrix products. The caller fills `halves`. The
 * even vectors are the first modes. */
fnls_status axis_init_dense(axis *self, axis_use use);

static inline size_t axis_half(size_t side, size_t parity)
{
    return (side + 1 - parity) / 2;
}

void axis_release(axis *self);

/* `count` lines of an array, whose points are `step` apart. One of `apart` and `step` is 1. */
typedef struct lines {
    fnls_complex *first;
    size_t count, apart, step;
} lines;

/* Where a member's block of modes is kept. */
fnls_complex *axis_modes(const axis *self, size_t member);

/* From lines of points to that block, and back; `add` adds to the lines, after an FFT. */
void axis_forward(const axis *self, size_t member, lines from);
void axis_backward(const axis *self, size_t member, lines to, bool add);

/* Multiplies each mode of that block by its weight. */
void axis_weigh_modes(const axis *self, size_t member, const double *weights);

/* Between that block and lines of modes. */
void axis_store_modes(const axis *self, size_t member, lines to);
void axis_load_modes(const axis *self, size_t member, lines from);

#endif
