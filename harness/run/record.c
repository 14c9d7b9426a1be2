#include "harness/run/record.h"

#include "harness/support/allocate.h"
#include "harness/support/files.h"

#include <glib.h>
#include <inttypes.h>
#include <unistd.h>

static int digest_piece(const char *piece, size_t size, void *context)
{
    uint64_t *digest = context;
    *digest = digest_bytes(*digest, piece, size);
    return 0;
}

short_text digest_json(const json_t *value)
{
    uint64_t digest = DIGEST_START;
    json_dump_callback(value, digest_piece, &digest, JSON_COMPACT | JSON_SORT_KEYS);
    return short_format("%016" PRIx64, digest);
}

json_t *record_question(const json_t *settings)
{
    json_t *question = allocated(settings ? json_copy((json_t *)settings) : json_object());
    if (json_object_get(question, "all-cores")) {
        json_object_del(question, "threads");
    }
    return question;
}

short_text record_key(const char *task_name, const json_t *settings)
{
    json_auto_t *question = record_question(settings);
    return short_format("%.40s-%s", task_name, digest_json(question).text);
}

json_t *outcome_of_failure(const failure *cause)
{
    g_autofree char *message = g_utf8_make_valid(cause->message, -1);
    return allocated(json_pack("{ss}", "error", message));
}

json_t *record_create(const char *task_name, json_t *settings, bool timed, json_t *outcome,
                      json_t *provenance)
{
    json_t *record = allocated(json_pack("{si ss sO sb}", "format", RECORD_FORMAT, "task",
                                         task_name, "settings", settings, "timed", timed));
    json_object_update_new(record, outcome);
    json_object_set(record, "provenance", provenance);
    return record;
}

bool record_save(const json_t *record, const char *path, failure *why)
{
    output_file file;
    if (!output_open(&file, path, why)) {
        return false;
    }
    json_auto_t *sealed = allocated(json_copy((json_t *)record));
    json_object_set_new(sealed, "checksum", json_string(digest_json(record).text));
    json_dumpf(sealed, file.stream, JSON_COMPACT);
    fputc('\n', file.stream);
    return output_close(&file, why);
}

record_state record_load(const char *path, json_t **record)
{
    *record = NULL;
    if (access(path, F_OK) != 0) {
        return RECORD_ABSENT;
    }
    json_auto_t *loaded = json_load_file(path, JSON_REJECT_DUPLICATES, NULL);
    json_auto_t *checksum = json_incref(json_object_get(loaded, "checksum"));
    json_object_del(loaded, "checksum");
    if (json_integer_value(json_object_get(loaded, "format")) > RECORD_FORMAT) {
        return RECORD_NEWER;
    }
    if (!text_equal(json_string_value(checksum), digest_json(loaded).text)) {
        return RECORD_DAMAGED;
    }
    *record = json_incref(loaded);
    return RECORD_SOUND;
}

bool record_usable(record_state state, const char *path, const char *fate, failure *why)
{
    if (state == RECORD_DAMAGED) {
        fprintf(stderr, "fnls: warning: %s is damaged; its case %s\n", path, fate);
    }
    return state != RECORD_NEWER ||
           fail_input(why,
                      "%s has a newer format than version %d, which this program reads; "
                      "move it away or choose another folder",
                      path, RECORD_FORMAT);
}
