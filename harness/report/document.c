#include "harness/report/document.h"

#include "harness/report/html.h"
#include "harness/run/provenance.h"
#include "harness/support/allocate.h"
#include "harness/support/files.h"
#include "harness/support/limits.h"
#include "harness/support/text.h"

#include <stdlib.h>

static char *read_fixed_text(const char *name, failure *why)
{
    char *path = data_path(short_format("harness/paper/text/%s", name).text);
    size_t size = 0;
    char *text = file_read(path, LIMIT_DATA_FILE_BYTES, &size, why);
    free(path);
    return text;
}

static bool include(const char *name, FILE *stream, failure *why)
{
    char *text = read_fixed_text(name, why);
    if (text == NULL) {
        return false;
    }
    fprintf(stream, "%s\n", text);
    free(text);
    return true;
}

static void write_provenance(const report *self, const plan *cases, FILE *stream)
{
    size_t failed = 0;
    for (size_t index = 0; index < plan_count(cases); index++) {
        failed += plan_results(cases, index) == NULL;
    }
    table *rows = provenance_table(cases);
    fprintf(stream,
            "## Provenance\n\nMade by `fnls reproduce --tier %s` from %zu cases, of which %zu "
            "failed. A run leaves the record of each case in `records/`.\n\n",
            tier_name(self->tier), plan_count(cases), failed);
    table_write(rows, TABLE_MARKDOWN, stream);
    table_free(rows);
}

static bool write_markdown(const report *self, const plan *cases, FILE *stream, failure *why)
{
    static const char *const headings[SECTION_COUNT] = {
        [SECTION_TABLES] = "Tables",
        [SECTION_FIGURES] = "Figures",
        [SECTION_FURTHER] = "Further experiments",
        [SECTION_THEORY] = "Theory",
    };
    if (!include("introduction.md", stream, why) ||
        (self->tier == TIER_QUICK && !include("reduced.md", stream, why))) {
        return false;
    }
    fputs("## Scoreboard\n\n", stream);
    scoreboard_write_markdown(self->claims, stream);
    fputc('\n', stream);
    if (!include("rules.md", stream, why) || !include("assumptions.md", stream, why)) {
        return false;
    }
    for (size_t k = 0; k < SECTION_COUNT; k++) {
        const growing_text *section = &self->sections[k];
        fflush(section->stream);
        if (section->size > 0 && headings[k] != NULL) {
            fprintf(stream, "## %s\n\n", headings[k]);
        }
        fwrite(section->text, 1, section->size, stream);
    }
    write_provenance(self, cases, stream);
    return true;
}

static bool save_text(const report *self, const char *stem, const char *extension, const char *text,
                      failure *why)
{
    char *path = text_format("%s/%s.%s", self->folder, stem, extension);
    output_file file;
    bool saved = output_open(&file, path, why);
    if (saved) {
        fputs(text, file.stream);
        saved = output_close(&file, why);
    }
    free(path);
    return saved;
}

static bool save_html(const report *self, const char *stem, const char *markdown, failure *why)
{
    char *style = read_fixed_text("report.css", why);
    growing_text page = {0};
    page.stream = allocated(open_memstream(&page.text, &page.size));
    bool rendered = style != NULL && html_write(markdown, style, self->folder, page.stream, why);
    fclose(page.stream);
    bool saved = rendered && save_text(self, stem, "html", page.text, why);
    free(page.text);
    free(style);
    return saved;
}

bool document_save(const report *self, const plan *cases, const char *stem, failure *why)
{
    growing_text markdown = {0};
    markdown.stream = allocated(open_memstream(&markdown.text, &markdown.size));
    bool written = write_markdown(self, cases, markdown.stream, why);
    fclose(markdown.stream);
    bool saved = written && save_text(self, stem, "md", markdown.text, why) &&
                 save_html(self, stem, markdown.text, why);
    free(markdown.text);
    return saved;
}
