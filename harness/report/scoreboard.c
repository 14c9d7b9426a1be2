#include "harness/report/scoreboard.h"

#include "harness/report/escape.h"
#include "harness/support/allocate.h"

#include <glib.h>

typedef struct entry {
    claim row;
    const char *measured, *evidence;
} entry;

struct scoreboard {
    GArray *entries;
    GStringChunk *texts;
    guint from_abstract;
};

scoreboard *scoreboard_create(void)
{
    scoreboard *self = allocate(1, sizeof *self);
    *self = (scoreboard){g_array_new(false, false, sizeof(entry)), g_string_chunk_new(4096), 0};
    return self;
}

void scoreboard_free(scoreboard *self)
{
    g_array_unref(self->entries);
    g_string_chunk_free(self->texts);
    free(self);
}

void scoreboard_add(scoreboard *self, const claim *row, const char *measured, const char *evidence)
{
    entry added = {*row, measured, evidence};
    const char **texts[] = {&added.row.source, &added.row.statement, &added.row.published,
                            &added.measured, &added.evidence};
    for (size_t k = 0; k < COUNT_OF(texts); k++) {
        *texts[k] = g_string_chunk_insert(self->texts, *texts[k]);
    }
    const bool first = text_equal(row->source, "Abstract");
    g_array_insert_val(self->entries, first ? self->from_abstract++ : self->entries->len, added);
}

static const entry *entry_at(const scoreboard *self, size_t index)
{
    return index < self->entries->len ? &g_array_index(self->entries, entry, index) : NULL;
}

const claim *scoreboard_at(const scoreboard *self, size_t index, const char **measured)
{
    const entry *at = entry_at(self, index);
    *measured = at ? at->measured : NULL;
    return at ? &at->row : NULL;
}

char *scoreboard_markdown(const scoreboard *self)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = allocated(open_memstream(&text, &size));
    fputs("| Where | Claim | Published | Measured | Verdict | Counts as |\n"
          "|---|---|---|---|---|---|\n",
          stream);
    const entry *at = NULL;
    for (size_t k = 0; (at = entry_at(self, k)); k++) {
        const char *cells[] = {at->row.statement, at->row.published, at->measured,
                               verdict_name(at->row.verdict),
                               at->row.role == CALIBRATION ? "calibration" : "prediction"};
        fprintf(stream, "| [%s](#%s)", at->row.source, at->evidence);
        for (size_t c = 0; c < COUNT_OF(cells); c++) {
            fputs(" | ", stream);
            escape_markdown(cells[c], stream);
        }
        fputs(" |\n", stream);
    }
    fclose(stream);
    return text;
}

static void write_totals(const scoreboard *self, claim_role role, FILE *stream)
{
    size_t totals[VERDICT_COUNT] = {0};
    size_t count = 0;
    const entry *at = NULL;
    for (size_t k = 0; (at = entry_at(self, k)); k++) {
        totals[at->row.verdict] += at->row.role == role;
        count += at->row.role == role;
    }
    if (count == 0) {
        return;
    }
    fprintf(stream, "%zu %s%s", count, role == PREDICTION ? "prediction" : "calibration row",
            count == 1 ? "" : "s");
    for (verdict kind = VERDICT_REPRODUCED; kind < VERDICT_COUNT; kind++) {
        if (kind != VERDICT_PENDING || totals[kind] > 0) {
            fprintf(stream, "%s %zu %s", kind == 0 ? ":" : ",", totals[kind], verdict_name(kind));
        }
    }
    fputs(".\n", stream);
}

/* The abstract's claims that have a verdict, or else the others that are not reproduced. */
static void write_list(const scoreboard *self, bool abstract, bool markdown, FILE *stream)
{
    size_t listed = 0;
    const entry *at = NULL;
    for (size_t k = 0; (at = entry_at(self, k)); k++) {
        const verdict found = at->row.verdict;
        if ((k < self->from_abstract) != abstract ||
            (abstract ? found > VERDICT_NOT_REPRODUCED : found != VERDICT_NOT_REPRODUCED)) {
            continue;
        }
        if (listed++ == 0) {
            fprintf(stream, "\n%s:\n%s",
                    abstract ? "The abstract's claims" : "Beyond the abstract, not reproduced",
                    markdown ? "\n" : "");
        }
        const char *lead = abstract ? verdict_name(found) : at->row.source;
        if (markdown) {
            fprintf(stream, "- [%s](#%s): ", lead, at->evidence);
        } else {
            fprintf(stream, "  %-15s ", lead);
        }
        (markdown ? escape_markdown : escape_plain)(at->row.statement, stream);
        fputs(at->row.role == CALIBRATION ? " (calibration)\n" : "\n", stream);
    }
}

char *scoreboard_summary(const scoreboard *self, bool markdown)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = allocated(open_memstream(&text, &size));
    write_totals(self, PREDICTION, stream);
    write_totals(self, CALIBRATION, stream);
    fputs(self->entries->len == 0 ? "These experiments judge no claim.\n" : "", stream);
    write_list(self, true, markdown, stream);
    write_list(self, false, markdown, stream);
    fclose(stream);
    return text;
}
