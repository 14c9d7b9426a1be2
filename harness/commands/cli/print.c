#include "harness/commands/cli/print.h"

#include "harness/run/settings/plugins.h"
#include "harness/run/settings/settings.h"
#include "harness/support/allocate.h"

#include <glib.h>

void print_json(json_t *results, const json_t *settings)
{
    json_t *shown = allocated(json_object());
    for (size_t i = 0; setting_at(i); i++) {
        const char *name = setting_at(i)->rule.name;
        const json_t *value = json_object_get(settings, name);
        /* A path that is not UTF-8 has no JSON form, and is left out. */
        json_object_set_new(shown, name,
                            json_is_string(value) ? json_string(json_string_value(value))
                                                  : json_deep_copy(value));
    }
    if (plugin_is_interpreted(settings_text(settings, "solver"))) {
        json_object_set_new(results, "interpreted", json_true());
    }
    json_object_set_new(results, "settings", shown);
    json_dumpf(results, stdout, 0);
    putchar('\n');
}

void print_settings(const json_t *settings)
{
    g_autofree char *text = settings_describe(settings, "\n");
    const bool interpreted = plugin_is_interpreted(settings_text(settings, "solver"));
    printf("%s\n\n%s", text, interpreted ? "The times include an interpreter.\n" : "");
}
