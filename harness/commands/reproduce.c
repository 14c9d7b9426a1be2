#include "harness/commands/cli/command.h"
#include "harness/report/document.h"
#include "harness/run/shard.h"
#include "harness/support/interrupt.h"
#include "harness/support/text.h"

#include <stdint.h>

static const char *experiment_name_at(size_t index)
{
    return experiment_at(index) != NULL ? experiment_at(index)->name : NULL;
}

static const char *tier_name_at(size_t index)
{
    return index <= TIER_FULL ? tier_name((tier)index) : NULL;
}

static tier chosen_tier(const arguments *given)
{
    tier level = TIER_QUICK;
    while (!text_equal(tier_name(level), settings_text(given->options, "tier"))) {
        level++;
    }
    return level;
}

static bool check_names(const arguments *given, failure *why)
{
    static const rule names = {.kind = VALUE_NAME, .name_at = experiment_name_at};
    for (size_t k = 0; k < given->word_count; k++) {
        json_t *name = rule_parse(&names, given->words[k], why);
        if (name == NULL) {
            return fail_within(why, "experiment");
        }
        json_decref(name);
    }
    return true;
}

static bool is_chosen(const arguments *given, const experiment *subject)
{
    for (size_t k = 0; k < given->word_count; k++) {
        if (text_equal(given->words[k], subject->name)) {
            return true;
        }
    }
    return given->word_count == 0;
}

/* With `out` NULL the chosen experiments declare their cases; otherwise they present them. */
static bool visit_experiments(const arguments *given, study common, report *out, failure *why)
{
    for (size_t index = 0; experiment_at(index) != NULL && uninterrupted(why); index++) {
        const experiment *subject = experiment_at(index);
        if (!is_chosen(given, subject)) {
            continue;
        }
        common.name = subject->name;
        common.variant = subject->variant;
        if (out == NULL) {
            subject->declare(&common);
        } else {
            report_begin(out, subject);
            subject->present(&common, out);
        }
    }
    return uninterrupted(why);
}

static bool no_case_failed(const plan *cases, failure *why)
{
    size_t failed = 0;
    const char *first = NULL;
    for (size_t index = 0; index < plan_count(cases); index++) {
        if (plan_error(cases, index) != NULL && failed++ == 0) {
            first = plan_error(cases, index);
        }
    }
    return failed == 0 ||
           fail_work(why, "%zu of %zu cases failed and count as not run; the first: %s", failed,
                     plan_count(cases), first);
}

static bool present(const arguments *given, study common, const char *folder, failure *why)
{
    /* A selection has pages of its own, and leaves the whole report as it is. */
    const char *stem = given->word_count == 0 ? "report" : "selection";
    report *out = report_create(folder, common.tier);
    bool ok =
        visit_experiments(given, common, out, why) && document_save(out, common.cases, stem, why);
    if (ok) {
        scoreboard_write_text(out->claims, stdout);
        printf("Report: %s/%s.html\n", folder, stem);
        fflush(stdout);
    }
    if (out->failed && !interrupt_requested()) {
        *why = out->first_failure;
        why->exit_code = EXIT_WORK_FAILED;
        ok = false;
    }
    report_free(out);
    return ok;
}

static bool run(const arguments *given, failure *why)
{
    run_options options = {.folder = settings_text(given->options, "out")};
    const char *shard = settings_text(given->options, "shard");
    if (!check_names(given, why) || (shard != NULL && !shard_parse(shard, &options, why))) {
        return false;
    }
    published *paper = published_read(why);
    if (paper == NULL) {
        return false;
    }
    study common = {.tier = chosen_tier(given), .cases = plan_create(), .paper = paper};
    bool ok = visit_experiments(given, common, NULL, why) && plan_run(common.cases, &options, why);
    if (ok && options.shards > 1) {
        /* Failed cases are left to the last run: mpirun ends every rank if one fails. */
        printf("Shard %zu/%zu is done. After the last one, run the same command without --shard.\n",
               options.shard, options.shards);
    } else if (ok) {
        ok = present(given, common, options.folder, why) && no_case_failed(common.cases, why);
    }
    plan_free(common.cases);
    published_free(paper);
    return ok;
}

static const rule options[] = {
    {"tier", "NAME", "how much to compute", .kind = VALUE_NAME, .name_at = tier_name_at,
     .fallback = "standard"},
    {"out", "DIR", "the folder for records, tables, figures and the report", .kind = VALUE_TEXT,
     .fallback = "results/latest"},
    {"shard", "K/N", "compute share K of N of the cases, or 'auto' under Slurm or mpirun",
     .kind = VALUE_TEXT},
    {0},
};

const command reproduce_command = {
    .name = "reproduce",
    .summary = "regenerate the paper's tables and figures, and judge its claims",
    .usage = "[EXPERIMENT...] [OPTIONS]",
    .description =
        "Writes DIR/tables, DIR/figures, DIR/report.md and DIR/report.html. The standard\n"
        "tier computes all but GE at M >= 12800; full adds those; quick runs a subset on\n"
        "small sizes. Cases that have a record of this build are not computed again.\n"
        "With names from 'fnls list', it makes just those, and writes DIR/selection.md\n"
        "and DIR/selection.html in place of the report.",
    .example = "fnls reproduce --tier quick\n"
               "fnls reproduce table-1 figure-3 --out mine",
    .options = options,
    .max_words = SIZE_MAX,
    .run = run,
};
