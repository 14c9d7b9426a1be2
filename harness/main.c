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
    for (size_t i = 0; command_at(i); i++) {
        if (text_equal(word, command_at(i)->name)) {
            return run_command(command_at(i), argc, argv, why);
        }
    }
    const bool version = text_equal(word, "--version");
    if (!version && !text_equal(word, "--help") && !text_equal(word, "-h")) {
        help_overview(stderr);
        fputc('\n', stderr);
        return word ? fail_input(why, "unknown command '%s'", word)
                    : fail_input(why, "a command is missing");
    }
    if (argc > 1) {
        return fail_input(why, "unexpected argument '%s' after %s", argv[1], word);
    }
    if (version) {
        printf("fnls %s\n", fnls_version());
    } else {
        help_overview(stdout);
    }
    return true;
}

int main(int argc, char **argv)
{
    blas_start(argv);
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
