#include "harness/paper/circulant_cases.h"

const named_circulant paper_circulants[CIRCULANT_COUNT] = {
    {"tchan", "T. Chan"},
    {"strang", "Strang"},
    {"rchan", "R. Chan"},
    {"dirichlet", "Modified Dirichlet"},
    {"hann", "von Hann"},
    {"hamming", "Hamming"},
    {"superoptimal", "Superoptimal"},
};

size_t table_1_size(const study *self)
{
    return self->tier == TIER_QUICK ? 800 : TABLE_1_PAPER_SIZE;
}

json_t *circulant_settings(size_t circulant, size_t points)
{
    json_t *settings = level_settings("dnls", TABLE_1_ORDER, points, "cnas");
    with_setting(settings, "omega", json_real(PLAIN_OMEGA));
    return with_setting(settings, "circulant", json_string(paper_circulants[circulant].name));
}

omega_scan circulant_scan(const study *self, size_t circulant, omega_grid grid)
{
    json_t *settings = circulant_settings(circulant, table_1_size(self));
    with_setting(settings, "max-iter", json_integer(SCAN_STEP_LIMIT));
    return (self->tier == TIER_FULL ? scan_omegas : search_omegas)(self, settings, grid);
}
