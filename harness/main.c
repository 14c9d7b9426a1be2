#include "harness/commands/cli/arguments.h"
#include "harness/commands/cli/help.h"
#include "harness/run/settings/resources.h"
#include "harness/support/text.h"

#include <errno.h>
#include <signal.h>
#include <string.h>

static bool run_command(const command *chosen, int argc, char **argv, failure *why)
{
    arguments given;
    bool ok = arguments_parse(&given, chosen, argc, argv, why);
    if (ok && flag_given(&given, "help")) {
        help_command(chosen);
    } else if (ok) {
        ok = chosen->run(&given, why);
    }
    arguments_free(&given);
    return ok;
}

static bool dispatch(int argc, char **argv, failure *why)
{
    const char *word = argv[0];
    if (command_named(word)) {
        return run_command(command_named(word), argc, argv, why);
    }
    if (argc > 1 && text_equal(word, "--complete")) {
        help_complete(argc - 1, argv + 1);
    } else if (argc == 1 && text_equal(word, "--man")) {
        help_man_page();
    } else if (argc == 1 && text_equal(word, "--version")) {
        printf("fnls %s\n", fnls_version());
    } else if (argc == 1 && (text_equal(word, "--help") || text_equal(word, "-h"))) {
        help_overview(stdout);
    } else {
        help_overview(stderr);
        fputc('\n', stderr);
        return word ? fail_input(why, "unknown command '%s'%s", word,
                                 word[0] == '-' && argc > 1 ? ", or words after it" : "")
                    : fail_input(why, "a command is missing");
    }
    return true;
}

__attribute__((section(".preinit_array"),
               used)) static void (*const before_libraries)(int, char **,
                                                            char **) = blas_before_loading;

int main(int argc, char **argv)
{
    blas_start();
    /* A write past `ulimit -f` is then an error like a full disk, not a crash. */
    signal(SIGXFSZ, SIG_IGN);
    failure why = {EXIT_WORK_FAILED, ""};
    const bool ok = dispatch(argc - 1, argv + 1, &why);
    const bool written = fflush(stdout) == 0 && !ferror(stdout);
    if (!written) {
        fprintf(stderr, "fnls: cannot write to standard output: %s\n", strerror(errno));
    }
    if (!ok) {
        fprintf(stderr, "fnls: %s\n", why.message);
        return why.exit_code;
    }
    return written ? 0 : EXIT_WORK_FAILED;
}
