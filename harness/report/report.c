#include "harness/report/document.h"
#include "harness/report/gnuplot.h"
#include "harness/support/allocate.h"
#include "harness/support/files.h"
#include "harness/support/text.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdlib.h>

report *report_create(const char *folder, tier level)
{
    report *self = allocate(1, sizeof *self);
    self->folder = folder;
    self->tier = level;
    self->claims = scoreboard_create();
    for (size_t k = 0; k < SECTION_COUNT; k++) {
        growing_text *section = &self->sections[k];
        section->stream = allocated(open_memstream(&section->text, &section->size));
    }
    return self;
}

void report_free(report *self)
{
    if (self == NULL) {
        return;
    }
    for (size_t k = 0; k < SECTION_COUNT; k++) {
        fclose(self->sections[k].stream);
        free(self->sections[k].text);
    }
    scoreboard_free(self->claims);
    free(self);
}

static void report_failure(report *self, const failure *why)
{
    if (!self->failed) {
        self->failed = true;
        self->first_failure = *why;
    }
}

void report_begin(report *self, const experiment *subject)
{
    self->current = self->sections[subject->section].stream;
    fputs("### ", self->current);
    if (subject->section == SECTION_TABLES || subject->section == SECTION_FIGURES) {
        for (const char *letter = subject->name; *letter != '\0'; letter++) {
            int shown = letter == subject->name ? toupper((unsigned char)*letter) : *letter;
            fputc(shown == '-' ? ' ' : shown, self->current);
        }
        fputs(". ", self->current);
    }
    fprintf(self->current, "%c%s%s\n\n", toupper((unsigned char)subject->summary[0]),
            subject->summary + 1, self->tier == TIER_QUICK ? " (reduced)" : "");
}

void report_text(report *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vfprintf(self->current, format, arguments);
    va_end(arguments);
    fputs("\n\n", self->current);
}

static bool write_table(const table *rows, table_format format, const char *preface,
                        const char *path, failure *why)
{
    output_file file;
    if (!output_open(&file, path, why)) {
        return false;
    }
    fputs(preface, file.stream);
    table_write(rows, format, file.stream);
    return output_close(&file, why);
}

static void save_table(report *self, const char *subfolder, const char *name, const table *rows,
                       table_format format)
{
    static const struct {
        const char *extension, *reduced_mark;
    } kinds[] = {
        [TABLE_CSV] = {"csv", ""},
        [TABLE_MARKDOWN] = {"md", "*Quick tier: reduced cases.*\n\n"},
        [TABLE_LATEX] = {"tex", "\\emph{Quick tier: reduced cases.}\\par\n"},
    };
    char *folder = text_format("%s/%s", self->folder, subfolder);
    char *path = text_format("%s/%s.%s", folder, name, kinds[format].extension);
    const char *preface = self->tier == TIER_QUICK ? kinds[format].reduced_mark : "";
    failure why;
    if (!folder_create(folder, &why) || !write_table(rows, format, preface, path, &why)) {
        report_failure(self, &why);
    }
    free(path);
    free(folder);
}

void report_table(report *self, const char *name, table *shown, table *tidy)
{
    save_table(self, "tables", name, tidy != NULL ? tidy : shown, TABLE_CSV);
    save_table(self, "tables", name, shown, TABLE_MARKDOWN);
    save_table(self, "tables", name, shown, TABLE_LATEX);
    table_write(shown, TABLE_MARKDOWN, self->current);
    fputc('\n', self->current);
    table_free(shown);
    table_free(tidy);
}

void report_figure(report *self, const char *name, const char *script, table *data,
                   json_t *variables)
{
    save_table(self, "figures", name, data, TABLE_CSV);
    table_free(data);
    json_t *all = variables != NULL ? variables : allocated(json_object());
    json_object_set_new(all, "reduced", json_integer(self->tier == TIER_QUICK));
    char *folder = text_format("%s/figures", self->folder);
    failure why;
    if (gnuplot_draw(script, folder, name, all, &why)) {
        report_text(self, "![%s](figures/%s.png)", name, name);
    } else {
        report_failure(self, &why);
        report_text(self, "*This figure could not be drawn. Its data are in `figures/%s.csv`.*",
                    name);
    }
    free(folder);
}

void report_claim(report *self, claim row, const char *format, ...)
{
    char measured[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(measured, sizeof measured, format, arguments);
    va_end(arguments);
    if (self->tier == TIER_QUICK && !row.unreduced) {
        row.verdict = VERDICT_NOT_RUN;
        scoreboard_add(self->claims, &row, "reduced sizes only");
    } else {
        scoreboard_add(self->claims, &row, measured);
    }
}
