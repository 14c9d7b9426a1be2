/* What a reader must be told before comparing methods. `rows` are those of trials_rows. */
#ifndef HARNESS_STUDIES_FAIRNESS_H
#define HARNESS_STUDIES_FAIRNESS_H

#include "harness/report/table.h"

#include <jansson.h>

#define INTERPRETER_NOTE "* The time includes an interpreter."

/* The value that all rows with this key agree on; NULL if they differ or none has it. */
json_t *agreed_value(const json_t *rows, const char *key);

/* Adds to the object `names` a key for each setting of the solver or the march in which the rows
 * differ. */
void fairness_add_differences(const json_t *rows, json_t *names);

/* The values that a row has for the keys of `names`, as in "cnas, real, omega 0.5". Release with
 * free. */
char *fairness_label(const json_t *row, const json_t *names);

/* Puts under a table what its rows call for: that real and complex GMRES meet, with the words
 * `levelling` that make all complex; that starting guesses differ; that times include an
 * interpreter or are unsteady; and how far a scan of omega reached. */
void fairness_add_notes(const json_t *rows, const char *levelling, table *sheet);

/* Puts under a table the settings on which its rows agree, but for the keys of `shown`. */
void fairness_add_shared(const json_t *rows, const json_t *shown, table *sheet);

/* Says on standard error, once, that omega "optimal" is not meant for a preconditioner, if these
 * filled settings use it so. */
void note_optimal_omega(const json_t *settings);

#endif
