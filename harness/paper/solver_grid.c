#include "harness/paper/solver_grid.h"

#include "harness/support/process.h"

enum { SMALLEST_FULL_TIER_GE = 12800, TIMING_REPEATS = 5, PAPER_STEP_LIMIT = 3000 };

const char *rival_solver(rival which)
{
    static const char *const names[] = {"gmres", "cnas", "ge"};
    return names[which];
}

const char *rival_label(rival which)
{
    static const char *const labels[] = {"GMRES", "CNAS-GMRES", "GE"};
    return labels[which];
}

const size_t *grid_sizes(const study *self)
{
    static const size_t reduced[] = {200, 400, SMALLEST_PAPER_SIZE, 0};
    static const size_t whole[] = {SMALLEST_PAPER_SIZE, 6400, 12800, 25600, 0};
    return self->tier == TIER_QUICK ? reduced : whole;
}

/* Reduced sizes borrow the omegas of the paper's smallest. */
static double midpoint_omega(const study *self, double alpha, size_t points, size_t component)
{
    size_t listed = points < SMALLEST_PAPER_SIZE ? SMALLEST_PAPER_SIZE : points;
    interval omegas = published_omegas(self->paper, alpha, listed, component);
    double midpoint = round(5000 * (omegas.low + omegas.high)) / 10000;
    return isnan(midpoint) ? 0 : midpoint; /* a missing one fails the case: omega must be > 0 */
}

json_t *cell_settings(const study *self, rival which, double alpha, size_t points)
{
    json_t *settings = level_settings("cnls", alpha, points, rival_solver(which));
    if (which == RIVAL_CNAS) {
        with_setting(settings, "omega",
                     json_pack("[ff]", midpoint_omega(self, alpha, points, 0),
                               midpoint_omega(self, alpha, points, 1)));
    }
    return settings;
}

static bool in_tier(tier level, rival which, size_t points)
{
    if (level == TIER_QUICK) {
        return which == RIVAL_CNAS || points < SMALLEST_PAPER_SIZE;
    }
    return level == TIER_FULL || which != RIVAL_GE || points < SMALLEST_FULL_TIER_GE;
}

effort cell_measured(const study *self, rival which, double alpha, size_t points)
{
    if (!in_tier(self->tier, which, points)) {
        return effort_of(NULL);
    }
    json_t *settings = cell_settings(self, which, alpha, points);
    if (which == RIVAL_GE) {
        with_setting(settings, "threads", json_integer((json_int_t)usable_cores()));
    } else {
        with_setting(settings, "repeat", json_integer(TIMING_REPEATS));
        with_setting(settings, "give-up", json_true());
    }
    /* A solve that does not converge shows no time, so those that are expected not to, the longest
     * of all, share the machine. One that converges after all gives its steps alone. */
    const bool shared = which == RIVAL_GMRES && plain_steps_estimate(settings) > PAPER_STEP_LIMIT;
    effort work = effort_of(solve_results(self, settings, shared ? UNTIMED : TIMED));
    work.seconds = shared && isfinite(work.seconds) ? NAN : work.seconds;
    return work;
}

effort cell_published(const study *self, rival which, double alpha, size_t points)
{
    return published_effort(self->paper, rival_solver(which), alpha, points);
}

study at_paper_sizes(const study *self)
{
    study unreduced = *self;
    unreduced.tier = TIER_FULL;
    return unreduced;
}

void declare_rival(const study *self, rival which)
{
    for (size_t a = 0; a < ORDER_COUNT; a++) {
        for (const size_t *points = grid_sizes(self); *points != 0; points++) {
            cell_measured(self, which, paper_orders[a], *points);
        }
    }
}
