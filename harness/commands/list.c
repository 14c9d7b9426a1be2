#include "harness/commands/cli/command.h"
#include "harness/commands/papers.h"
#include "harness/support/text.h"
#include "problems/builtin.h"
#include "solvers/methods/catalogue.h"
#include "solvers/preconditioners/circulant.h"

#include <stdio.h>

typedef struct entry {
    const char *name; /* NULL past the last */
    const char *summary;
} entry;

static entry solver_entry(size_t index)
{
    const char *name = fnls_solver_name(index);
    return (entry){name, name ? solver_traits_of(name)->summary : NULL};
}

static entry circulant_entry(size_t index)
{
    const char *name = fnls_circulant_name(index);
    return (entry){name, name ? circulant_summary(name) : NULL};
}

static entry problem_entry(size_t index)
{
    const builtin_problem *found = builtin_problem_at(index);
    return found ? (entry){found->name, found->summary} : (entry){0};
}

static entry experiment_entry(size_t index)
{
    for (size_t p = 0; paper_at(p); p++) {
        for (const experiment *const *at = paper_at(p)->experiments; *at; at++) {
            if (index-- == 0) {
                return (entry){(*at)->name, (*at)->summary};
            }
        }
    }
    return (entry){0};
}

static const struct {
    const char *name;
    entry (*at)(size_t index);
} kinds[] = {{"solvers", solver_entry},
             {"circulants", circulant_entry},
             {"problems", problem_entry},
             {"experiments", experiment_entry},
             {0}};

static const char *kind_name(size_t index)
{
    return kinds[index].name;
}

static void print_everything(void)
{
    for (size_t k = 0; kinds[k].name; k++) {
        printf("%s%s:\n", k ? "\n" : "", kinds[k].name);
        for (size_t i = 0; kinds[k].at(i).name; i++) {
            const entry item = kinds[k].at(i);
            printf("  %-16s %s\n", item.name, item.summary ? item.summary : "");
        }
    }
}

static bool run(const arguments *given, failure *why)
{
    static const rule kind = {.kind = VALUE_NAME, .name_at = kind_name};
    if (given->word_count == 0) {
        print_everything();
        return true;
    }
    json_t *valid = rule_parse(&kind, given->words[0], why);
    if (!valid) {
        return fail_within(why, "KIND");
    }
    json_decref(valid);
    for (size_t k = 0; kinds[k].name; k++) {
        for (size_t i = 0; text_equal(kinds[k].name, given->words[0]) && kinds[k].at(i).name; i++) {
            puts(kinds[k].at(i).name);
        }
    }
    return true;
}

const command list_command = {
    .name = "list",
    .summary = "show the solvers, circulants, problems and experiments",
    .usage = "[KIND]",
    .description = "Shows every solver, circulant, problem and experiment with a summary. Given a\n"
                   "KIND (solvers, circulants, problems or experiments), prints only its names,\n"
                   "one a line.",
    .example = "fnls list\nfnls list circulants",
    .plugins = true,
    .max_words = 1,
    .run = run,
};
