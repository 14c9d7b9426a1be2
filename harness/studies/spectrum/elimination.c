#include "harness/studies/spectrum/elimination.h"

#include "harness/support/allocate.h"
#include "solvers/base/arithmetic.h"
#include "solvers/base/memory.h"

#include <cblas.h>
#include <glib.h>
#include <lapacke.h>

/* L lies below the diagonal, with its rows in the order of the pivots. H lies on and above it, one
 * column to the right. */
typedef struct factors {
    int size, stride;
    double complex *entries;
    size_t *rows;
} factors;

static double complex *column_of(const factors *self, int k)
{
    return self->entries + (size_t)k * (size_t)self->stride;
}

/* y -= a x. L comes from main memory, where BLAS waits at every page: so this asks for the column
 * after x as it goes. */
VECTORISED static void subtract_column(size_t size, fnls_complex a, const fnls_complex *x,
                                       size_t stride, fnls_complex *restrict y)
{
    enum { LINE = 4, PART = 4 * LINE, TO_SECOND_LEVEL = 2 };
    size_t i = 0;
    for (; i + PART <= size; i += PART) {
        for (size_t k = 0; k < PART; k += LINE) {
            __builtin_prefetch(x + stride + i + k, 0, TO_SECOND_LEVEL);
        }
        for (size_t k = 0; k < PART; k++) {
            y[i + k] = c_sub(y[i + k], c_mul(a, x[i + k]));
        }
    }
    for (; i < size; i++) {
        y[i] = c_sub(y[i], c_mul(a, x[i]));
    }
}

/* Column k holds B l(k-1) on entry, and leaves with h(k-1) and l(k). */
static void eliminate(const factors *self, int k)
{
    const int n = self->size, stride = self->stride;
    double complex *lower = self->entries, *column = column_of(self, k);
    fnls_complex *y = (fnls_complex *)column;
    for (int j = 0; j < k; j++) {
        subtract_column((size_t)(n - j - 1), y[j], (fnls_complex *)column_of(self, j) + j + 1,
                        (size_t)stride, y + j + 1);
    }
    if (k == n) {
        return;
    }
    const int pivot = k + (int)cblas_izamax(n - k, column + k, 1);
    const size_t row = self->rows[pivot];
    self->rows[pivot] = self->rows[k];
    self->rows[k] = row;
    cblas_zswap(k + 1, lower + k, stride, lower + pivot, stride);
    /* If the Krylov space has closed, it goes on from a unit vector. */
    for (int i = k + 1; column[k] != 0 && i < n; i++) {
        column[i] /= column[k];
    }
}

static bool reduce(const factors *self, matrix_product multiply, const void *context, failure *why)
{
    const int n = self->size;
    g_autofree double complex *x = allocate(2 * (size_t)n, sizeof *x);
    double complex *y = x + n;
    for (int j = 0; j < n; j++) {
        for (int i = 0; i < n; i++) {
            x[self->rows[i]] = i > j ? column_of(self, j)[i] : i == j;
        }
        if (!multiply(context, x, y, why)) {
            return false;
        }
        for (int i = 0; i < n; i++) {
            column_of(self, j + 1)[i] = y[self->rows[i]];
        }
        eliminate(self, j + 1);
    }
    for (int j = 1; j < n; j++) {
        memset(column_of(self, j) + j + 1, 0, (size_t)(n - j - 1) * sizeof *x);
    }
    return true;
}

bool eliminated_eigenvalues(size_t size, matrix_product multiply, const void *context,
                            double complex *eigenvalues, failure *why)
{
    /* The QR algorithm works along rows. An odd number of cache lines spreads them over the cache.
     */
    const size_t stride = (size + 7) / 8 * 8 + 4;
    g_autofree size_t *rows = allocate(size, sizeof *rows);
    for (size_t i = 0; i < size; i++) {
        rows[i] = i;
    }
    const factors self = {(int)size, (int)stride,
                          memory_allocate(stride * (size + 1), sizeof *eigenvalues), rows};
    const bool ok = library_ok(self.entries ? FNLS_OK : FNLS_ERROR_MEMORY, why) &&
                    reduce(&self, multiply, context, why) &&
                    (LAPACKE_zhseqr(LAPACK_COL_MAJOR, 'E', 'N', self.size, 1, self.size,
                                    column_of(&self, 1), self.stride, eigenvalues, NULL, 1) == 0 ||
                     fail_work(why, "LAPACK's zhseqr did not converge"));
    memory_free(self.entries);
    return ok;
}
