#include "harness/commands/cli/arguments.h"

#include "harness/run/settings/plugins.h"
#include "harness/run/shard.h"
#include "harness/support/allocate.h"
#include "harness/support/text.h"
#include "solvers/methods/catalogue.h"

#include <getopt.h>
#include <stdlib.h>
#include <string.h>

enum { FOUND_WORD = 1, FIRST_OPTION = 256 };

typedef struct occurrence {
    command_option option;
    const char *text;
} occurrence;

typedef struct parser {
    const command *chosen;
    arguments *given;
    occurrence *found;
    size_t found_count;
} parser;

static struct option *getopt_table(const command *chosen)
{
    size_t count = 0;
    while (command_option_at(chosen, count).rule) {
        count++;
    }
    struct option *table = allocate(count + 1, sizeof *table);
    for (size_t i = 0; i < count; i++) {
        const rule *allowed = command_option_at(chosen, i).rule;
        const int value = allowed->kind == VALUE_FLAG ? no_argument : required_argument;
        table[i] = (struct option){allowed->name, value, NULL, FIRST_OPTION + (int)i};
    }
    return table;
}

/* getopt_long takes abbreviations, which a later option could make ambiguous. */
static bool spelled_out(const char *word, const rule *allowed)
{
    const size_t length = strlen(allowed->name);
    return strcspn(word, "=") == length + 2 && strncmp(word + 2, allowed->name, length) == 0;
}

static bool refuse_unknown(const command *chosen, const char *word, failure *why)
{
    char *names = text_format("%s", "");
    for (size_t i = 0; command_option_at(chosen, i).rule; i++) {
        char *longer = text_format("%s --%s", names, command_option_at(chosen, i).rule->name);
        free(names);
        names = longer;
    }
    failure_set(why, EXIT_BAD_INPUT, "unknown option '%s'; the options of %s are%s", word,
                chosen->name, names);
    free(names);
    return false;
}

static bool refuse_missing_value(const rule *allowed, failure *why)
{
    const rule_words values = rule_allowed(allowed);
    failure_set(why, EXIT_BAD_INPUT, "--%s needs a value: %s", allowed->name,
                allowed->kind == VALUE_TEXT ? allowed->placeholder : values.text);
    return false;
}

/* Takes what getopt_long returned for `word`. */
static bool collect(parser *self, int code, const char *word, failure *why)
{
    if (code == FOUND_WORD) {
        self->given->words[self->given->word_count++] = word;
        return true;
    }
    if (code == 'h') {
        return json_object_set_new(self->given->options, "help", json_true()) == 0;
    }
    const int number = code == '?' || code == ':' ? optopt : code;
    if (number < FIRST_OPTION) {
        return refuse_unknown(self->chosen, word, why);
    }
    const command_option option = command_option_at(self->chosen, (size_t)(number - FIRST_OPTION));
    if (!spelled_out(word, option.rule)) {
        return refuse_unknown(self->chosen, word, why);
    }
    if (code == '?') {
        return fail_input(why, "--%s takes no value", option.rule->name);
    }
    if (code == ':' || (optarg && !strchr(word, '=') && strncmp(optarg, "--", 2) == 0)) {
        return refuse_missing_value(option.rule, why);
    }
    self->found[self->found_count++] = (occurrence){option, optarg ? optarg : ""};
    return true;
}

static bool scan(parser *self, int argc, char **argv, failure *why)
{
    struct option *table = getopt_table(self->chosen);
    bool ok = true;
    optind = 0;
    for (int next = 1; ok; next = optind) {
        /* "-" keeps the words in their order; ":" leaves the messages to us. */
        const int code = getopt_long(argc, argv, "-:h", table, NULL);
        if (code == -1) {
            break;
        }
        ok = collect(self, code, argv[next], why);
    }
    while (ok && optind < argc) {
        self->given->words[self->given->word_count++] = argv[optind++];
    }
    free(table);
    return ok;
}

