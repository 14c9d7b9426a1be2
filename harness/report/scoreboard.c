#include "harness/report/scoreboard.h"

#include "harness/support/allocate.h"
#include "harness/support/text.h"

#include <stdlib.h>
#include <string.h>

typedef struct entry {
    char *source, *statement, *published, *measured;
    verdict verdict;
} entry;

struct scoreboard {
    entry *entries;
    size_t count;
    size_t from_abstract;
};

scoreboard *scoreboard_create(void)
{
    return allocate(1, sizeof(scoreboard));
}

void scoreboard_free(scoreboard *self)
{
    if (self == NULL) {
        return;
    }
    for (size_t k = 0; k < self->count; k++) {
        free(self->entries[k].source);
        free(self->entries[k].statement);
        free(self->entries[k].published);
        free(self->entries[k].measured);
    }
    free(self->entries);
    free(self);
}

void scoreboard_add(scoreboard *self, const claim *row, const char *measured)
{
    size_t place = strstr(row->source, "Abstract") != NULL ? self->from_abstract++ : self->count;
    self->entries = reallocate(self->entries, self->count + 1, sizeof(entry));
    memmove(&self->entries[place + 1], &self->entries[place],
            (self->count - place) * sizeof(entry));
    self->entries[place] =
        (entry){text_format("%s", row->source), text_format("%s", row->statement),
                text_format("%s", row->published), text_format("%s", measured), row->verdict};
    self->count++;
}

static void write_totals(const scoreboard *self, FILE *stream)
{
    size_t totals[VERDICT_NOT_RUN + 1] = {0};
    for (size_t k = 0; k < self->count; k++) {
        totals[self->entries[k].verdict]++;
    }
    fprintf(stream, "%zu claim%s", self->count, self->count == 1 ? "" : "s");
    for (size_t kind = 0; kind < COUNT_OF(totals); kind++) {
        fprintf(stream, "%s %zu %s", kind == 0 ? ":" : ",", totals[kind],
                verdict_name((verdict)kind));
    }
    fputs(".\n", stream);
}

void scoreboard_write_markdown(const scoreboard *self, FILE *stream)
{
    table *rows = table_create();
    table_cells(rows, "Where", "Claim", "Published", "Measured", "Verdict", NULL);
    for (size_t k = 0; k < self->count; k++) {
        const entry *row = &self->entries[k];
        table_cells(rows, row->source, row->statement, row->published, row->measured,
                    verdict_name(row->verdict), NULL);
    }
    write_totals(self, stream);
    fputc('\n', stream);
    table_write(rows, TABLE_MARKDOWN, stream);
    table_free(rows);
}

void scoreboard_write_text(const scoreboard *self, FILE *stream)
{
    for (size_t k = 0; k < self->count; k++) {
        const entry *row = &self->entries[k];
        fprintf(stream, "%-15s %s: %s\n%18spublished: %s | measured: %s\n",
                verdict_name(row->verdict), row->source, row->statement, "", row->published,
                row->measured);
    }
    fputc('\n', stream);
    write_totals(self, stream);
}
