#include "harness/studies/bench/findings.h"

#include "harness/report/report.h"
#include "harness/studies/bench/tables.h"

static void write_provenance(const programme *ran, report *out)
{
    table *rows = provenance_table(ran->cases);
    const contender *who = NULL;
    for (size_t i = 0; (who = contender_at(i)); i++) {
        const char *version = who->rival ? march_outcome(ran, who).version : NULL;
        if (version) {
            table_cells(rows, who->label, version, NULL);
        }
    }
    report_text(out, "## Provenance");
    report_table(out, NULL, rows, NULL);
}

static void write_section(report *out, const char *name, const char *heading, table *rows)
{
    report_text(out, "## %s", heading);
    report_table(out, name, rows, NULL);
    report_figure(out, name, short_format("bench-%s", name).text, NULL, NULL);
}

bool findings_save(const programme *ran, failure *why)
{
    report *out = report_create((report_options){ran->folder, .flat = true, .reduced = ran->quick});
    report_text(
        out,
        "# Benchmark\n\n"
        "The systems are those of the CNLS problem with alpha = 1.9 and tau = 0.02. The march "
        "has M = %zu and %zu steps, and is run %zu times.\n\n"
        "`seconds` is a median, between `quartile_1` and `quartile_3`, and leaves out "
        "`setup_seconds`. `fft_seconds` is the floor: the solver's `ffts` transforms with "
        "nothing else. `residual` is recomputed, and `peak_mb` is that of the whole process.\n\n"
        "## Ratios",
        ran->points, ran->steps, ran->rounds);
    table *ratios = targets_table(ran);
    table_write(ratios, TABLE_TEXT, stdout);
    fflush(stdout);
    report_table(out, "ratios", ratios, NULL);
    failure of_contender = {0};
    write_section(out, "march", "One step of the march, u and v together",
                  march_table(ran, &of_contender));
    write_section(out, "size", "One solve against M", size_table(ran, &of_contender));
    write_section(out, "precision", "Work against precision", precision_table(ran, &of_contender));
    write_provenance(ran, out);
    report_save(out, "bench");
    return report_close(out, why) &&
           (!of_contender.exit_code || fail_work(why, "%s", of_contender.message));
}
