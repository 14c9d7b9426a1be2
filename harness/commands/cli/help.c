#include "harness/commands/cli/help.h"

#include "harness/support/text.h"

#include <stdlib.h>
#include <string.h>

enum { HELP_COLUMN = 24, LINE_WIDTH = 80 };

void help_overview(FILE *stream)
{
    fputs("Usage: fnls COMMAND [OPTIONS]\n\n"
          "Solves the systems (D - T + iI)u = b of fractional nonlinear Schrodinger\n"
          "equations, and reproduces Cheng and Yang's paper on NASS and CNAS.\n\n"
          "Commands:\n",
          stream);
    for (size_t i = 0; command_at(i); i++) {
        fprintf(stream, "  %-11s %s\n", command_at(i)->name, command_at(i)->summary);
    }
    fputs("\n'fnls COMMAND --help' describes a command; 'fnls --version' gives the version.\n"
          "The exit code is 0 on success, 1 if the work failed, 2 on bad usage or input.\n\n"
          "Example:\n"
          "  fnls solve --problem cnls --alpha 1.9 --points 3200 --solver cnas\n",
          stream);
}

/* Goes on from `column`, in lines that start at HELP_COLUMN. */
static void print_wrapped(const char *text, int column)
{
    while (*text) {
        const int length = (int)strcspn(text, " ");
        if (column + 1 + length > LINE_WIDTH) {
            putchar('\n');
            column = 0;
        }
        const int gap = column < HELP_COLUMN ? HELP_COLUMN - column : 1;
        column += printf("%*s%.*s", gap, "", length, text);
        text += length;
        text += strspn(text, " ");
    }
    putchar('\n');
}

static void print_option(command_option option)
{
    const rule *self = option.rule;
    const bool open_ended = self->kind == VALUE_FLAG || self->kind == VALUE_TEXT ||
                            (self->kind == VALUE_FILE && !self->name_at);
    const char *several = self->kind == VALUE_NAME ? "; or a list a,b; or all"
                                                   : "; or a list a,b; or a range low:step:high";
    /* Where a list is taken, the command has a default of its own. */
    const bool has_default = self->fallback && !option.list;
    const rule_words allowed = rule_allowed(self);
    char *text = text_format("%s%s%s%s%s%s", self->help, open_ended ? "" : ": ",
                             open_ended ? "" : allowed.text, option.list ? several : "",
                             has_default ? "; default " : "", has_default ? self->fallback : "");
    print_wrapped(text,
                  printf("  --%s %s", self->name, self->placeholder ? self->placeholder : ""));
    free(text);
}

static const char *group_title(unsigned group)
{
    switch (group) {
    case SETTINGS_PROBLEM:
        return "Problem";
    case SETTINGS_SYSTEM:
        return "Your own system, in place of a problem";
    case SETTINGS_SOLVER:
        return "Solver";
    default:
        return "Options";
    }
}

static void print_lines(const char *indent, const char *text)
{
    while (*text) {
        const int length = (int)strcspn(text, "\n");
        printf("%s%.*s\n", indent, length, text);
        text += length + (text[length] == '\n');
    }
}

void help_command(const command *chosen)
{
    printf("Usage: fnls %s %s\n\n", chosen->name, chosen->usage);
    print_lines("", chosen->description);
    for (size_t i = 0; command_option_at(chosen, i).rule; i++) {
        const command_option option = command_option_at(chosen, i);
        if (i == 0 || option.group != command_option_at(chosen, i - 1).group) {
            printf("\n%s:\n", group_title(option.group));
        }
        print_option(option);
    }
    puts("\nExample:");
    print_lines("  ", chosen->example);
}
