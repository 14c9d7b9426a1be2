#include "harness/paper/size_curves.h"

size_curves size_curves_of(const study *self, bool coupled)
{
    const bool quick = self->tier == TIER_QUICK;
    size_curves curves = {.sizes = quick ? 3 : MOST_CURVE_SIZES};
    for (size_t m = 0; m < curves.sizes; m++) {
        curves.points[m] = (size_t)(quick ? 200 : 800) << m;
        for (size_t a = 0; a < ORDER_COUNT; a++) {
            json_t *settings = level_settings(coupled ? "cnls" : "dnls", paper_orders[a],
                                              curves.points[m], "cnas");
            curves.steps[a][m] = scan_fewest_steps(search_omegas(self, settings, GRID_FINE));
        }
    }
    return curves;
}

void curves_same_in_size(const size_curves *self, tally *cases)
{
    for (size_t a = 0; a < ORDER_COUNT; a++) {
        interval range = NO_INTERVAL;
        for (size_t m = 0; m < self->sizes; m++) {
            interval_include(&range, self->steps[a][m]);
        }
        tally_same(cases, range);
    }
}

void curves_same_in_order(const size_curves *self, tally *cases)
{
    for (size_t m = 0; m < self->sizes; m++) {
        interval range = NO_INTERVAL;
        for (size_t a = 0; a < ORDER_COUNT; a++) {
            interval_include(&range, self->steps[a][m]);
        }
        tally_same(cases, range);
    }
}
