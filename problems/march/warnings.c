/* When a march's results may be wrong, and what to do about it. */
#include "problems/march/inside.h"
#include "problems/march/resolution.h"
#include "problems/schemes/first_level.h"

#include <math.h>
#include <stdio.h>

/* A result that errs by more has not one correct digit. */
static const double spoiling_error = 0.1;

/* A hundred times the default tolerance: no one who left that alone expects more. */
static const double surprising_error = 1e-4;

#define SAY(self, ...) (snprintf((self)->sentence, sizeof(self)->sentence, __VA_ARGS__) > 0)

static bool first_level_in_doubt(fnls_march *self)
{
    if (self->notes.substeps == DISTANT_SOLUTION) {
        return SAY(self,
                   "first level: at tau = %g and rho = %g the Crank-Nicolson step has no solution "
                   "that could be found near the initial data, so level 1 is a distant one, with "
                   "spikes that the true wave lacks; other points or a smaller tau avoid that",
                   self->work.parameters.tau, self->work.parameters.rho);
    }
    return self->notes.substeps > 1 &&
           SAY(self,
               "first level: one Crank-Nicolson step was not found at tau = %g and rho = %g, so "
               "level 1 comes from %zu shorter ones; a smaller tau avoids that",
               self->work.parameters.tau, self->work.parameters.rho, (size_t)self->notes.substeps);
}

bool march_describe_spurious_mode(fnls_march *self, size_t level)
{
    return SAY(self,
               "spurious mode: odd and even time levels part at step %zu (t = %g), where their "
               "densities differ by over 10%%. That is an instability of the three-level scheme "
               "%s, which a smaller tau or tol may not cure; use --scheme crank-nicolson",
               level, (double)level * self->work.parameters.tau, march_scheme(self)->name);
}

static bool spurious_mode(fnls_march *self)
{
    return self->notes.spurious_level > 0 &&
           march_describe_spurious_mode(self, self->notes.spurious_level);
}

static bool collapse(fnls_march *self)
{
    return self->notes.collapse_level > 0 &&
           SAY(self,
               "collapse: by t = %g the wave has focused to %.1f times its first height, and to a "
               "peak that is about three cells wide. The grid no longer holds it, so nothing later "
               "can be trusted; more points and a smaller tau follow it further",
               (double)self->notes.collapse_level * self->work.parameters.tau,
               self->notes.collapse_growth);
}

/* The constant nearest to zero between the least and the largest V. */
static double potential_offset(const fnls_march *self)
{
    double least = INFINITY;
    double largest = -INFINITY;
    for (size_t i = 0; i < self->watch.count; i++) {
        least = fmin(least, self->work.newer.potential[self->watch.nodes[i]]);
        largest = fmax(largest, self->work.newer.potential[self->watch.nodes[i]]);
    }
    return fmax(least, fmin(largest, 0));
}

static bool time_step(fnls_march *self)
{
    const double error = march_estimates(self).time;
    if (error <= spoiling_error || self->notes.spurious_level > 0) {
        return false;
    }
    const double tau = self->work.parameters.tau;
    char remedy[64] = "a much smaller tau";
    if (error < 1) {
        snprintf(remedy, sizeof remedy, "a smaller tau (about %.1g for 1%%)",
                 tau * sqrt(0.01 / error));
    }
    const double offset_error = march_scheme(self)->error_constant * (double)self->work.level *
                                pow(tau * fabs(potential_offset(self)), 3);
    return SAY(self,
               "time step: tau = %g is too large for this solution, whose error by t = %g is "
               "estimated at %.0f%%; take %s%s",
               tau, (double)self->work.level * tau, 100 * error, remedy,
               offset_error > spoiling_error / 2
                   ? ", or take the constant out of the potential, where it only turns the phase"
                   : "");
}

static bool tolerance(fnls_march *self)
{
    const error_estimates error = march_estimates(self);
    const double bearable = fmin(spoiling_error, fmax(error.time, surprising_error));
    /* The sum is then at most a tenth of the time stepping's error. */
    const double tol = fmin(error.time, spoiling_error) / (10 * (double)self->work.level);
    return error.solver > bearable &&
           SAY(self,
               "tolerance: the solver's errors add up to about %.1e in %zu steps, while the "
               "time stepping errs by about %.1e; take a smaller tol, such as %.0e",
               error.solver, self->work.level, error.time, pow(10, floor(log10(fmax(tol, 1e-13)))));
}

void march_judge_grid(fnls_march *self, bool aliased)
{
    const problem_parameters *p = &self->work.parameters;
    fnls_complex *const *initial = self->work.source->initial;
    grid_verdict *grid = &self->grid;
    if (grid->level == 0) {
        for (size_t c = p->components; c-- > 0;) {
            grid->cut_off = vanishes_at_walls(initial[c], p->shape) ? grid->cut_off : c ? "v" : "u";
        }
        grid->coarse = grid->coarse || aliased || !grid_resolves(p->shape, p, initial);
    }
    grid->level = self->work.level;
    if (!grid->coarse && !grid_resolves(p->shape, p, self->work.newer.values)) {
        grid->coarse = true;
        grid->coarse_level = grid->level;
    }
}

static bool walls(fnls_march *self)
{
    return self->grid.cut_off &&
           SAY(self,
               "walls: the initial %s does not vanish at the walls, where the solution is held at "
               "zero; widen the domain",
               self->grid.cut_off);
}

static bool resolution(fnls_march *self)
{
    return self->grid.coarse &&
           SAY(self,
               "resolution: the grid does not resolve the data at t = %g: it has fewer than %d "
               "points for their mean wavelength; raise --points",
               (double)self->grid.coarse_level * self->work.parameters.tau,
               LEAST_POINTS_A_WAVELENGTH);
}

const char *fnls_march_warning(fnls_march *march, size_t index)
{
    static bool (*const kinds[])(fnls_march *) = {
        first_level_in_doubt, walls, resolution, collapse, spurious_mode, time_step, tolerance};
    /* Not at level 1, whose system is sound on any grid; and then seldom, for it takes a pass. */
    if (march && march->work.level >= (march->grid.level ? march->grid.level + 8 : 2)) {
        march_judge_grid(march, false);
    }
    for (size_t i = 0; march && i < sizeof kinds / sizeof kinds[0]; i++) {
        if (kinds[i](march) && index-- == 0) {
            return march->sentence;
        }
    }
    return NULL;
}
