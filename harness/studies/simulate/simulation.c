#include "harness/studies/simulate/simulation.h"

#include "harness/run/measure/solve.h"
#include "harness/run/settings/resources.h"
#include "harness/run/settings/settings.h"
#include "harness/studies/simulate/checkpoint.h"
#include "harness/studies/simulate/resolution.h"
#include "harness/support/clock.h"
#include "harness/support/files.h"
#include "harness/support/interrupt.h"

#include <math.h>
#include <unistd.h>

enum { STEPS_BETWEEN_RESOLUTION_CHECKS = 16 };

/* When the march next saves or speaks. */
typedef struct schedule {
    double checkpoint_at;
    double progress_at;
    bool progress_shown;
    bool warned;
} schedule;

static const double checkpoint_seconds = 5;

static void widen_drift(double *drift, double first, double value)
{
    *drift = fmax(*drift, fabs(value - first) / (first == 0 ? 1 : fabs(first)));
}

static bool record_level(simulation *self, failure *why)
{
    totals *sums = &self->sums;
    history_row row = {.conserved = march_invariants(self->marching)};
    const bool first = march_level(self->marching) == 1;
    if (!isfinite(row.conserved.energy)) {
        return fail_work(why, "the energy overflows at step %zu", march_level(self->marching));
    }
    if (first) {
        sums->first = row.conserved;
    }
    widen_drift(&sums->drift.energy, sums->first.energy, row.conserved.energy);
    for (size_t c = 0; c < self->source->parameters.components; c++) {
        const size_t steps = march_result(self->marching, c)->iterations;
        row.iterations[c] = (double)steps;
        sums->iterations += steps;
        widen_drift(&sums->drift.mass[c], sums->first.mass[c], row.conserved.mass[c]);
    }
    return history_append(&self->past, &row, self->marching, why);
}

static bool open_history(simulation *self, failure *why)
{
    self->past = (history){.source = self->source, .every = self->every};
    if (self->checkpoint) {
        return checkpoint_resume(self, why);
    }
    return self->every == 0 || history_open_temporary(&self->past, self->beside, why);
}

static bool set_up(simulation *self, failure *why)
{
    const problem_parameters *grid = &self->source->parameters;
    const bool fresh = !self->marching;
    const size_t threads = component_threads(self->settings, grid->components);
    const double start = clock_seconds();
    if ((fresh && !library_ok(march_create(&self->marching, self->source, threads), why)) ||
        !open_solvers(&self->solvers, self->settings, grid->components, grid->shape,
                      march_column(self->marching), why) ||
        !library_ok(march_prepare(self->marching, self->solvers.of), why)) {
        return false;
    }
    self->sums.setup_seconds += clock_seconds() - start;
    return !fresh || (history_cut(&self->past, (history_mark){0, DIGEST_START}, why) &&
                      record_level(self, why));
}

static bool advance(simulation *self, failure *why)
{
    const double start = clock_seconds();
    if (!library_ok(march_step(self->marching, self->solvers.of), why)) {
        return fail_within(why, "the march stopped");
    }
    self->sums.solve_seconds += clock_seconds() - start;
    return record_level(self, why);
}

static bool save_if_due(simulation *self, schedule *next, failure *why)
{
    const double start = clock_seconds();
    const bool due = self->checkpoint_every
                         ? march_level(self->marching) % self->checkpoint_every == 0
                         : start >= next->checkpoint_at;
    if (!self->checkpoint || !due) {
        return true;
    }
    const bool ok = checkpoint_save(self, why);
    /* Large states are saved less often: writing takes at most a twentieth of the time. */
    const double end = clock_seconds();
    next->checkpoint_at = end + fmax(checkpoint_seconds, 20 * (end - start));
    return ok;
}

static void clear_progress(schedule *next)
{
    if (next->progress_shown) {
        fputs("\r\033[K", stderr);
    }
    next->progress_shown = false;
}

static void keep_user_informed(const simulation *self, schedule *next)
{
    const size_t level = march_level(self->marching);
    if (!next->warned && (level % STEPS_BETWEEN_RESOLUTION_CHECKS == 0 || level == self->steps) &&
        !resolution_holds(&self->source->parameters, self->marching)) {
        clear_progress(next);
        resolution_warn((double)level * self->source->parameters.tau);
        next->warned = true;
    }
    if (clock_seconds() >= next->progress_at) {
        const double left =
            self->sums.solve_seconds * (double)(self->steps - level) / (double)level;
        fprintf(stderr, "\r\033[Kstep %zu of %zu, about %.0f s left", level, self->steps, left);
        next->progress_shown = true;
        next->progress_at = clock_seconds() + 1;
    }
}

static bool march_on(simulation *self, bool warned, failure *why)
{
    schedule next = {.checkpoint_at = clock_seconds() + checkpoint_seconds,
                     .progress_at = isatty(STDERR_FILENO) ? clock_seconds() + 1 : INFINITY,
                     .warned = warned};
    bool ok = true;
    interrupt_watch();
    while (ok && march_level(self->marching) < self->steps && !interrupt_requested()) {
        ok = advance(self, why) && save_if_due(self, &next, why);
        keep_user_informed(self, &next);
    }
    clear_progress(&next);
    if (!ok || (self->checkpoint && !checkpoint_save(self, why))) {
        return false;
    }
    const size_t level = march_level(self->marching);
    return level == self->steps ||
           fail_work(why, "interrupted at step %zu of %zu%s", level, self->steps,
                     self->checkpoint ? "; the same command goes on from there" : "");
}

static bool march_fits(const json_t *settings, failure *why)
{
    const size_t components = settings_components(settings);
    /* A component holds three levels, their products with T, D, b and a prediction. */
    const size_t vectors = 1 + components * 10;
    return resources_suffice(settings_text(settings, "solver"), settings_shape(settings),
                             component_threads(settings, components), vectors, why);
}

bool simulation_run(simulation *self, failure *why)
{
    if (!march_fits(self->settings, why)) {
        return false;
    }
    self->source = open_problem(self->settings, why);
    if (!self->source || !open_history(self, why)) {
        return false;
    }
    const bool warned = !resolution_check_initial(self->settings, self->source);
    return set_up(self, why) && march_on(self, warned, why);
}

void simulation_close(simulation *self)
{
    history_close(&self->past);
    solver_set_free(&self->solvers);
    march_free(self->marching);
    problem_free(self->source);
}
