/* The linearly implicit conservative difference (LICD) scheme. For each component,
 *
 *   (D - T + iI) u^(n+1) = (T - D + iI) u^(n-1),   D = tau (rho (|u^n|^2 + beta |v^n|^2) - V). */
#include "problems/schemes/licd.h"

#include "problems/schemes/first_level.h"
#include "problems/schemes/scheme.h"

void licd_system(const stepper *self, size_t c, double *diagonal, fnls_complex *rhs)
{
    level_diagonal(&self->parameters, &self->newer, c, diagonal);
    licd_rhs(self->parameters.points, diagonal, self->older.values[c], self->older.products[c],
             rhs);
}

static fnls_status advance(stepper *self, size_t c)
{
    track *part = &self->tracks[c];
    licd_system(self, c, part->diagonal, part->rhs);
    if (self->predicts) {
        licd_predict(self->parameters.points, part->diagonal, self->older.values[c],
                     self->newer.values[c], self->newer.products[c], part->hint);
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
    .start = first_level,
    .step = step,
};
