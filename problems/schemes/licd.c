/* The linearly implicit conservative difference (LICD) scheme. For each component,
 *
 *   (D - T + iI) u^(n+1) = (T - D + iI) u^(n-1) + 2 tau f^n,
 *   D = tau (rho (|u^n|^2 + beta |v^n|^2) - V^n). */
#include "problems/schemes/licd.h"

#include "problems/schemes/first_level.h"
#include "problems/schemes/scheme.h"
#include "solvers/base/vector.h"

/* y += 2 tau factor f^n */
static void add_source(const stepper *self, size_t c, fnls_complex factor, fnls_complex *y)
{
    const double weight = 2 * self->parameters.tau;
    if (self->newer.sources[c]) {
        vector_add(self->parameters.points, (fnls_complex){weight * factor.re, weight * factor.im},
                   self->newer.sources[c], y);
    }
}

void licd_system(const stepper *self, size_t c, double *diagonal, fnls_complex *rhs)
{
    level_diagonal(&self->parameters, &self->newer, c, diagonal);
    licd_rhs(self->parameters.points, diagonal, self->older.values[c], self->older.products[c],
             rhs);
    add_source(self, c, (fnls_complex){1, 0}, rhs);
}

static fnls_status advance(stepper *self, size_t c)
{
    track *part = &self->tracks[c];
    licd_system(self, c, part->diagonal, part->rhs);
    if (self->predicts) {
        licd_predict(self->parameters.points, part->diagonal, self->older.values[c],
                     self->newer.values[c], self->newer.products[c], part->hint);
        add_source(self, c, (fnls_complex){0, -1}, part->hint);
    }
    return track_solve(part, &(solve_request){.diagonal = part->diagonal,
                                              .rhs = part->rhs,
                                              .hint = self->predicts ? part->hint : NULL,
                                              .solution = self->next.values[c],
                                              .product = self->next.products[c]});
}

static fnls_status step(stepper *self)
{
    return stepper_each(self, advance);
}

const scheme licd_scheme = {
    .name = "licd",
    .summary = "the paper's: three levels, and one linear system a step",
    .scale = 1,
    .error_constant = 1.0 / 3,
    .start = first_level,
    .step = step,
};
