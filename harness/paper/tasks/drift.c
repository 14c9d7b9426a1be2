#include "harness/paper/tasks/drift.h"

#include "harness/paper/tasks/marcher.h"
#include "harness/run/settings/settings.h"

#include <math.h>

/* Appends the relative change to `list`, and keeps the largest in `largest`. */
static void note_drift(json_t *list, json_t *largest, double now, double first)
{
    const double drift = fabs((now - first) / first);
    json_array_append_new(list, json_real(drift));
    json_real_set(largest, fmax(json_real_value(largest), drift));
}

static bool follow(marcher *run, size_t steps, json_t *results, failure *why)
{
    const size_t components = run->source->parameters.components;
    json_t *mass = json_array(), *mass_drift = json_array();
    json_t *energy = json_array(), *energy_drift = json_real(0);
    json_object_update_new(results,
                           json_pack("{so so so so}", "mass", mass, "mass_drift", mass_drift,
                                     "energy", energy, "energy_drift", energy_drift));
    for (size_t c = 0; c < components; c++) {
        json_array_append_new(mass, json_array());
        json_array_append_new(mass_drift, json_real(0));
    }
    const invariants first = march_invariants(run->levels);
    for (size_t n = 0; n <= steps; n++) {
        if (!marcher_advance_to(run, n + 1, why)) {
            return false;
        }
        const invariants now = march_invariants(run->levels);
        for (size_t c = 0; c < components; c++) {
            note_drift(json_array_get(mass, c), json_array_get(mass_drift, c), now.mass[c],
                       first.mass[c]);
        }
        note_drift(energy, energy_drift, now.energy, first.energy);
    }
    return true;
}

static bool run_drift(const json_t *settings, json_t *results, failure *why)
{
    marcher run;
    const bool done = marcher_open(&run, settings, why) &&
                      follow(&run, settings_count(settings, "steps"), results, why);
    marcher_close(&run);
    return done;
}

const task drift_task = {.name = "drift", .run = run_drift, .cost = marcher_cost};
