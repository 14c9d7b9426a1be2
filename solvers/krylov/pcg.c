#include "solvers/krylov/pcg.h"

#include "solvers/base/vector.h"

#include <float.h>
#include <math.h>
#include <string.h>

size_t pcg_solve(const pcg_system *system, double tolerance, double *work, double *x)
{
    const size_t size = system->size;
    double *r = memcpy(work, x, size * sizeof *x);
    double *p = memset(work + size, 0, size * sizeof *x);
    double *q = work + 2 * size;
    memset(x, 0, size * sizeof *x);

    double residual = sqrt(real_dot(size, r, r));
    const double target = tolerance * residual;
    /* Exact arithmetic would end within `size` steps. */
    const size_t limit = 4 * size + 20;
    double attainable = 0;
    double previous_rz = INFINITY;
    size_t steps = 0;
    for (; steps < limit && residual > fmax(target, attainable); steps++) {
        system->precondition(system->context, r, q);
        const double rz = real_dot(size, r, q);
        real_combine(size, 1, q, rz / previous_rz, p);
        system->multiply(system->context, p, q);
        const double curvature = real_dot(size, p, q);
        if (!(rz > 0 && curvature > 0)) {
            break; /* rounding has cost one of the matrices its definiteness */
        }
        real_combine(size, rz / curvature, p, 1, x);
        residual = sqrt(real_subtract_dot(size, rz / curvature, q, r, r));
        previous_rz = rz;
        /* The true residual stalls here, however far the recurrence goes on falling. */
        attainable = DBL_EPSILON / 8 * system->norm * sqrt(real_dot(size, x, x));
    }
    return steps;
}
