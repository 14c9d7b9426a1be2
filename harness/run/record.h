/* The file that a case leaves. docs/records.md describes the format. */
#ifndef HARNESS_RUN_RECORD_H
#define HARNESS_RUN_RECORD_H

#include "harness/support/failure.h"
#include "harness/support/text.h"

#include <jansson.h>

enum { RECORD_FORMAT = 1 };

/* Sixteen hexadecimal digits that do not depend on the order of keys. */
short_text digest_json(const json_t *value);

/* The name of a case, and of its record. */
short_text record_key(const char *task_name, const json_t *settings);

/* A copy of the settings that tell one case from another. With "all-cores", the threads do not:
 * a rank that mpirun binds to one core and the merge that follows it ask the same. */
json_t *record_question(const json_t *settings);

/* {"error": the message}, with any bytes that are not UTF-8 replaced. */
json_t *outcome_of_failure(const failure *cause);

/* Takes over `outcome`, which holds "results" or "error", and shares the other two objects. */
json_t *record_create(const char *task_name, json_t *settings, bool timed, json_t *outcome,
                      json_t *provenance);

/* Adds the checksum and replaces the file atomically. */
bool record_save(const json_t *record, const char *path, failure *why);

typedef enum record_state {
    RECORD_SOUND,
    RECORD_ABSENT,
    RECORD_DAMAGED,
    RECORD_NEWER /* in a format that this program does not know */
} record_state;

/* Sets `record` if the file is sound, and to NULL otherwise. */
record_state record_load(const char *path, json_t **record);

/* Refuses a newer format, and warns that a damaged record's case meets its `fate`. */
bool record_usable(record_state state, const char *path, const char *fate, failure *why);

#endif
