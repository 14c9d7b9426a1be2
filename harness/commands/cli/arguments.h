/* Reads the command line of one command, and loads its plug-ins. */
#ifndef HARNESS_COMMANDS_CLI_ARGUMENTS_H
#define HARNESS_COMMANDS_CLI_ARGUMENTS_H

#include "harness/commands/cli/command.h"

/* argv[0] is the command's name. Call arguments_free whatever the outcome. */
bool arguments_parse(arguments *given, const command *chosen, int argc, char **argv, failure *why);
void arguments_free(arguments *given);

/* A filled copy of the settings, or NULL. Notes on stderr each given option that has no effect. */
json_t *arguments_settings(const arguments *given, failure *why);

#endif
