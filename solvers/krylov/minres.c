/* GMRES by a three-term recurrence. R = I + S with S skew, so Arnoldi's matrix is tridiagonal and
 * no basis need be stored. With a preconditioner this is only a truncated GMRES. */
#include "solvers/base/arithmetic.h"
#include "solvers/base/error.h"
#include "solvers/base/memory.h"
#include "solvers/base/vector.h"
#include "solvers/krylov/hessenberg.h"
#include "solvers/krylov/krylov.h"

#include <float.h>
#include <string.h>

/* The three latest v_k and the two latest directions take turns in their places. */
enum { DIRECTIONS = 3, PROBE = 5, PRECONDITIONED = 6, VECTORS = 7 };

typedef struct minres {
    fnls_complex *vectors[VECTORS];
} minres;

/* Writes column k of H from two places above the diagonal, and returns the entry below it. */
static double orthogonalise(const linear_system *system, fnls_complex *const v[3], double above,
                            fnls_complex column[3])
{
    const size_t size = system->size;
    const bool real = option_is(system->options->arithmetic, "real");
    column[0] = c_make(0, 0);
    column[1] = system->precondition ? vector_dot(size, v[0], v[2]) : c_make(-above, 0);
    if (!real) {
        column[2] = vector_subtract_dot(size, column[1], v[0], v[2], v[1]);
        return sqrt(vector_subtract_dot(size, column[2], v[1], v[2], v[2]).re);
    }
    double *w = as_reals(v[2]);
    column[1].im = 0;
    column[2] =
        c_make(real_subtract_dot(2 * size, column[1].re, as_reals(v[0]), w, as_reals(v[1])), 0);
    return sqrt(real_subtract_dot(2 * size, column[2].re, as_reals(v[1]), w, w));
}

/* older = (z - column[0] older - column[1] newer) / column[2], and u += step older. */
VECTORISED static void advance(size_t size, const fnls_complex column[3], fnls_complex step,
                               const fnls_complex *z, const fnls_complex *newer,
                               fnls_complex *restrict older, fnls_complex *restrict u)
{
    const fnls_complex far = column[0];
    const fnls_complex near = column[1];
    const double scale = 1 / column[2].re;
    for (size_t j = 0; j < size; j++) {
        older[j] = c_scale(scale, c_sub(z[j], c_add(c_mul(far, older[j]), c_mul(near, newer[j]))));
        u[j] = c_add(u[j], c_mul(step, older[j]));
    }
}

/* The probe is the sum of every seventh v_k: an odd stride, since in real arithmetic only vectors
 * of one parity lose their orthogonality. While its product with v stays below sqrt(eps), H is that
 * of GMRES to rounding. */
static bool is_still_orthogonal(const linear_system *system, const fnls_complex *v,
                                fnls_complex *probe)
{
    const fnls_complex product = vector_dot(system->size, probe, v);
    vector_add(system->size, c_make(1, 0), v, probe);
    return (option_is(system->options->arithmetic, "real") ? fabs(product.re) : c_abs(product)) <=
           sqrt(DBL_EPSILON);
}

static fnls_status solve(void *state, const linear_system *system, const attempt *goal,
                         progress *steps, fnls_complex *u)
{
    fnls_complex **held = ((minres *)state)->vectors;
    const size_t size = system->size;
    for (size_t i = 0; i < (system->precondition ? VECTORS : PRECONDITIONED); i++) {
        TRY(memory_ensure_vector(&held[i], size));
        memset(held[i], 0, size * sizeof *u);
    }
    memset(u, 0, size * sizeof *u);
    rotation turns[2] = {{{1, 0}, 0}, {{1, 0}, 0}};
    fnls_complex rhs[2] = {{0, 0}, {goal->rhs_norm, 0}};
    double norm = goal->rhs_norm;
    for (size_t k = 0; c_abs(rhs[1]) > goal->target && norm > 0 && !progress_exhausted(steps);
         k++) {
        fnls_complex *const v[3] = {held[k % 3], held[(k + 1) % 3], held[(k + 2) % 3]};
        fnls_complex *z = system->precondition ? held[PRECONDITIONED] : v[1];
        vector_scale(size, c_make(1 / norm, 0), k ? v[1] : goal->rhs, v[1]);
        if (k % 7 == 0 && !is_still_orthogonal(system, v[1], held[PROBE])) {
            steps->lost_orthogonality = true;
        }
        TRY(system->precondition ? system->precondition(system->context, v[1], z) : FNLS_OK);
        system->multiply(system->context, v[1], z, v[2]);
        fnls_complex column[3];
        norm = orthogonalise(system, v, k ? norm : 0, column);
        rotation_apply(turns[0], column);
        rotation_apply(turns[1], column + 1);
        turns[0] = turns[1];
        turns[1] = rotation_that_clears(&column[2], norm);
        rhs[0] = rhs[1];
        rhs[1] = c_make(0, 0);
        rotation_apply(turns[1], rhs);
        advance(size, column, rhs[0], z, held[DIRECTIONS + k % 2], held[DIRECTIONS + (k + 1) % 2],
                u);
        TRY(progress_step(steps, c_abs(rhs[1])));
    }
    return FNLS_OK;
}

static void destroy(void *state)
{
    for (size_t i = 0; i < VECTORS; i++) {
        memory_free(((minres *)state)->vectors[i]);
    }
}

const krylov_kind minres_krylov = {sizeof(minres), solve, destroy};
