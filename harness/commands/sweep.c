#include "harness/studies/sweep.h"
#include "harness/commands/cli/arguments.h"
#include "harness/report/report.h"
#include "harness/support/allocate.h"
#include "harness/support/files.h"
#include "harness/support/text.h"

#include <stdlib.h>
#include <string.h>

/* "study-results" for "folder/study.ini". */
static char *default_folder(const char *path)
{
    const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    const char *dot = strrchr(name, '.');
    return text_format("%.*s-results", (int)(dot ? (size_t)(dot - name) : strlen(name)), name);
}

static void preview(sweep *study, const run_options *options)
{
    plan_share(study->cases, options);
    table *sheet = sweep_preview(study);
    table_write(sheet, TABLE_TEXT, stdout);
    table_free(sheet);
    size_t count = 0;
    for (size_t i = 0; i < plan_count(study->cases); i++) {
        count += !plan_is_elsewhere(study->cases, i);
    }
    printf("%zu case%s; nothing was run\n", count, count == 1 ? "" : "s");
}

static bool publish(const sweep *study, const char *folder, failure *why)
{
    table *full = sweep_results(study, false);
    table *brief = sweep_results(study, true);
    table *origin = provenance_table(study->cases);
    const bool saved = table_save_in(origin, TABLE_MARKDOWN, folder, "provenance.md", why) &&
                       table_save_in(full, TABLE_CSV, folder, "sweep.csv", why) &&
                       table_save_in(brief, TABLE_MARKDOWN, folder, "sweep.md", why) &&
                       table_save_in(brief, TABLE_LATEX, folder, "sweep.tex", why);
    table_write(brief, TABLE_TEXT, stdout);
    fflush(stdout);
    table_free(origin);
    table_free(brief);
    table_free(full);
    return saved && sweep_draw(study, folder, why);
}

static bool carry_out(sweep *study, const run_options *options, const char *shown, failure *why)
{
    if (!plan_run(study->cases, options, why)) {
        return false;
    }
    /* A shard with failed cases still exits with 0, or mpirun would end the other shards. */
    if (options->shards > 1) {
        fprintf(stderr, "shard %zu/%zu: done; when all are, run without --shard to merge them\n",
                options->shard, options->shards);
        return true;
    }
    if (!publish(study, options->folder, why)) {
        return false;
    }
    fprintf(stderr, "wrote sweep.{csv,md,tex}, figure.{csv,png,pdf} and provenance.md in %s\n",
            shown);
    size_t failed = 0;
    for (size_t i = 0; i < plan_count(study->cases); i++) {
        failed += plan_error(study->cases, i) != NULL;
    }
    return failed == 0 || fail_work(why, "%zu of %zu cases failed; %s/sweep.csv gives the causes",
                                    failed, plan_count(study->cases), shown);
}

static bool run(const arguments *given, failure *why)
{
    const char *out = settings_text(given->options, "out");
    char *shown = out ? text_format("%s", out) : default_folder(given->words[0]);
    char *folder = path_absolute(shown);
    run_options options = {.folder = folder};
    plan *cases = arguments_plan(given, &options, why);
    char *path = cases ? folder_enter_of(given->words[0], why) : NULL;
    sweep study = {0};
    bool ok = path && sweep_read(&study, path, cases, why);
    if (ok && flag_given(given, "dry-run")) {
        preview(&study, &options);
    } else if (ok) {
        ok = carry_out(&study, &options, shown, why);
    }
    sweep_free(&study);
    plan_free(cases);
    free(path);
    free(folder);
    free(shown);
    return ok;
}

static const rule options[] = {
    {"out", "DIR", "where results and records go; NAME-results for NAME.ini by default",
     .kind = VALUE_TEXT},
    {"dry-run", NULL, "list the cases and run nothing", .kind = VALUE_FLAG},
    RUNNER_OPTIONS,
    {0},
};

const command sweep_command = {
    .name = "sweep",
    .summary = "run every combination of the lists in a file",
    .usage = "FILE.ini [OPTIONS]",
    .description = "Solves every combination of the settings in the file, and writes one CSV\n"
                   "file, tables and a figure. A stopped sweep goes on where it was. The keys\n"
                   "are the options of solve, and paths start from the file's folder:\n"
                   "\n"
                   "  [sweep]\n"
                   "  problem = cnls\n"
                   "  alpha   = 1.1:0.2:1.9\n"
                   "  points  = 800, 1600\n"
                   "  solver  = cnas, fast",
    .example = "fnls sweep examples/sweep.ini --dry-run\n"
               "fnls sweep examples/sweep.ini --out study",
    .options = options,
    .plugins = true,
    .min_words = 1,
    .max_words = 1,
    .run = run,
};
