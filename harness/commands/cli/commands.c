#include "harness/commands/cli/command.h"

#include "harness/support/allocate.h"
#include "harness/support/text.h"

/* In the order of the help. X(name) stands for `const command name_command`. */
/* clang-format off */
#define COMMANDS(X) \
    X(list) \
    X(solve) \
    X(simulate) \
    X(compare) \
    X(sweep) \
    X(check) \
    X(reproduce) \
    X(bench) \
    X(conform) \
    /* end of the list */
/* clang-format on */

#define DECLARE(name) extern const command name##_command;
#define ADDRESS(name) &name##_command,

COMMANDS(DECLARE)
static const command *const commands[] = {COMMANDS(ADDRESS)};

const command *command_at(size_t index)
{
    return index < COUNT_OF(commands) ? commands[index] : NULL;
}

static bool takes_list(const command *self, const char *name)
{
    for (const char *const *list = self->lists; list && *list; list++) {
        if (text_equal(*list, name)) {
            return true;
        }
    }
    return false;
}

command_option command_option_at(const command *self, size_t index)
{
    static const rule plugin = {"plugin", "FILE.so", "load a solver of your own; may be repeated",
                                .kind = VALUE_FILE};
    static const rule help = {"help", NULL, "show this text", .kind = VALUE_FLAG};
    for (size_t i = 0; setting_at(i); i++) {
        const setting *entry = setting_at(i);
        if ((self->settings & entry->group) && index-- == 0) {
            return (command_option){&entry->rule, entry->group, takes_list(self, entry->rule.name)};
        }
    }
    for (const rule *own = self->options; own && own->name; own++) {
        if (index-- == 0) {
            return (command_option){.rule = own};
        }
    }
    if ((self->plugins || (self->settings & SETTINGS_SOLVER)) && index-- == 0) {
        return (command_option){.rule = &plugin};
    }
    return (command_option){.rule = index == 0 ? &help : NULL};
}
