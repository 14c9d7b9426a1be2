/* Reads a sweep file. */
#include "harness/files/input/ini_file.h"
#include "harness/run/settings/plugins.h"
#include "harness/run/settings/settings.h"
#include "harness/studies/product.h"
#include "harness/studies/sweep.h"
#include "harness/support/allocate.h"
#include "harness/support/text.h"

#include <stdlib.h>

static const char *setting_name(size_t index)
{
    return setting_at(index) ? setting_at(index)->rule.name : NULL;
}

static const char *const plotted_names[] = {"iterations", "solve_seconds", NULL};
static const rule plugin_rule = {"plugin", .kind = VALUE_FILE};
static const rule option_rules[] = {
    {"repeat", .kind = VALUE_COUNT, .low = 1, .high = 1e6},
    {"x", .kind = VALUE_NAME, .name_at = setting_name},
    {"y", .kind = VALUE_NAME, .names = plotted_names},
};

static bool read_format(void *context, const char *section, const char *key, const char *value,
                        failure *why)
{
    (void)context;
    (void)section;
    return !text_equal(key, "format") || text_equal(value, "1") ||
           fail_input(why, "format: this program reads version 1, not '%s'", value);
}

static bool read_plugins(void *context, const char *section, const char *key, const char *value,
                         failure *why)
{
    (void)context;
    if (!text_equal(section, "sweep")) {
        return fail_input(why, "'%s' must stand under [sweep], the one section of a sweep file",
                          key);
    }
    if (!text_equal(key, "plugin")) {
        return true;
    }
    json_t *paths = rule_parse_list(&plugin_rule, value, why);
    bool ok = paths != NULL;
    for (size_t i = 0; ok && i < json_array_size(paths); i++) {
        ok = plugin_load(json_string_value(json_array_get(paths, i)), why);
    }
    json_decref(paths);
    return ok || fail_within(why, "plugin");
}

/* A mistake in a problem file is bad input, to be told now and not once for each case. */
static bool problems_readable(const json_t *problems, failure *why)
{
    bool ok = true;
    for (size_t i = 0; ok && i < json_array_size(problems); i++) {
        json_t *settings = allocated(json_pack("{sO}", "problem", json_array_get(problems, i)));
        ok = settings_complete(settings, why);
        json_decref(settings);
    }
    return ok;
}

static bool read_axis(sweep *self, const char *key, const char *value, failure *why)
{
    json_t *list = settings_parse_list(key, value, why);
    if (!list) {
        return fail_within(why, "%s", key);
    }
    axis_sort(list);
    json_object_set_new(self->axes, key, list);
    return product_count(self->axes, &self->combinations, why) &&
           (!text_equal(key, "problem") || problems_readable(list, why));
}

static bool read_entry(void *context, const char *section, const char *key, const char *value,
                       failure *why)
{
    (void)section;
    sweep *self = context;
    if (setting_exists(key)) {
        return read_axis(self, key, value, why);
    }
    for (size_t i = 0; i < COUNT_OF(option_rules); i++) {
        if (text_equal(key, option_rules[i].name)) {
            json_t *parsed = rule_parse(&option_rules[i], value, why);
            return json_object_set_new(self->options, key, parsed) == 0 ||
                   fail_within(why, "%s", key);
        }
    }
    if (text_equal(key, "format") || text_equal(key, "plugin")) {
        return true;
    }
    const rule_words settings = rule_allowed(&(rule){.kind = VALUE_NAME, .name_at = setting_name});
    failure_set(why, EXIT_BAD_INPUT, "unknown key '%s'; a key is format, plugin, repeat, x, y, %s",
                key, settings.text);
    return false;
}

static bool check_whole(const sweep *self, failure *why)
{
    const char *x = settings_text(self->options, "x");
    if (json_object_size(self->axes) == 0) {
        return fail_input(why,
                          "it lists no settings; write, say, 'alpha = 1.1:0.2:1.9' under [sweep]");
    }
    if (x && !json_object_get(self->axes, x)) {
        return fail_input(why, "x is %s, for which the file gives no values", x);
    }
    if (text_equal(settings_text(self->options, "y"), "solve_seconds") &&
        !json_object_get(self->options, "repeat")) {
        return fail_input(why, "y = solve_seconds needs timed cases: add, say, 'repeat = 5'");
    }
    return settings_consistent(self->axes, why);
}

bool sweep_read(sweep *self, const char *path, plan *cases, failure *why)
{
    *self = (sweep){allocated(json_object()), allocated(json_object()), .cases = cases};
    /* Three passes: the version says how to read the rest, and plug-ins add names of solvers. */
    if (!ini_file_read(path, read_format, NULL, why) ||
        !ini_file_read(path, read_plugins, NULL, why) ||
        !ini_file_read(path, read_entry, self, why)) {
        return false;
    }
    if (!check_whole(self, why)) {
        return fail_within(why, "%s", path);
    }
    json_t *repeat = json_object_get(self->options, "repeat");
    self->case_of = allocate(self->combinations, sizeof *self->case_of);
    for (size_t i = 0; i < self->combinations; i++) {
        json_t *settings = product_at(self->axes, i);
        json_object_set(settings, "repeat", repeat);
        self->case_of[i] = plan_add(self->cases, &solve_task, settings, repeat ? TIMED : UNTIMED);
    }
    return true;
}

void sweep_free(sweep *self)
{
    json_decref(self->axes);
    json_decref(self->options);
    free(self->case_of);
}
