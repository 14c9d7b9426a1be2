#include "harness/paper/tasks/marcher.h"

#include "harness/run/settings/settings.h"

bool marcher_open(marcher *self, const json_t *settings, failure *why)
{
    *self = (marcher){.source = open_problem(settings, why)};
    if (!self->source || !library_ok(march_create(&self->levels, self->source, 1), why)) {
        return false;
    }
    const problem_parameters *parameters = &self->source->parameters;
    return open_solvers(&self->solvers, settings, parameters->components, parameters->shape,
                        march_column(self->levels), why);
}

void marcher_close(marcher *self)
{
    solver_set_free(&self->solvers);
    march_free(self->levels);
    problem_free(self->source);
}

bool marcher_advance_to(marcher *self, size_t level, failure *why)
{
    while (march_level(self->levels) < level) {
        if (!library_ok(march_step(self->levels, self->solvers.of), why)) {
            return fail_within(why, "level %zu", march_level(self->levels) + 1);
        }
    }
    return true;
}

double marcher_cost(const json_t *settings)
{
    return 1e-6 * settings_number(settings, "points") * settings_number(settings, "steps");
}
