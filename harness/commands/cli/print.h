/* What solve and simulate print alike. */
#ifndef HARNESS_COMMANDS_CLI_PRINT_H
#define HARNESS_COMMANDS_CLI_PRINT_H

#include <jansson.h>

/* One object on one line: the results, and the settings that gave them. */
void print_json(json_t *results, const json_t *settings);

/* One line of settings for each group, as in "solver cnas, omega 0.5". */
void print_settings(const json_t *settings);

#endif
