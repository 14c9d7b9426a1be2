#include "solvers/operators/axis.h"

#include "solvers/base/arithmetic.h"
#include "solvers/base/error.h"
#include "solvers/base/memory.h"

#include <cblas.h>
#include <string.h>

static size_t buffer_size(const axis *self)
{
    return self->pitch * (self->period ? self->period : self->side);
}

static fnls_complex *points_of(const axis *self, size_t member)
{
    return self->buffers + 2 * member * buffer_size(self);
}

static bool is_sine(const axis *self)
{
    return self->modes < self->period;
}

fnls_complex *axis_modes(const axis *self, size_t member)
{
    /* A sine transform has no frequency zero. */
    return points_of(self, member) + buffer_size(self) + (is_sine(self) ? self->pitch : 0);
}

static fnls_status init(axis *self, axis_use use, size_t modes, size_t period, size_t width)
{
    width = use.lines < width ? use.lines : width;
    /* A pitch that is no power of two spreads a column over the sets of the cache. */
    *self = (axis){use.side,
                   modes,
                   period,
                   width,
                   .pitch = width < 8 ? width + width % 2 : (width + 7) / 4 * 4,
                   .scale = period ? (double)period : 1};
    TRY(memory_ensure_vector(&self->buffers, 2 * use.threads * buffer_size(self)));
    return period ? plan_columns(&self->plans, period, width, self->pitch, use.measure,
                                 self->buffers, self->buffers + buffer_size(self))
                  : FNLS_OK;
}

enum { FFT_WIDTH = 16, DENSE_WIDTH = 64 };

fnls_status axis_init_fourier(axis *self, axis_use use, size_t period)
{
    return init(self, use, period, period, FFT_WIDTH);
}

fnls_status axis_init_sine(axis *self, axis_use use)
{
    return init(self, use, use.side, 2 * (use.side + 1), FFT_WIDTH);
}

fnls_status axis_init_dense(axis *self, axis_use use)
{
    /* OpenBLAS maps a buffer for each caller, and retries for ever when that fails. */
    TRY(memory_require((double)use.threads * BLAS_THREAD_BYTES, "the workspace of OpenBLAS"));
    TRY(init(self, use, use.side, 0, DENSE_WIDTH));
    TRY(memory_ensure_reals(&self->halves[0], axis_half(use.side, 0) * axis_half(use.side, 0)));
    return memory_ensure_reals(&self->halves[1], axis_half(use.side, 1) * axis_half(use.side, 1));
}

void axis_release(axis *self)
{
    plan_pair_release(&self->plans);
    memory_free(self->halves[0]);
    memory_free(self->halves[1]);
    memory_free(self->buffers);
}

/* Visits point j < rows of each line, at array[j * step], in the order in which the array is
 * stored. */
#define FOR_EACH_POINT(block, rows, ...)                                                           \
    if ((block).apart == 1) {                                                                      \
        for (size_t j = 0; j < (rows); j++) {                                                      \
            ELEMENTWISE                                                                            \
            for (size_t line = 0; line < (block).count; line++) {                                  \
                fnls_complex *const array = (block).first + line;                                  \
                const size_t step = (block).step;                                                  \
                __VA_ARGS__;                                                                       \
            }                                                                                      \
        }                                                                                          \
    } else {                                                                                       \
        for (size_t line = 0; line < (block).count; line++) {                                      \
            fnls_complex *const array = (block).first + line * (block).apart;                      \
            for (size_t j = 0, step = 1; j < (rows); j++) {                                        \
                __VA_ARGS__;                                                                       \
            }                                                                                      \
        }                                                                                          \
    }

VECTORISED static void load(lines from, size_t rows, size_t pitch, fnls_complex *buffer){
    FOR_EACH_POINT(from, rows, buffer[j * pitch + line] = c_scale(1, array[j * step]))}

VECTORISED static void store(const fnls_complex *buffer, size_t rows, size_t pitch, lines to){
    FOR_EACH_POINT(to, rows, array[j * step] = c_scale(1, buffer[j * pitch + line]))}

VECTORISED static void accumulate(const fnls_complex *buffer, size_t rows, size_t pitch, lines to){
    FOR_EACH_POINT(to, rows, array[j * step] = c_add(array[j * step], buffer[j * pitch + line]))}

