#include "harness/studies/spectrum/dense.h"

#include "harness/support/allocate.h"

#include <cblas.h>
#include <float.h>
#include <lapacke.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool lapack_ok(lapack_int code, const char *routine, failure *why)
{
    return code == 0 || fail_work(why, "LAPACK's %s failed with code %d", routine, (int)code);
}

dense dense_create(size_t size)
{
    /* One spare column: OpenBLAS's zgemv may read past the end of a row or column. */
    return (dense){size, allocate(size * (size + 1) + 1, sizeof(double complex))};
}

void dense_free(dense self)
{
    free(self.entries);
}

static double difference_entry(const double *column, const double *diagonal, size_t i, size_t j)
{
    return (column ? column[i > j ? i - j : j - i] : 0) - (diagonal && i == j ? diagonal[i] : 0);
}

void dense_shifted(dense self, double shift, const double *column, const double *diagonal)
{
    for (size_t j = 0; j < self.size; j++) {
        for (size_t i = 0; i < self.size; i++) {
            self.entries[i + j * self.size] =
                (i == j ? shift : 0) + I * difference_entry(column, diagonal, i, j);
        }
    }
}

void dense_copy(dense self, dense from)
{
    memcpy(self.entries, from.entries, self.size * self.size * sizeof *self.entries);
}

void dense_add(dense self, double factor, dense other)
{
    for (size_t k = 0; k < self.size * self.size; k++) {
        self.entries[k] += factor * other.entries[k];
    }
}

void dense_multiply(dense self, dense left, dense right)
{
    const int n = (int)self.size;
    const double complex one = 1, zero = 0;
    cblas_zgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, n, n, n, &one, left.entries, n,
                right.entries, n, &zero, self.entries, n);
}

bool dense_divide(dense self, dense left, failure *why)
{
    const lapack_int n = (lapack_int)self.size;
    const dense factors = dense_create(self.size);
    lapack_int *pivots = allocate(self.size, sizeof *pivots);
    dense_copy(factors, left);
    const lapack_int code =
        LAPACKE_zgesv(LAPACK_COL_MAJOR, n, n, factors.entries, n, pivots, self.entries, n);
    free(pivots);
    dense_free(factors);
    return lapack_ok(code, "zgesv", why);
}

/* Whether the matrix is I + iH to rounding, for a real symmetric H. */
static bool is_shifted_symmetric(dense self)
{
    const size_t n = self.size;
    const double rounding = 64 * DBL_EPSILON * (1 + cabs(self.entries[0]));
    bool so_far = true;
    for (size_t k = 0; so_far && k < n * n; k++) {
        const double mirrored = cimag(self.entries[k / n + k % n * n]);
        const double complex off = self.entries[k] - (k % (n + 1) == 0) - I * mirrored;
        so_far = fabs(creal(off)) + fabs(cimag(off)) <= rounding;
    }
    return so_far;
}

/* Takes a small part of the time of the general case. */
static bool shifted_symmetric_eigenvalues(dense self, double complex *eigenvalues, failure *why)
{
    const lapack_int n = (lapack_int)self.size;
    double *symmetric = (double *)self.entries;
    double *lambda = symmetric + self.size * self.size;
    for (size_t k = 0; k < self.size * self.size; k++) {
        symmetric[k] = symmetric[2 * k + 1];
    }
    const lapack_int code =
        LAPACKE_dsyev_2stage(LAPACK_COL_MAJOR, 'N', 'L', n, symmetric, n, lambda);
    for (size_t k = 0; k < self.size; k++) {
        eigenvalues[k] = 1 + I * lambda[k];
    }
    return lapack_ok(code, "dsyev_2stage", why);
}

bool dense_eigenvalues(dense self, double complex *eigenvalues, failure *why)
{
    if (is_shifted_symmetric(self)) {
        return shifted_symmetric_eigenvalues(self, eigenvalues, why);
    }
    const lapack_int n = (lapack_int)self.size;
    return lapack_ok(LAPACKE_zgeev(LAPACK_COL_MAJOR, 'N', 'N', n, self.entries, n, eigenvalues,
                                   NULL, 1, NULL, 1),
                     "zgeev", why);
}

bool dense_measure_of(dense self, dense_measure *measure, failure *why)
{
    const lapack_int n = (lapack_int)self.size;
    const dense work = dense_create(self.size);
    double *values = allocate(2 * self.size, sizeof *values);
    dense_copy(work, self);
    const lapack_int code = LAPACKE_zgesvd(LAPACK_COL_MAJOR, 'N', 'N', n, n, work.entries, n,
                                           values, NULL, 1, NULL, 1, values + self.size);
    *measure = (dense_measure){.norm = values[0]};
    while (measure->rank < self.size && values[measure->rank] > n * DBL_EPSILON * values[0]) {
        measure->rank++;
    }
    free(values);
    dense_free(work);
    return lapack_ok(code, "zgesvd", why);
}

bool toeplitz_eigenvalues(size_t size, const double *column, const double *diagonal,
                          double *eigenvalues, failure *why)
{
    const lapack_int n = (lapack_int)size;
    double *lower = allocate(size * size, sizeof *lower);
    for (size_t j = 0; j < size; j++) {
        for (size_t i = j; i < size; i++) {
            lower[i + j * size] = difference_entry(column, diagonal, i, j);
        }
    }
    const lapack_int code = LAPACKE_dsyev(LAPACK_COL_MAJOR, 'N', 'L', n, lower, n, eigenvalues);
    free(lower);
    return lapack_ok(code, "dsyev", why);
}
