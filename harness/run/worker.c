#include "harness/run/worker.h"

#include "harness/run/record.h"
#include "harness/run/scripts/interpreter.h"
#include "harness/run/settings/resources.h"
#include "harness/support/allocate.h"
#include "harness/support/process.h"

#include <cblas.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

static _Noreturn void work_and_answer(const task *work, const json_t *settings, size_t threads,
                                      int descriptor)
{
    /* Ctrl-C reaches the whole group, but the parent decides what becomes of the work. */
    signal(SIGINT, SIG_IGN);
    signal(SIGTERM, SIG_DFL);
    /* What a plug-in prints must not mix with the results. */
    dup2(STDERR_FILENO, STDOUT_FILENO);
    failure why = {EXIT_WORK_FAILED, "the case failed"};
    json_t *results = allocated(json_object());
    const bool ok =
        (threads == 1 || blas_prepare(threads, &why)) && work->run(settings, results, &why);
    json_t *outcome = ok ? json_pack("{so}", "results", results) : outcome_of_failure(&why);
    interpreters_close();
    fflush(stdout);
    FILE *stream = allocated(fdopen(descriptor, "w"));
    const bool sent = json_dumpf(outcome, stream, JSON_COMPACT) == 0 && fflush(stream) == 0;
    _exit(sent ? EXIT_SUCCESS : EXIT_WORK_FAILED);
}

bool worker_start(worker *self, const task *work, const json_t *settings, size_t threads,
                  failure *why)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) {
        return fail_work(why, "cannot open a pipe to a case: %s", strerror(errno));
    }
    /* Set before the fork: after it, the call would start a pool of threads in every child. */
    if (openblas_get_num_threads() != 1) {
        openblas_set_num_threads(1);
    }
    const pid_t child = process_fork();
    if (child == 0) {
        work_and_answer(work, settings, threads, ends[1]);
    }
    const int cause = errno;
    close(ends[1]);
    if (child < 0) {
        close(ends[0]);
        return fail_work(why, "cannot start a process for a case: %s", strerror(cause));
    }
    *self = (worker){child, ends[0], g_string_new("")};
    return true;
}

bool worker_receive(worker *self)
{
    char block[65536];
    const ssize_t size = read(self->pipe, block, sizeof block);
    g_string_append_len(self->answer, block, MAX(size, 0));
    return size > 0 || (size < 0 && errno == EINTR);
}

json_t *worker_finish(worker *self, bool *starved)
{
    int status = 0;
    waitpid(self->pid, &status, 0);
    close(self->pipe);
    json_t *outcome = status == 0 ? json_loads(self->answer->str, 0, NULL) : NULL;
    g_string_free(self->answer, true);
    *self = (worker){0};
    if (!outcome) {
        failure crash;
        failure_set(&crash, EXIT_WORK_FAILED, "its process %s and left no result",
                    process_ending(status).text);
        outcome = outcome_of_failure(&crash);
    }
    const char *error = json_string_value(json_object_get(outcome, "error"));
    *starved = (WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL) ||
               (error && strstr(error, "memory") != NULL);
    return outcome;
}

void worker_abandon(worker *self)
{
    if (self->pid > 0) {
        bool starved = false;
        kill(self->pid, SIGKILL);
        json_decref(worker_finish(self, &starved));
    }
}
