/* The help, the man page and the shell's completion, all made from the tables of commands and
 * settings. */
#ifndef HARNESS_COMMANDS_CLI_HELP_H
#define HARNESS_COMMANDS_CLI_HELP_H

#include "harness/commands/cli/command.h"

#include <stdio.h>

void help_overview(FILE *stream);
void help_command(const command *chosen);
void help_man_page(void);

/* Prints, one a line, what the last of the `count` words after "fnls" may become. */
void help_complete(int count, char **words);

#endif
