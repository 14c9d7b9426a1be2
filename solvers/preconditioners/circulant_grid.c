/* The circulants of a multilevel T: each weighting is applied along one axis after the other. */
#include "solvers/base/arithmetic.h"
#include "solvers/base/error.h"
#include "solvers/base/memory.h"
#include "solvers/base/planner.h"
#include "solvers/base/vector.h"
#include "solvers/preconditioners/circulant.h"

#include <float.h>
#include <string.h>

/* Along one axis T = C + S, a circulant plus a skew-circulant. */
typedef enum weighting {
    WINDOWED,     /* the column of a circulant of T */
    SKEW_OPTIMAL, /* that of tchan(S) */
    SKEW,         /* that of S, twisted so that the DFT gives its eigenvalues */
    UNTWISTED     /* from an inverse DFT of such eigenvalues to the column of tchan */
} weighting;

/* The new entry k is weights[0] t_k + weights[1] t_(M-k). */
static void weights_at(weighting kind, circulant_window window, double k, double side,
                       fnls_complex weights[2])
{
    const double slope = 1 - 2 * k / side;
    const fnls_complex twist = c_make(cos(M_PI * k / side), -sin(M_PI * k / side));
    if (kind == WINDOWED) {
        weights[0] = c_make(k > 0 ? window(k, side) : 1, 0);
        weights[1] = c_make(k > 0 ? window(side - k, side) : 0, 0);
    } else if (kind == UNTWISTED) {
        weights[0] = c_scale(slope / side, c_make(twist.re, -twist.im));
        weights[1] = c_make(0, 0);
    } else {
        weights[0] = c_scale(k > 0 ? 0.5 : 0, kind == SKEW ? twist : c_make(slope, 0));
        weights[1] = c_scale(-1, weights[0]);
    }
}

/* Weights the lines along an axis in place, and takes their DFT. */
static fnls_status weigh_and_transform(grid_shape shape, size_t axis, weighting kind,
                                       circulant_window window, fnls_complex *values)
{
    const size_t side = shape.sides[axis];
    const size_t stride = shape_stride(shape, axis);
    for (size_t k = 0; 2 * k <= side; k++) {
        const size_t mirror = (side - k) % side;
        fnls_complex low[2];
        fnls_complex high[2];
        weights_at(kind, window, (double)k, (double)side, low);
        weights_at(kind, window, (double)mirror, (double)side, high);
        for (size_t slice = 0; slice < shape_size(shape); slice += side * stride) {
            for (fnls_complex *line = values + slice; line < values + slice + stride; line++) {
                const fnls_complex a = line[k * stride];
                const fnls_complex b = line[mirror * stride];
                line[k * stride] = c_add(c_mul(low[0], a), c_mul(low[1], b));
                line[mirror * stride] = c_add(c_mul(high[0], b), c_mul(high[1], a));
            }
        }
    }
    return transform_axis_once(shape, axis, FFTW_FORWARD, values);
}

/* Replaces the column by |T f|^2 for each Fourier vector f: the eigenvalues of tchan(T^2). Along
 * one axis that is tchan(T)^2 - tchan(S)^2 + tchan(S^2), three squares, and each of them is again
 * such a sum along the next axis. `work` holds two arrays for each axis that is left. */
static fnls_status second_moments(grid_shape shape, size_t axis, fnls_complex *values,
                                  fnls_complex *work)
{
    const size_t size = shape_size(shape);
    if (axis == shape.dimensions) {
        vector_multiply(size, values, values, values);
        return FNLS_OK;
    }
    const fnls_complex *column = memcpy(work, values, size * sizeof *values);
    memset(values, 0, size * sizeof *values);
    for (weighting kind = WINDOWED; kind <= SKEW; kind++) {
        fnls_complex *term = memcpy(work + size, column, size * sizeof *values);
        TRY(weigh_and_transform(shape, axis, kind, circulant_window_of("tchan"), term));
        TRY(second_moments(shape, axis + 1, term, work + 2 * size));
        if (kind == SKEW) {
            TRY(transform_axis_once(shape, axis, FFTW_BACKWARD, term));
            TRY(weigh_and_transform(shape, axis, UNTWISTED, NULL, term));
        }
        vector_add(size, c_make(kind == SKEW_OPTIMAL ? -1 : 1, 0), term, values);
    }
    return FNLS_OK;
}

static void load(size_t size, const double *column, double unit, fnls_complex *values)
{
    for (size_t j = 0; j < size; j++) {
        values[j] = c_make(column[j] / unit, 0);
    }
}

static fnls_status find_eigenvalues(circulant_window window, grid_shape shape, const double *column,
                                    fnls_complex *work, double *eigenvalues)
{
    const size_t size = shape_size(shape);
    load(size, column, 1, work);
    for (size_t axis = 0; axis < shape.dimensions; axis++) {
        TRY(weigh_and_transform(shape, axis, WINDOWED,
                                window ? window : circulant_window_of("tchan"), work));
    }
    for (size_t k = 0; k < size; k++) {
        eigenvalues[k] = work[k].re;
    }
    if (window) {
        return FNLS_OK;
    }
    const double unit = fmax(real_largest(size, column), DBL_MIN); /* squares must not overflow */
    const double noise = 16 * DBL_EPSILON * real_largest(size, eigenvalues);
    load(size, column, unit, work);
    TRY(second_moments(shape, 0, work, work + size));
    for (size_t k = 0; k < size; k++) {
        if (fabs(eigenvalues[k]) <= noise) {
            return no_superoptimal_circulant(k);
        }
        eigenvalues[k] = unit * work[k].re / (eigenvalues[k] / unit);
    }
    return FNLS_OK;
}

fnls_status circulant_grid_eigenvalues(const char *name, grid_shape shape, const double *column,
                                       double *eigenvalues)
{
    if (shape.dimensions == 1) {
        return circulant_eigenvalues(name, shape.sides[0], column, eigenvalues);
    }
    const circulant_window window = circulant_window_of(name);
    fnls_complex *work = NULL;
    TRY(memory_ensure_vector(&work, (window ? 1 : 1 + 2 * shape.dimensions) * shape_size(shape)));
    const fnls_status status = find_eigenvalues(window, shape, column, work, eigenvalues);
    memory_free(work);
    return status;
}
