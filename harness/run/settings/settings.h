/* The settings of a computation: a JSON object whose keys are the names of the command-line
 * options, as in {"problem": "cnls", "alpha": 1.9, "points": 3200, "solver": "cnas"}.
 * The command line, sweep files, baselines and records all use this one form.
 *
 *   problem alpha points tau rho beta gamma laplacian              a problem, built in or a file
 *   toeplitz diagonal rhs                                          or the files of one system
 *   solver circulant omega arithmetic tol max-iter threads planning
 *   scheme start spurious                                          for a march alone
 *
 * points is a number in one dimension, and otherwise a text such as "128x96".
 * omega is a number or "optimal"; an experiment may also give a list, one for each component. */
#ifndef HARNESS_RUN_SETTINGS_SETTINGS_H
#define HARNESS_RUN_SETTINGS_SETTINGS_H

#include "harness/run/settings/rule.h"
#include "harness/support/shape_text.h"

#include <jansson.h>

typedef enum setting_group {
    SETTINGS_PROBLEM = 1,
    SETTINGS_SYSTEM = 2,
    SETTINGS_SOLVER = 4,
    SETTINGS_MARCH = 8
} setting_group;

typedef struct setting {
    setting_group group;
    rule rule;
} setting;

/* NULL past the last, or for an unknown name. */
const setting *setting_at(size_t index);
const setting *setting_named(const char *name);

bool setting_exists(const char *name);

/* The built-in problems; NULL past the last. */
const char *problem_name_at(size_t index);

/* Reads `text` as the value of a setting. The message of a refusal names the setting's allowed
 * values; the caller prefixes where the text came from ("--alpha", or file and line). */
bool settings_parse(json_t *settings, const char *name, const char *text, failure *why);

/* Reads a list of values, "a,b,c", where any item may be a range "low:step:high" and "all" stands
 * for every allowed name. Returns a new array. */
json_t *settings_parse_list(const char *name, const char *text, failure *why);

/* Refuses settings that contradict each other. Their values may be lists. */
bool settings_consistent(const json_t *settings, failure *why);

/* Fills in the defaults and removes what the solver does not use, so that equal work has equal
 * settings. Keys that are no settings stay as they are. */
bool settings_fill(json_t *settings, failure *why);

/* Marks settings as those of a march, so that filling gives them a march's defaults. */
void settings_for_march(json_t *settings);

/* settings_fill, and a "digest" of the files and the plug-in that the work depends on, if any. */
bool settings_complete(json_t *settings, failure *why);

/* For settings that are known to be present; otherwise 0, 0 and NULL. */
double settings_number(const json_t *settings, const char *name);
size_t settings_count(const json_t *settings, const char *name);
const char *settings_text(const json_t *settings, const char *name);

/* The grid of filled settings, and all its points. The user's own system has 0. */
grid_shape settings_shape(const json_t *settings);
size_t settings_points(const json_t *settings);

/* The number of systems or components of filled settings. */
size_t settings_components(const json_t *settings);

/* As in "solver cnas, omega 0.5", with `between_groups` after each group. Release with free. */
char *settings_describe(const json_t *settings, const char *between_groups);

#endif
