#include "harness/support/process.h"

#include "harness/support/interrupt.h"

#include <glib.h>
#include <sched.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

enum { QUOTED_ERROR_BYTES = 600 };

pid_t process_fork(void)
{
    const pid_t parent = getpid();
    fflush(stdout);
    const pid_t child = fork();
    /* The parent may have died before the request took effect. */
    if (child == 0 && (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != parent)) {
        _exit(EXIT_WORK_FAILED);
    }
    return child;
}

short_text process_ending(int status)
{
    if (WIFSIGNALED(status)) {
        const int number = WTERMSIG(status);
        return short_format("was ended by signal %d (%s)", number, strsignal(number));
    }
    return short_format("exited with code %d", WEXITSTATUS(status));
}

size_t usable_cores(void)
{
    cpu_set_t allowed;
    const long count = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                           ? CPU_COUNT(&allowed)
                           : sysconf(_SC_NPROCESSORS_ONLN);
    return count > 0 ? (size_t)count : 1;
}

static void end_with_parent(void *unused)
{
    (void)unused;
    prctl(PR_SET_PDEATHSIG, SIGKILL);
}

bool process_run(const process_request *request, process_result *result, failure *why)
{
    const char *program = request->arguments[0];
    g_auto(GStrv) environment = g_get_environ();
    for (const char *const *entry = request->environment; entry && *entry; entry++) {
        g_auto(GStrv) parts = g_strsplit(*entry, "=", 2);
        environment = g_environ_setenv(environment, parts[0], parts[1], true);
    }
    g_autofree char *errors = NULL;
    g_autoptr(GError) refusal = NULL;
    int status = 0;
    *result = (process_result){0};
    result->started = g_spawn_sync(
        request->folder, (char **)request->arguments, environment,
        G_SPAWN_SEARCH_PATH | (request->keeps_input ? G_SPAWN_CHILD_INHERITS_STDIN : 0),
        end_with_parent, NULL, &result->output, &errors, &status, &refusal);
    if (!result->started) {
        return fail_work(why, "cannot start %s: %s", program, refusal->message);
    }
    struct rusage usage = {0};
    getrusage(RUSAGE_CHILDREN, &usage);
    result->peak_bytes = (size_t)usage.ru_maxrss * 1024;
    const char *end = text_trim(errors + strlen(errors) - MIN(strlen(errors), QUOTED_ERROR_BYTES));
    return uninterrupted(why) &&
           (status == 0 || fail_work(why, "%s %s%s%s", program, process_ending(status).text,
                                     end[0] ? ": " : "", end));
}

void process_result_free(process_result *result)
{
    free(result->output);
}
