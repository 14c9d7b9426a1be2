#include "harness/studies/reproduction/reproduction.h"

#include "harness/support/interrupt.h"

#include <glib.h>

typedef struct reproduction {
    const paper *source;
    const char *const *names;
    size_t count;
    const char *folder;
    study common;
    json_t *drawn;
    int announced; /* how much the terminal has been told of the unfinished report */
    char *note;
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

/* Has the experiment ask for its cases. True if some have no record. */
static bool ask_for_cases(const reproduction *self, const experiment *subject)
{
    const size_t misses = plan_misses(self->common.cases);
    report *nowhere = report_create((report_options){0});
    report_mute(nowhere, true);
    subject->present(&self->common, nowhere);
    report_close(nowhere, &(failure){0});
    return plan_misses(self->common.cases) > misses;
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
        [SECTION_BEYOND] = "Beyond the paper",
    };
    report_section section = SECTION_ASSUMPTIONS;
    report_include_page(out, self->source->assumptions);
    for (const experiment *const *at = self->source->experiments; *at && uninterrupted(why); at++) {
        if (!turn_to(self, *at)) {
            continue;
        }
        if ((*at)->section != section) {
            section = (*at)->section;
            report_text(out, "## %s", headings[section]);
        }
        write_heading(*at, self->common.tier, out);
        if (self->common.running && !(*at)->shows_pending && ask_for_cases(self, *at)) {
            report_text(out, "*Pending.*");
            report_mute(out, true);
        }
        (*at)->present(&self->common, out);
        report_mute(out, false);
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

/* A selection has pages of its own, and leaves the whole report as it is. */
static const char *stem_of(const reproduction *self)
{
    return self->count == 0 ? "report" : "selection";
}

static void write_front(const reproduction *self, report *out)
{
    g_autofree char *summary = scoreboard_summary(report_scoreboard(out), true);
    g_autofree char *rows = scoreboard_markdown(report_scoreboard(out));
    report_turn_to_front(out);
    report_text(out, "## Scoreboard\n\n%s", rows);
    report_include(out, "harness/report/rules.md");
    report_turn_to_front(out);
    report_include(out, self->source->introduction);
    if (self->common.tier == TIER_QUICK) {
        report_include(out, "harness/studies/reproduction/reduced.md");
    }
    if (self->common.running) {
        report_text(out, "> **This report is unfinished.** What is marked as pending had not been "
                         "computed yet. The run rewrites this page as results arrive; if it was "
                         "stopped, the same command goes on from there.");
    }
    report_text(out, "## Summary\n\n%s", summary);
    report_contents(out);
}

static bool write_report(reproduction *self, failure *why)
{
    const study *common = &self->common;
    report *out =
        report_create((report_options){self->folder, .reduced = common->tier == TIER_QUICK,
                                       .unfinished = common->running, .drawn = self->drawn});
    if (!write_experiments(self, out, why)) {
        report_close(out, &(failure){0});
        return false;
    }
    const char *first = NULL;
    const size_t failed = count_failed(common->cases, &first);
    size_t absent = 0;
    for (size_t index = 0; index < plan_count(common->cases); index++) {
        absent += plan_record(common->cases, index) == NULL;
    }
    report_text(
        out,
        "## Provenance\n\nMade by `fnls reproduce --tier %s` from %zu cases, of which %zu "
        "failed and %zu have no record. A run leaves the record of each case in `records/`.",
        tier_name(common->tier), plan_count(common->cases), failed, absent);
    report_table(out, NULL, provenance_table(common->cases), NULL);
    write_front(self, out);
    if (report_save(out, stem_of(self)) && !common->running) {
        g_autofree char *summary = scoreboard_summary(report_scoreboard(out), false);
        printf("%s\nReport: %s/%s.html\n", summary, self->folder, stem_of(self));
        fflush(stdout);
    }
    return report_close(out, why) &&
           (common->running || failed == 0 ||
            fail_work(why, "%zu of %zu cases failed and count as not run; the first: %s", failed,
                      plan_count(common->cases), first));
}

/* What goes wrong here will again in the finished report, which then says so. */
static const char *write_interim(void *context, bool early_done)
{
    reproduction *self = context;
    if (!write_report(self, &(failure){0}) || self->announced > early_done) {
        return NULL;
    }
    self->announced = early_done + 1;
    free(self->note);
    self->note =
        text_format("%s %s/%s.html",
                    early_done ? "The tables' step counts are now in" : "Results so far are in",
                    self->folder, stem_of(self));
    return self->note;
}

static void plan_experiments(reproduction *self, bool tables)
{
    for (const experiment *const *at = self->source->experiments; *at; at++) {
        if (turn_to(self, *at) && ((*at)->section == SECTION_TABLES) == tables) {
            ask_for_cases(self, *at);
        }
    }
}

static bool compute(reproduction *self, run_options options, failure *why)
{
    plan_experiments(self, true);
    const size_t of_tables = plan_count(self->common.cases);
    plan_experiments(self, false);
    if (options.shards <= 1 && self->common.tier != TIER_QUICK) {
        options.early = of_tables;
        options.interim = write_interim;
        options.context = self;
    }
    return plan_run(self->common.cases, &options, why);
}

bool reproduce(const paper *source, tier level, const char *const *names, size_t count, plan *cases,
               const run_options *options, failure *why)
{
    void *numbers = source->read_published(why);
    if (numbers == NULL) {
        return false;
    }
    reproduction self = {
        source,
        names,
        count,
        options->folder,
        .drawn = json_object(),
        .common = {.tier = level, .running = true, .cases = cases, .paper = numbers}};
    bool ok = compute(&self, *options, why);
    self.common.running = false;
    if (ok && options->shards > 1) {
        /* Failed cases are left to the last run: mpirun ends every rank if one fails. */
        printf("Shard %zu/%zu is done. After the last one, run the same command without --shard.\n",
               options->shard, options->shards);
    } else if (ok) {
        ok = write_report(&self, why);
    }
    free(self.note);
    json_decref(self.drawn);
    source->free_published(numbers);
    return ok;
}