/* Sums and differences of mirrored points. */
VECTORISED
    static void fold(lines from, size_t side, size_t pitch, fnls_complex *even, fnls_complex *odd)
{
    FOR_EACH_POINT(from, side / 2, const fnls_complex low = array[j * step];
                   const fnls_complex high = array[(side - 1 - j) * step];
                   even[j * pitch + line] = c_add(low, high);
                   odd[j * pitch + line] = c_sub(low, high))
}

VECTORISED static void unfold(const fnls_complex *even, const fnls_complex *odd, size_t side,
                              size_t pitch, lines to)
{
    FOR_EACH_POINT(to, side / 2, const fnls_complex sum = even[j * pitch + line];
                   const fnls_complex difference = odd[j * pitch + line];
                   array[j * step] = c_add(sum, difference);
                   array[(side - 1 - j) * step] = c_sub(sum, difference))
}

static lines from_point(lines block, size_t point)
{
    block.first += point * block.step;
    return block;
}

/* The real and imaginary parts of a row are just twice as many real columns. */
static void change_basis(const axis *self, CBLAS_TRANSPOSE way, size_t count,
                         const fnls_complex *from, fnls_complex *to)
{
    const blasint pitch = (blasint)(2 * self->pitch);
    for (size_t parity = 0; parity < 2; parity++) {
        const size_t start = parity * axis_half(self->side, 0) * self->pitch;
        const blasint half = (blasint)axis_half(self->side, parity);
        cblas_dgemm(CblasRowMajor, way, CblasNoTrans, half, (blasint)(2 * count), half, 1,
                    self->halves[parity], half, &from[start].re, pitch, 0, &to[start].re, pitch);
    }
}

/* Rows 1 to `side` become one period of an odd function. */
static void extend_oddly(const axis *self, fnls_complex *rows)
{
    for (size_t j = 0; j <= self->side + 1; j++) {
        const bool wall = j == 0 || j > self->side;
        fnls_complex *image = rows + (wall ? j : self->period - j) * self->pitch;
        for (size_t line = 0; line < self->width; line++) {
            image[line] = wall ? c_make(0, 0) : c_scale(-1, rows[j * self->pitch + line]);
        }
    }
}

void axis_forward(const axis *self, size_t member, lines from)
{
    const size_t side = self->side;
    const size_t pitch = self->pitch;
    fnls_complex *points = points_of(self, member);
    fnls_complex *spectrum = points + buffer_size(self);
    if (!self->period) {
        fold(from, side, pitch, points, points + axis_half(side, 0) * pitch);
        load(from_point(from, side / 2), side % 2, pitch, points + side / 2 * pitch);
        change_basis(self, CblasNoTrans, from.count, points, spectrum);
        return;
    }
    if (is_sine(self)) {
        load(from, side, pitch, points + pitch);
        extend_oddly(self, points);
    } else {
        load(from, side, pitch, points);
        memset(points + side * pitch, 0, (self->period - side) * pitch * sizeof *points);
    }
    fftw_execute_dft(self->plans.forward, (fftw_complex *)points, (fftw_complex *)spectrum);
}

void axis_backward(const axis *self, size_t member, lines to, bool add)
{
    const size_t side = self->side;
    const size_t pitch = self->pitch;
    fnls_complex *points = points_of(self, member);
    fnls_complex *spectrum = points + buffer_size(self);
    if (!self->period) {
        change_basis(self, CblasTrans, to.count, spectrum, points);
        unfold(points, points + axis_half(side, 0) * pitch, side, pitch, to);
        store(points + side / 2 * pitch, side % 2, pitch, from_point(to, side / 2));
        return;
    }
    if (is_sine(self)) {
        extend_oddly(self, spectrum);
    }
    fftw_execute_dft(self->plans.backward, (fftw_complex *)spectrum, (fftw_complex *)points);
    (add ? accumulate : store)(points + (is_sine(self) ? pitch : 0), side, pitch, to);
}

VECTORISED void axis_weigh_modes(const axis *self, size_t member, const double *weights)
{
    fnls_complex *row = axis_modes(self, member);
    for (size_t k = 0, width = self->width; k < self->modes; k++, row += self->pitch) {
        const double weight = weights[k];
        for (size_t line = 0; line < width; line++) {
            row[line] = c_scale(weight, row[line]);
        }
    }
}

void axis_store_modes(const axis *self, size_t member, lines to)
{
    store(axis_modes(self, member), self->modes, self->pitch, to);
}

void axis_load_modes(const axis *self, size_t member, lines from)
{
    load(from, self->modes, self->pitch, axis_modes(self, member));
}
