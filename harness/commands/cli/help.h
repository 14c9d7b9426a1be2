/* The help texts, made from the tables of commands and settings. */
#ifndef HARNESS_COMMANDS_CLI_HELP_H
#define HARNESS_COMMANDS_CLI_HELP_H

#include "harness/commands/cli/command.h"

#include <stdio.h>

void help_overview(FILE *stream);
void help_command(const command *chosen);

#endif
