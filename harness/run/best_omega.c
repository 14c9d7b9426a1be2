#include "harness/run/best_omega.h"

#define NOT_CONVERGED SIZE_MAX

static size_t steps_at(const json_t *results, size_t component, size_t index)
{
    const json_t *systems = json_object_get(results, "systems");
    const size_t first = component == ALL_SYSTEMS ? 0 : component;
    size_t total = 0;
    size_t c = first;
    do {
        const json_t *count =
            json_array_get(json_object_get(json_array_get(systems, c), "iterations"), index);
        if (!json_is_number(count)) {
            return NOT_CONVERGED;
        }
        total += (size_t)json_number_value(count);
    } while (component == ALL_SYSTEMS && ++c < json_array_size(systems));
    return total;
}

json_t *scan_totals(const json_t *omegas, const json_t *results)
{
    json_t *totals = json_array();
    for (size_t i = 0; i < json_array_size(omegas); i++) {
        const size_t steps = steps_at(results, ALL_SYSTEMS, i);
        json_array_append_new(totals, steps == NOT_CONVERGED ? json_null()
                                                             : json_integer((json_int_t)steps));
    }
    return totals;
}

static double omega_at(const json_t *omegas, size_t index)
{
    return json_number_value(json_array_get(omegas, index));
}

best_omega best_omega_of(const json_t *omegas, const json_t *results, size_t component)
{
    best_omega best = {0};
    size_t length = 0;
    size_t longest = 0;
    for (size_t i = 0; i < json_array_size(omegas); i++) {
        const size_t steps = steps_at(results, component, i);
        if (steps != NOT_CONVERGED && (!best.found || steps < best.iterations)) {
            best = (best_omega){.found = true, .iterations = steps, .lowest = omega_at(omegas, i)};
            length = longest = 0;
        }
        if (!best.found || steps != best.iterations) {
            length = 0;
            continue;
        }
        best.runs += length == 0;
        best.highest = omega_at(omegas, i);
        if (++length > longest) {
            longest = length;
            best.low = omega_at(omegas, i + 1 - length);
            best.middle = omega_at(omegas, i - length / 2);
            best.high = best.highest;
        }
    }
    return best;
}

short_text best_omega_text(const best_omega *best)
{
    if (!best->found) {
        return short_format("none");
    }
    if (best->runs == 1) {
        return short_format("[%g, %g]", best->low, best->high);
    }
    return short_format("[%g, %g] and %zu more in [%g, %g]", best->low, best->high, best->runs - 1,
                        best->lowest, best->highest);
}
