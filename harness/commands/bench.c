#include "harness/commands/cli/command.h"
#include "harness/studies/bench/findings.h"
#include "harness/support/files.h"

#include <glib.h>

static bool run(const arguments *given, failure *why)
{
    const char *shown = settings_text(given->options, "out");
    if (!folder_create(shown, why)) {
        return false;
    }
    g_autofree char *folder = path_absolute(shown);
    programme work = programme_create(folder, flag_given(given, "quick"));
    /* No records are kept: a ratio means something only within one run. */
    const bool ok = plan_run(work.cases, &(run_options){0}, why) && findings_save(&work, why);
    programme_release(&work);
    if (ok) {
        printf("\nTables and figures: %s/bench.md\n", shown);
    }
    return ok;
}

static const rule options[] = {
    {"quick", NULL, "tiny sizes, to see that everything runs", .kind = VALUE_FLAG},
    {"out", "DIR", "the folder for the tables and figures", .kind = VALUE_TEXT,
     .fallback = "results/latest/bench"},
    {0},
};

const command bench_command = {
    .name = "bench",
    .summary = "time the solvers beside SciPy, Octave and bare FFTs",
    .usage = "[OPTIONS]",
    .description =
        "Every contender solves the same systems to the same recomputed residual, one\n"
        "at a time. Writes DIR/bench.md, with its CSV files and figures. It takes about\n"
        "a quarter of an hour, and needs SciPy and GNU Octave.",
    .example = "fnls bench --out timings",
    .options = options,
    .run = run,
};
