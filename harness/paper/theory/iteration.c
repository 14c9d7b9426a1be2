/* The NASS iteration matrix L = F^-1 G and the preconditioned matrix F^-1 R. */
#include "harness/paper/theory/checks.h"
#include "harness/paper/theory/model.h"
#include "harness/paper/theory/statements.h"
#include "harness/support/allocate.h"

#include <math.h>
#include <stdlib.h>

/* From G = (omega - 1 - iT)(omega + iD) / (2 omega), not from I - F^-1 R, so that Theorems 3.1 and
 * 4.1 are separate checks. `weighted` is for the weighted norm. */
static bool measure_iteration(const model *self, double omega, spectrum_extent *extent,
                              dense_measure *weighted, failure *why)
{
    const dense matrix = dense_create(self->size);
    dense_shifted(matrix, 1 - omega, self->toeplitz, NULL);
    for (size_t k = 0; k < self->size * self->size; k++) {
        matrix.entries[k] *= -(omega + I * self->diagonal[k / self->size]) / (2 * omega);
    }
    bool done = model_precondition(self, omega, self->toeplitz, matrix, why);
    model_weigh(self, omega, matrix);
    done =
        done && dense_measure_of(matrix, weighted, why) && spectrum_extent_of(matrix, extent, why);
    dense_free(matrix);
    return done;
}

/* T has no zero beside its diagonal, so only a multiple of I among diagonals commutes with it. */
static bool check_commuting(const model *self, double omega, json_t *results, failure *why)
{
    double *constant = allocate(self->size, sizeof *constant);
    for (size_t j = 0; j < self->size; j++) {
        constant[j] = self->nu;
    }
    model commuting = *self;
    commuting.diagonal = constant;
    spectrum_extent extent;
    dense_measure weighted;
    const bool done = measure_iteration(&commuting, omega, &extent, &weighted, why);
    if (done) {
        statement_try(results, COMMUTING_EQUALITY, extent.radius, model_sigma(self, omega),
                      (trial){.omega = omega});
    }
    free(constant);
    return done;
}

static bool check_preconditioned(const model *self, double omega, spectrum_extent *extent,
                                 json_t *results, failure *why)
{
    const dense matrix = dense_create(self->size);
    dense_measure system;
    dense_shifted(matrix, 1, self->toeplitz, self->diagonal);
    const bool done = dense_measure_of(matrix, &system, why) &&
                      model_precondition(self, omega, self->toeplitz, matrix, why) &&
                      spectrum_extent_of(matrix, extent, why);
    dense_free(matrix);
    if (done) {
        const trial where = {.omega = omega};
        statement_try(results, DISC, extent->radius_at_one, model_sigma(self, omega), where);
        statement_try(results, LIMIT_RIGHT_HALF, 0, extent->least_real, where);
        /* No computation reaches a limit; this rate, from |F^-1| <= 2 / (omega + 1), implies it. */
        statement_try(results, LIMIT_RATE, extent->radius, 2 * system.norm / (omega + 1), where);
    }
    return done;
}

/* Returns the point of the curve, or NULL. */
static json_t *check_omega(const model *self, double omega, json_t *results, failure *why)
{
    spectrum_extent iteration, preconditioned;
    dense_measure weighted;
    if (!measure_iteration(self, omega, &iteration, &weighted, why) ||
        !check_commuting(self, omega, results, why) ||
        !check_preconditioned(self, omega, &preconditioned, results, why)) {
        return NULL;
    }
    const trial where = {.omega = omega};
    const double sigma = model_sigma(self, omega);
    statement_try(results, RADIUS_BOUNDED, iteration.radius, sigma, where);
    statement_try(results, SIGMA_BELOW_ONE, sigma, 1, where);
    statement_try(results, WEIGHTED_NORM_STRICT, weighted.norm, sigma, where);
    statement_try(results, WEIGHTED_NORM_BOUNDED, weighted.norm, sigma, where);
    return json_pack("{sf sf sf sf}", "omega", omega, "sigma", sigma, "radius", iteration.radius,
                     "reach", preconditioned.radius);
}

static bool check_iteration(const model *self, const json_t *settings, json_t *results,
                            failure *why)
{
    const double largest = self->lambda[self->size - 1], optimal = hypot(largest, 1);
    const double least = model_sigma(self, optimal);
    statement_try(results, OPTIMAL_OMEGA_VALUE, least, largest / (1 + optimal),
                  (trial){.omega = optimal});
    for (int side = -1; side <= 1; side += 2) {
        const trial near = {.omega = optimal * (1 + 0.01 * side)};
        statement_try(results, OPTIMAL_OMEGA_MINIMISES, least, model_sigma(self, near.omega), near);
    }
    json_t *curve = json_array();
    json_object_set_new(results, "curve", curve);
    const json_t *omegas = json_object_get(settings, "omegas");
    for (size_t k = 0; k < json_array_size(omegas); k++) {
        const trial far = {.omega = json_number_value(json_array_get(omegas, k))};
        statement_try(results, OPTIMAL_OMEGA_MINIMISES, least, model_sigma(self, far.omega), far);
        if (json_array_append_new(curve, check_omega(self, far.omega, results, why)) != 0) {
            return false;
        }
    }
    return json_object_set_new(results, "optimal", check_omega(self, optimal, results, why)) == 0;
}

static bool run_iteration(const json_t *settings, json_t *results, failure *why)
{
    return model_run(check_iteration, settings, results, why);
}

const task iteration_check_task = {
    .name = "theory-iteration", .run = run_iteration, .cost = model_cost};
