#include "harness/studies/reproduction/reproduction.h"

#include "harness/support/interrupt.h"

#include <glib.h>

typedef struct reproduction {
    const paper *source;
    const char *const *names;
    size_t count;
    study common;
} reproduction;

const char *tier_name(tier level)
{
    static const char *const names[] = {"quick", "standard", "full"};
    return names[level];
}

/* Turns `common` to the experiment, if that is chosen. */
static bool turn_to(reproduction *self, const experiment *subject)
{
    bool chosen = self->count == 0;
    for (size_t k = 0; k < self->count; k++) {
        chosen = chosen || text_equal(self->names[k], subject->name);
    }
    self->common.name = subject->name;
    self->common.variant = subject->variant;
    return chosen;
}

static void write_heading(const experiment *subject, tier level, report *out)
{
    const bool numbered = subject->section == SECTION_TABLES || subject->section == SECTION_FIGURES;
    short_text name = short_format("%c%s. ", g_ascii_toupper(subject->name[0]), subject->name + 1);
    report_text(out, "### %s%c%s%s", numbered ? g_strdelimit(name.text, "-", ' ') : "",
                g_ascii_toupper(subject->summary[0]), subject->summary + 1,
                level == TIER_QUICK ? " (reduced)" : "");
}

static bool write_experiments(reproduction *self, report *out, failure *why)
{
    static const char *const headings[] = {
        [SECTION_TABLES] = "Tables",
        [SECTION_FIGURES] = "Figures",
        [SECTION_FURTHER] = "Further experiments",
        [SECTION_THEORY] = "Theory",
    };
    report_section section = SECTION_ASSUMPTIONS;
    report_include(out, self->source->texts, "assumptions.md");
    for (const experiment *const *at = self->source->experiments; *at && uninterrupted(why); at++) {
        if (!turn_to(self, *at)) {
            continue;
        }
        if ((*at)->section != section) {
            section = (*at)->section;
            report_text(out, "## %s", headings[section]);
        }
        write_heading(*at, self->common.tier, out);
        (*at)->present(&self->common, out);
    }
    return uninterrupted(why);
}

static size_t count_failed(const plan *cases, const char **first)
{
    size_t failed = 0;
    for (size_t index = 0; index < plan_count(cases); index++) {
        if (plan_error(cases, index) != NULL && failed++ == 0) {
            *first = plan_error(cases, index);
        }
    }
    return failed;
}

static bool present(reproduction *self, const char *folder, failure *why)
{
    const plan *cases = self->common.cases;
    const tier level = self->common.tier;
    const char *first = NULL;
    const size_t failed = count_failed(cases, &first);
    report *out = report_create((report_options){folder, .reduced = level == TIER_QUICK});
    if (!write_experiments(self, out, why)) {
        report_close(out, &(failure){0});
        return false;
    }
    report_text(out,
                "## Provenance\n\nMade by `fnls reproduce --tier %s` from %zu cases, of which %zu "
                "failed. A run leaves the record of each case in `records/`.",
                tier_name(level), plan_count(cases), failed);
    report_table(out, NULL, provenance_table(cases), NULL);

    report_turn_to_front(out);
    report_include(out, self->source->texts, "introduction.md");
    if (level == TIER_QUICK) {
        report_include(out, "harness/studies/reproduction", "reduced.md");
    }
    g_autofree char *totals = scoreboard_totals(report_scoreboard(out));
    report_text(out, "## Scoreboard\n\n%s", totals);
    report_table(out, NULL, scoreboard_table(report_scoreboard(out)), NULL);
    report_include(out, "harness/report", "rules.md");
    /* A selection has pages of its own, and leaves the whole report as it is. */
    const char *stem = self->count == 0 ? "report" : "selection";
    if (report_save(out, stem)) {
        printf("%s\nReport: %s/%s.html\n", totals, folder, stem);
        fflush(stdout);
    }
    return report_close(out, why) &&
           (failed == 0 ||
            fail_work(why, "%zu of %zu cases failed and count as not run; the first: %s", failed,
                      plan_count(cases), first));
}

bool reproduce(const paper *source, tier level, const char *const *names, size_t count, plan *cases,
               const run_options *options, failure *why)
{
    void *numbers = source->read_published(why);
    if (numbers == NULL) {
        return false;
    }
    reproduction self = {source, names, count, {.tier = level, .cases = cases, .paper = numbers}};
    for (const experiment *const *at = source->experiments; *at; at++) {
        if (turn_to(&self, *at)) {
            (*at)->declare(&self.common);
        }
    }
    bool ok = plan_run(self.common.cases, options, why);
    if (ok && options->shards > 1) {
        /* Failed cases are left to the last run: mpirun ends every rank if one fails. */
        printf("Shard %zu/%zu is done. After the last one, run the same command without --shard.\n",
               options->shard, options->shards);
    } else if (ok) {
        ok = present(&self, options->folder, why);
    }
    source->free_published(numbers);
    return ok;
}
