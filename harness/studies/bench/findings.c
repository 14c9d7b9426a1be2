#include "harness/studies/bench/findings.h"

#include "harness/report/gnuplot.h"
#include "harness/run/provenance.h"
#include "harness/studies/bench/tables.h"
#include "harness/support/allocate.h"
#include "harness/support/files.h"
#include "harness/support/text.h"

#include <stdlib.h>

typedef struct section {
    const char *name; /* of its CSV file and its figure */
    const char *heading;
    table *rows;
    const char *script; /* NULL without a figure */
} section;

static void write_introduction(const programme *ran, FILE *stream)
{
    fprintf(stream,
            "# Benchmark\n\n"
            "The systems are those of the CNLS problem with alpha = 1.9 and tau = 0.02. The march "
            "has M = %zu and %zu steps, and is run %zu times.\n\n"
            "`seconds` is a median, between `quartile_1` and `quartile_3`, and leaves out "
            "`setup_seconds`. `fft_seconds` is the floor: the solver's `ffts` transforms with "
            "nothing else. `residual` is recomputed, and `peak_mb` is that of the whole process.\n",
            ran->points, ran->steps, ran->rounds);
}

static void write_provenance(const programme *ran, FILE *stream)
{
    table *rows = provenance_table(ran->cases);
    const contender *who = NULL;
    for (size_t i = 0; (who = contender_at(i)); i++) {
        const char *version = who->rival ? march_outcome(ran, who).version : NULL;
        if (version) {
            table_cells(rows, who->label, version, NULL);
        }
    }
    fputs("\n## Provenance\n\n", stream);
    table_write(rows, TABLE_MARKDOWN, stream);
    table_free(rows);
}

static bool save_page(const programme *ran, const section *sections, size_t count, failure *why)
{
    char *path = text_format("%s/bench.md", ran->folder);
    output_file file;
    const bool opened = output_open(&file, path, why);
    free(path);
    if (!opened) {
        return false;
    }
    write_introduction(ran, file.stream);
    for (const section *part = sections; part < sections + count; part++) {
        fprintf(file.stream, "\n## %s\n\n", part->heading);
        if (part->script) {
            fprintf(file.stream, "![%s](%s.png)\n\n", part->heading, part->name);
        }
        table_write(part->rows, TABLE_MARKDOWN, file.stream);
    }
    write_provenance(ran, file.stream);
    return output_close(&file, why);
}

/* The figures come last, so that a failing gnuplot costs no number. */
static bool save_all(const programme *ran, const section *sections, size_t count, failure *why)
{
    bool ok = save_page(ran, sections, count, why);
    for (const section *part = sections; ok && part < sections + count; part++) {
        ok = table_save_in(part->rows, TABLE_CSV, ran->folder,
                           short_format("%s.csv", part->name).text, why);
    }
    for (const section *part = sections; ok && part < sections + count; part++) {
        ok = !part->script || gnuplot_draw(part->script, ran->folder, part->name,
                                           json_pack("{si}", "reduced", ran->quick), why);
    }
    return ok;
}

bool findings_save(const programme *ran, failure *why)
{
    failure of_contender = {0};
    const section sections[] = {
        {"ratios", "Ratios", targets_table(ran), NULL},
        {"march", "One step of the march, u and v together", march_table(ran, &of_contender),
         "bench-march"},
        {"size", "One solve against M", size_table(ran, &of_contender), "bench-size"},
        {"precision", "Work against precision", precision_table(ran, &of_contender),
         "bench-precision"},
    };
    table_write(sections[0].rows, TABLE_TEXT, stdout);
    fflush(stdout);
    const bool saved = save_all(ran, sections, COUNT_OF(sections), why);
    for (size_t i = 0; i < COUNT_OF(sections); i++) {
        table_free(sections[i].rows);
    }
    return saved && (!of_contender.exit_code || fail_work(why, "%s", of_contender.message));
}
