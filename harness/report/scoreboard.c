#include "harness/report/scoreboard.h"

#include "harness/support/allocate.h"

#include <glib.h>

typedef struct entry {
    claim row;
    const char *measured;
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

void scoreboard_add(scoreboard *self, const claim *row, const char *measured)
{
    entry added = {*row, measured};
    const char **texts[] = {&added.row.source, &added.row.statement, &added.row.published,
                            &added.measured};
    for (size_t k = 0; k < COUNT_OF(texts); k++) {
        *texts[k] = g_string_chunk_insert(self->texts, *texts[k]);
    }
    const bool first = text_equal(row->source, "Abstract");
    g_array_insert_val(self->entries, first ? self->from_abstract++ : self->entries->len, added);
}

char *scoreboard_totals(const scoreboard *self)
{
    size_t totals[VERDICT_NOT_RUN + 1] = {0};
    for (size_t k = 0; k < self->entries->len; k++) {
        totals[g_array_index(self->entries, entry, k).row.verdict]++;
    }
    return text_format("%u claim%s: %zu reproduced, %zu close, %zu not reproduced, %zu not run.",
                       self->entries->len, self->entries->len == 1 ? "" : "s", totals[0], totals[1],
                       totals[2], totals[3]);
}

table *scoreboard_table(const scoreboard *self)
{
    table *rows = table_create();
    table_cells(rows, "Where", "Claim", "Published", "Measured", "Verdict", NULL);
    for (size_t k = 0; k < self->entries->len; k++) {
        const entry *at = &g_array_index(self->entries, entry, k);
        table_cells(rows, at->row.source, at->row.statement, at->row.published, at->measured,
                    verdict_name(at->row.verdict), NULL);
    }
    return rows;
}
