#include "solvers/krylov/lanczos.h"

#include "solvers/base/arithmetic.h"
#include "solvers/base/error.h"
#include "solvers/base/memory.h"
#include "solvers/base/vector.h"

#include <lapacke.h>

enum { LANCZOS_STEPS = 300 };

/* Returns the order of the tridiagonal matrix. Lost orthogonality only repeats eigenvalues. */
static size_t tridiagonalise(toeplitz *matrix, fnls_complex *work, double *diagonal, double *beside)
{
    const size_t size = matrix->size;
    fnls_complex *v[3] = {work, work + size, work + 2 * size};
    lapack_int seed[4] = {1, 3, 5, 7};
    LAPACKE_dlarnv_work(2, seed, (lapack_int)(2 * size), as_reals(v[0]));
    double norm = vector_norm(size, v[0]);
    size_t k = 0;
    do {
        fnls_complex *current = v[k % 3];
        fnls_complex *next = v[(k + 1) % 3];
        vector_scale(size, c_make(1 / norm, 0), current, current);
        toeplitz_multiply(matrix, NULL, current, next);
        diagonal[k] = vector_subtract_dot(size, c_make(norm, 0), v[(k + 2) % 3], next, current).re;
        norm = sqrt(vector_subtract_dot(size, c_make(diagonal[k], 0), current, next, next).re);
        beside[k++] = norm;
    } while (k < LANCZOS_STEPS && norm > 1e-12 * matrix->norm);
    return k;
}

fnls_status lanczos_spectral_radius(toeplitz *matrix, double *radius)
{
    fnls_complex *work = memory_allocate(3 * matrix->size, sizeof *work);
    if (!work) {
        return FNLS_ERROR_MEMORY;
    }
    double diagonal[LANCZOS_STEPS];
    double beside[LANCZOS_STEPS];
    const size_t order = tridiagonalise(matrix, work, diagonal, beside);
    memory_free(work);
    if (LAPACKE_dsterf_work((lapack_int)order, diagonal, beside) != 0) {
        return error_raise(FNLS_ERROR_NUMERICAL, "the largest eigenvalue of T could not be found");
    }
    *radius = real_largest(order, diagonal);
    return FNLS_OK;
}
