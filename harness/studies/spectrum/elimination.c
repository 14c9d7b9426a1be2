#include "harness/studies/spectrum/elimination.h"

#include "harness/support/allocate.h"

#include <cblas.h>
#include <glib.h>
#include <lapacke.h>

/* L lies below the diagonal of `work`, with its rows in the order of the pivots. H lies on and
 * above it, one column to the right. Column k holds B l(k-1) on entry, and leaves with h(k-1) and
 * l(k). */
static void eliminate(dense work, int k, size_t *rows)
{
    const int n = (int)work.size;
    const double complex one = 1, minus_one = -1;
    double complex *lower = work.entries, *column = lower + (size_t)k * work.size;
    cblas_ztrsv(CblasColMajor, CblasLower, CblasNoTrans, CblasUnit, k, lower, n, column, 1);
    if (k == n) {
        return;
    }
    cblas_zgemv(CblasColMajor, CblasNoTrans, n - k, k, &minus_one, lower + k, n, column, 1, &one,
                column + k, 1);
    const int pivot = k + (int)cblas_izamax(n - k, column + k, 1);
    const size_t row = rows[pivot];
    rows[pivot] = rows[k];
    rows[k] = row;
    cblas_zswap(k + 1, lower + k, n, lower + pivot, n);
    /* If the Krylov space has closed, it goes on from a unit vector. */
    for (int i = k + 1; column[k] != 0 && i < n; i++) {
        column[i] /= column[k];
    }
}

bool eliminated_eigenvalues(dense work, matrix_product multiply, const void *context,
                            double complex *eigenvalues, failure *why)
{
    const size_t size = work.size;
    g_autofree size_t *rows = allocate(size, sizeof *rows);
    g_autofree double complex *x = allocate(size, sizeof *x);
    double complex *y = eigenvalues;
    for (size_t i = 0; i < size; i++) {
        rows[i] = i;
        work.entries[i] = 0;
    }
    for (size_t j = 0; j < size; j++) {
        double complex *column = work.entries + j * size;
        for (size_t i = 0; i < size; i++) {
            x[rows[i]] = i > j ? column[i] : i == j;
        }
        if (!multiply(context, x, y, why)) {
            return false;
        }
        for (size_t i = 0; i < size; i++) {
            column[size + i] = y[rows[i]];
        }
        eliminate(work, (int)j + 1, rows);
    }
    for (size_t j = 1; j < size; j++) {
        memset(work.entries + j * size + j + 1, 0, (size - j - 1) * sizeof *x);
    }
    const lapack_int n = (lapack_int)size;
    const lapack_int code = LAPACKE_zhseqr(LAPACK_COL_MAJOR, 'E', 'N', n, 1, n, work.entries + size,
                                           n, eigenvalues, NULL, 1);
    return code == 0 || fail_work(why, "LAPACK's zhseqr failed with code %d", (int)code);
}