static bool store(arguments *given, command_option option, const char *text, failure *why)
{
    const char *name = option.rule->name;
    json_t *value = (option.list ? rule_parse_list : rule_parse)(option.rule, text, why);
    if (!value) {
        return fail_within(why, "--%s", name);
    }
    json_t *target = option.group ? given->settings : given->options;
    const json_t *earlier = json_object_get(target, name);
    if (earlier && !json_equal(earlier, value)) {
        fprintf(stderr, "fnls: note: --%s is given again; '%s' counts\n", name, text);
    }
    return json_object_set_new(target, name, value) == 0;
}

static bool is_plugin(const occurrence *item)
{
    return text_equal(item->option.rule->name, "plugin");
}

static bool store_all(const parser *self, failure *why)
{
    /* Plug-ins first: they add to the values of --solver. */
    for (size_t i = 0; i < self->found_count; i++) {
        if (is_plugin(&self->found[i]) && !plugin_load(self->found[i].text, why)) {
            return fail_within(why, "--plugin");
        }
    }
    bool ok = true;
    for (size_t i = 0; ok && i < self->found_count; i++) {
        const occurrence *item = &self->found[i];
        ok = is_plugin(item) || store(self->given, item->option, item->text, why);
    }
    for (const rule *own = self->chosen->options; ok && own && own->name; own++) {
        if (own->fallback && !flag_given(self->given, own->name)) {
            ok = store(self->given, (command_option){.rule = own}, own->fallback, why);
        }
    }
    return ok;
}

static bool check_words(const arguments *given, const command *chosen, failure *why)
{
    if (given->word_count > chosen->max_words) {
        return fail_input(why, "unexpected argument '%s'; usage: fnls %s %s",
                          given->words[chosen->max_words], chosen->name, chosen->usage);
    }
    return given->word_count >= chosen->min_words ||
           fail_input(why, "an argument is missing; usage: fnls %s %s", chosen->name,
                      chosen->usage);
}

bool arguments_parse(arguments *given, const command *chosen, int argc, char **argv, failure *why)
{
    *given = (arguments){allocated(json_object()), allocated(json_object()),
                         allocate((size_t)argc, sizeof *given->words), 0};
    parser state = {chosen, given, allocate((size_t)argc, sizeof *state.found), 0};
    const bool ok = scan(&state, argc, argv, why) && store_all(&state, why);
    free(state.found);
    return ok && (flag_given(given, "help") ||
                  (check_words(given, chosen, why) && settings_consistent(given->settings, why)));
}

void arguments_free(arguments *given)
{
    json_decref(given->settings);
    json_decref(given->options);
    free(given->words);
}

json_t *arguments_settings(const arguments *given, failure *why)
{
    json_t *settings = allocated(json_deep_copy(given->settings));
    if (!settings_fill(settings, why)) {
        json_decref(settings);
        return NULL;
    }
    for (size_t i = 0; setting_at(i); i++) {
        const char *name = setting_at(i)->rule.name;
        const char *user = setting_at(i)->group == SETTINGS_SOLVER ? "solver" : "problem";
        if (json_object_get(given->settings, name) && !json_object_get(settings, name) &&
            !text_equal(name, "planning")) {
            fprintf(stderr, "fnls: note: the %s %s does not use --%s\n", user,
                    settings_text(settings, user), name);
        }
    }
    if (settings_count(settings, "threads") > 1 && settings_components(settings) == 1 &&
        !solver_traits_of(settings_text(settings, "solver"))->direct) {
        fputs("fnls: note: with one component, only the solver ge uses --threads\n", stderr);
    }
    return settings;
}

plan *arguments_plan(const arguments *given, run_options *options, failure *why)
{
    const char *shard = settings_text(given->options, "shard");
    options->jobs = settings_count(given->options, "jobs");
    options->records = settings_text(given->options, "records");
    plan *cases = plan_create();
    if ((shard && !shard_parse(shard, options, why)) || !plan_recall(cases, options, why)) {
        plan_free(cases);
        return NULL;
    }
    return cases;
}
