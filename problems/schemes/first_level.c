#include "problems/schemes/first_level.h"

#include "problems/schemes/midpoint.h"
#include "solvers/base/vector.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum { MAX_SWEEPS = 1000 };

static fnls_status correct_roughly(stepper *self, size_t c)
{
    TRY(midpoint_defect(self, c));
    return midpoint_correct(self, c, 1e-2);
}

/* Fixed-point iteration on D', as defect correction. */
static fnls_status sweep(stepper *self)
{
    const size_t size = self->parameters.points;
    const double noise = 64 * DBL_EPSILON * (1 + solver_norm(self->tracks[0].solver));
    for (size_t c = 0; c < self->parameters.components; c++) {
        memcpy(self->next.values[c], self->newer.values[c], size * sizeof(fnls_complex));
    }
    double change = DBL_MAX; /* the largest of a component, relative to it */
    for (size_t count = 0; count < MAX_SWEEPS && isfinite(change); count++) {
        midpoint_diagonals(self);
        TRY(stepper_each(self, correct_roughly));
        const double previous = change;
        change = 0;
        for (size_t c = 0; c < self->parameters.components; c++) {
            const double scale = real_largest(2 * size, as_reals(self->newer.values[c]));
            const double step = real_largest(2 * size, as_reals(self->tracks[c].hint));
            change = fmax(change, step / (scale + DBL_MIN));
        }
        if (change <= DBL_EPSILON || (change <= noise && change >= 0.9 * previous)) {
            return FNLS_OK;
        }
    }
    return FNLS_ERROR_NUMERICAL;
}

fnls_status first_level(stepper *self)
{
    TRY(stepper_open_solvers(self, "fast", default_options(), 0.5));
    const fnls_status status = sweep(self);
    if (status == FNLS_ERROR_NUMERICAL) {
        return error_raise(FNLS_ERROR_NUMERICAL,
                           "the nonlinear iteration for the first time level does not converge at "
                           "tau = %g and rho = %g; take a smaller tau",
                           self->parameters.tau, self->parameters.rho);
    }
    TRY(status);
    TRY(stepper_multiply(self, 0.5, &self->newer));
    TRY(stepper_multiply(self, 0.5, &self->next));
    for (size_t c = 0; c < MAX_COMPONENTS; c++) {
        self->tracks[c].result = (fnls_result){0};
    }
    return FNLS_OK;
}
