/* march.state holds a header, the newest levels of each component, the text that identifies the
 * run, and a digest of all that. Numbers are in the machine's own byte order. */
#include "harness/studies/simulate/checkpoint.h"

#include "harness/run/settings/settings.h"
#include "harness/support/allocate.h"
#include "harness/support/files.h"
#include "harness/support/text.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { CHECKPOINT_FORMAT = 1 };

static const char magic[8] = "fnlsmrch";

typedef struct header {
    char magic[8];
    uint64_t format;
    uint64_t level;
    uint64_t value_bytes;
    history_mark history_end;
    totals sums;
} header;

/* All that the numbers depend on. The number of steps is not part of it, so a run can be extended.
 */
static char *identity(const simulation *self)
{
    json_t *settings = allocated(json_deep_copy(self->settings));
    if (json_object_get(settings, "tol")) {
        /* Only a direct solver, which has no tolerance, rounds differently on more threads. */
        json_object_del(settings, "threads");
    }
    char *described = settings_describe(settings, ", ");
    const char *digest = settings_text(settings, "digest");
    char *text = text_format(
        "%s, %s%s%s", described,
        self->every ? short_format("snapshots with --every %zu", self->every).text : "no snapshots",
        digest ? ", files with the digest " : "", digest ? digest : "");
    free(described);
    json_decref(settings);
    return text;
}

static void put(FILE *stream, uint64_t *digest, const void *bytes, size_t size)
{
    *digest = digest_bytes(*digest, bytes, size);
    fwrite(bytes, 1, size, stream);
}

static void write_state(const simulation *self, FILE *stream)
{
    const problem_parameters *grid = &self->source->parameters;
    const size_t vector_bytes = grid->points * sizeof(fnls_complex);
    header head = {.format = CHECKPOINT_FORMAT,
                   .level = march_level(self->marching),
                   .history_end = self->past.end,
                   .sums = self->sums};
    memcpy(head.magic, magic, sizeof magic);
    head.value_bytes = grid->components * MARCH_LEVELS * vector_bytes;
    uint64_t digest = DIGEST_START;
    put(stream, &digest, &head, sizeof head);
    for (size_t c = 0; c < grid->components; c++) {
        for (size_t age = 0; age < MARCH_LEVELS; age++) {
            put(stream, &digest, march_values(self->marching, c, age), vector_bytes);
        }
    }
    char *text = identity(self);
    put(stream, &digest, text, strlen(text) + 1);
    free(text);
    fwrite(&digest, sizeof digest, 1, stream);
}

bool checkpoint_save(simulation *self, failure *why)
{
    if (!history_sync(&self->past, why)) {
        return false;
    }
    /* The folder is locked, so the draft can have a fixed name and kills leave no litter. */
    output_file file = {.path = text_format("%s/march.state", self->checkpoint),
                        .draft = text_format("%s/march.state.new", self->checkpoint)};
    file.stream = fopen(file.draft, "wbe");
    if (!file.stream) {
        failure_set(why, EXIT_WORK_FAILED, "cannot write %s: %s", file.path, strerror(errno));
        output_discard(&file);
        return false;
    }
    write_state(self, file.stream);
    return output_close(&file, why);
}

static bool state_is_whole(const char *bytes, size_t size, const header *head)
{
    uint64_t digest = 0;
    if (size <= sizeof *head + sizeof digest) {
        return false;
    }
    const size_t content = size - sizeof digest;
    memcpy(&digest, bytes + content, sizeof digest);
    return digest == digest_bytes(DIGEST_START, bytes, content) && bytes[content - 1] == '\0' &&
           head->value_bytes < content - sizeof *head;
}

static bool check_same_run(const simulation *self, const header *head, const char *saved,
                           failure *why)
{
    char *wanted = identity(self);
    const bool same =
        text_equal(saved, wanted) ||
        fail_input(why,
                   "the checkpoint in %s belongs to another run; name another folder, "
                   "or remove that one\n  saved: %s\n  asked: %s",
                   self->checkpoint, saved, wanted);
    free(wanted);
    return same && (head->level <= self->steps ||
                    fail_input(why, "--steps: the checkpoint in %s is already at step %" PRIu64,
                               self->checkpoint, head->level));
}

static bool restore(simulation *self, const header *head, const char *values, failure *why)
{
    const problem_parameters *grid = &self->source->parameters;
    const size_t each = MARCH_LEVELS * grid->points;
    if (head->value_bytes != grid->components * each * sizeof(fnls_complex)) {
        return fail_input(why, "the checkpoint in %s does not fit its grid", self->checkpoint);
    }
    const fnls_complex *first = (const fnls_complex *)values;
    const fnls_complex *const saved[] = {first, first + each};
    self->sums = head->sums;
    fprintf(stderr, "fnls: resuming from step %" PRIu64 "\n", head->level);
    return library_ok(march_restore(&self->marching, self->source,
                                    component_threads(self->settings, grid->components),
                                    head->level, saved),
                      why) &&
           history_cut(&self->past, head->history_end, why);
}

static bool read_state(simulation *self, const char *bytes, size_t size, failure *why)
{
    header head = {0};
    memcpy(&head, bytes, size < sizeof head ? size : sizeof head);
    if (memcmp(head.magic, magic, sizeof magic) == 0 && head.format > CHECKPOINT_FORMAT) {
        return fail_input(
            why, "the checkpoint in %s has format %" PRIu64 ", newer than this program's %d",
            self->checkpoint, head.format, CHECKPOINT_FORMAT);
    }
    const bool whole = state_is_whole(bytes, size, &head);
    if (whole && !check_same_run(self, &head, bytes + sizeof head + head.value_bytes, why)) {
        return false;
    }
    if (whole && history_reaches(&self->past, head.history_end)) {
        return restore(self, &head, bytes + sizeof head, why);
    }
    fprintf(stderr, "fnls: warning: the checkpoint in %s is damaged; starting again from t = 0\n",
            self->checkpoint);
    return true;
}

bool checkpoint_resume(simulation *self, failure *why)
{
    char *history_path = text_format("%s/march.history", self->checkpoint);
    char *state_path = text_format("%s/march.state", self->checkpoint);
    bool ok = folder_create(self->checkpoint, why) && history_open(&self->past, history_path, why);
    if (ok && access(state_path, F_OK) == 0) {
        const size_t limit = FNLS_MAX_SIZE * sizeof(fnls_complex) * 2 * (MARCH_LEVELS + 1);
        size_t size = 0;
        char *bytes = file_read(state_path, limit, &size, why);
        ok = bytes && read_state(self, bytes, size, why);
        free(bytes);
    }
    free(state_path);
    free(history_path);
    return ok;
}
