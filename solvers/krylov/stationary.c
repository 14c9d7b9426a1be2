/* The stationary iteration of a splitting, such as Method 3.1. Its two half steps add up to
 * u += 2 omega P^-1 (b - Au), a form in which the errors of an inexact P^-1 do not accumulate. */
#include "solvers/base/arithmetic.h"
#include "solvers/base/error.h"
#include "solvers/base/memory.h"
#include "solvers/base/vector.h"
#include "solvers/krylov/krylov.h"

#include <string.h>

/* The residual is updated, not recomputed, so it falls to any target and the loop needs no test for
 * the rounding floor. */
static fnls_status solve(void *state, const linear_system *system, const attempt *goal,
                         progress *steps, fnls_complex *u)
{
    const size_t size = system->size;
    const fnls_complex weight = c_make(2 * system->options->omega.number, 0);
    TRY(memory_ensure_vector(state, 3 * size));
    fnls_complex *r = memcpy(*(fnls_complex **)state, goal->rhs, size * sizeof *r);
    fnls_complex *step = system->precondition ? r + size : r;
    fnls_complex *image = r + 2 * size;
    memset(u, 0, size * sizeof *u);
    double norm = goal->rhs_norm;
    while (norm > goal->target && isfinite(norm) && !progress_exhausted(steps)) {
        TRY(system->precondition ? system->precondition(system->context, r, step) : FNLS_OK);
        vector_add(size, weight, step, u);
        system->multiply(system->context, r, step, image);
        norm = sqrt(vector_subtract_dot(size, weight, image, r, r).re);
        TRY(progress_step(steps, norm));
    }
    return FNLS_OK;
}

static void destroy(void *state)
{
    memory_free(*(fnls_complex **)state);
}

const krylov_kind stationary_krylov = {sizeof(fnls_complex *), solve, destroy};
