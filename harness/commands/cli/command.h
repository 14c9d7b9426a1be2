/* A command is a constant descriptor, and one line in harness/commands/cli/commands.c. */
#ifndef HARNESS_COMMANDS_CLI_COMMAND_H
#define HARNESS_COMMANDS_CLI_COMMAND_H

#include "harness/run/settings/settings.h"

/* Read both objects with settings_text, settings_count and settings_number. */
typedef struct arguments {
    json_t *settings; /* only those that were given; an array for each of the command's `lists` */
    json_t *options;  /* the command's own, with their defaults; a flag is present if given */
    const char **words;
    size_t word_count;
} arguments;

typedef struct command {
    const char *name;
    const char *summary;      /* one line, in lower case */
    const char *usage;        /* what follows "fnls NAME" */
    const char *description;  /* lines of at most 80 characters */
    const char *example;      /* whole command lines */
    unsigned settings;        /* the setting groups that it takes, joined with | */
    const char *const *lists; /* the settings, of any group, that take lists; ends with NULL */
    const rule *options;      /* ends with {0} */
    bool plugins;             /* takes --plugin, as does every command with SETTINGS_SOLVER */
    const rule *words;        /* what its words may be; NULL for anything */
    size_t min_words, max_words;
    /* On false, the program prints the message and exits with its code. */
    bool (*run)(const arguments *given, failure *why);
} command;

/* NULL past the last, or for an unknown name. */
const command *command_at(size_t index);
const command *command_named(const char *name);

/* An option that a command accepts: a setting, one of its own, --plugin or --help. */
typedef struct command_option {
    const rule *rule; /* NULL past the last */
    unsigned group;   /* its setting_group, or 0 */
    bool list;
} command_option;

command_option command_option_at(const command *self, size_t index);

/* The option that "--name" or "--name=value" spells in full. */
command_option command_option_named(const command *self, const char *word);

static inline bool flag_given(const arguments *given, const char *name)
{
    return json_object_get(given->options, name) != NULL;
}

#endif
