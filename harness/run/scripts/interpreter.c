#include "harness/run/scripts/interpreter.h"

#include "harness/support/allocate.h"
#include "harness/support/files.h"
#include "harness/support/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { HOST_READS = 3, HOST_WRITES = 4, NOT_STARTED = 127 };
enum { PIPE_BYTES = 1 << 20, POLL_MILLISECONDS = 100, GRACE_MILLISECONDS = 2000 };

static const language languages[] = {
    {".py", "Python", "FNLS_PYTHON", "python3", {"-u", "-B"}, NULL, "fnls_host.py"},
    {".m",
     "Octave",
     "FNLS_OCTAVE",
     "octave-cli",
     {"--norc", "--quiet", "--no-history"},
     "--path",
     "fnls_host.m"},
};

struct interpreter {
    const language *spoken;
    const char *path;
    pid_t parent; /* a fork inherits the list of the released ones, but must not use them */
    pid_t pid;    /* 0 once it has ended */
    int status;
    int requests[2]; /* both ends stay open here, so that no write raises SIGPIPE */
    int replies;
    interpreter *next;
};

static interpreter *released;
static pthread_mutex_t released_lock = PTHREAD_MUTEX_INITIALIZER;

const language *language_of(const char *path)
{
    for (size_t i = 0; i < COUNT_OF(languages); i++) {
        if (text_equal(strrchr(path, '.'), languages[i].extension)) {
            return &languages[i];
        }
    }
    return NULL;
}

static const char *program_of(const language *spoken)
{
    const char *chosen = getenv(spoken->variable);
    return chosen && chosen[0] ? chosen : spoken->program;
}

static _Noreturn void become_host(const interpreter *self, int replies)
{
    const char *arguments[COUNT_OF(self->spoken->flags) + 5] = {program_of(self->spoken)};
    size_t count = 1;
    for (const char *const *flag = self->spoken->flags; *flag; flag++) {
        arguments[count++] = *flag;
    }
    const char *folder = data_path("harness/run/scripts");
    if (self->spoken->path_flag) {
        arguments[count++] = self->spoken->path_flag;
        arguments[count++] = folder;
    }
    arguments[count++] = text_format("%s/%s", folder, self->spoken->host);
    arguments[count] = self->path;
    /* One thread, as for the methods that it is compared with. */
    setenv("OPENBLAS_NUM_THREADS", "1", 0);
    setenv("OMP_NUM_THREADS", "1", 0);
    /* Copied out of the way first, since either end may itself be descriptor 3 or 4. */
    const int input = fcntl(self->requests[0], F_DUPFD_CLOEXEC, HOST_WRITES + 1);
    const int output = fcntl(replies, F_DUPFD_CLOEXEC, HOST_WRITES + 1);
    /* In a session of its own it gets no Ctrl-C: the program decides what becomes of the work. */
    if (setsid() >= 0 && dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO) >= 0 &&
        dup2(STDERR_FILENO, STDOUT_FILENO) >= 0 && dup2(input, HOST_READS) >= 0 &&
        dup2(output, HOST_WRITES) >= 0) {
        execvp(arguments[0], (char *const *)arguments);
    }
    _exit(NOT_STARTED);
}

/* Leaves it to be reaped, so that its process group cannot become another's meanwhile. */
static bool has_ended(const interpreter *self)
{
    siginfo_t ending = {0};
    return self->pid == 0 ||
           waitid(P_PID, (id_t)self->pid, &ending, WEXITED | WNOHANG | WNOWAIT) != 0 ||
           ending.si_pid != 0;
}

void interpreter_kill(interpreter *self)
{
    if (self->pid > 0) {
        kill(self->pid, SIGKILL);
        kill(-self->pid, SIGKILL);
        waitpid(self->pid, &self->status, 0);
        self->pid = 0;
    }
}

static void await_end(interpreter *self)
{
    for (int waited = 0; waited < GRACE_MILLISECONDS && !has_ended(self); waited++) {
        poll(NULL, 0, 1);
    }
    interpreter_kill(self);
}

/* The end of its input asks the host to leave, which flushes the files that the user has open. */
static void dismiss(interpreter *self)
{
    close(self->requests[1]);
    await_end(self);
    close(self->requests[0]);
    close(self->replies);
    free(self);
}

static void close_at_exit(void)
{
    atexit(interpreters_close);
}

static interpreter *start(const language *spoken, const char *path, failure *why)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, close_at_exit);
    interpreter *self = allocate(1, sizeof *self);
    *self = (interpreter){spoken, path, .parent = getpid(), .requests = {-1, -1}};
    int replies[2] = {-1, -1};
    const bool piped = pipe2(self->requests, O_CLOEXEC) == 0 && pipe2(replies, O_CLOEXEC) == 0;
    const pid_t child = piped ? process_fork() : -1;
    if (child == 0) {
        become_host(self, replies[1]);
    }
    const int cause = errno;
    close(replies[1]);
    self->replies = replies[0];
    if (child < 0) {
        failure_set(why, EXIT_WORK_FAILED, "cannot start %s: %s", spoken->name, strerror(cause));
        dismiss(self);
        return NULL;
    }
    self->pid = child;
    const int ours[] = {self->requests[1], self->replies};
    for (size_t i = 0; i < COUNT_OF(ours); i++) {
        fcntl(ours[i], F_SETFL, O_NONBLOCK);
        fcntl(ours[i], F_SETPIPE_SZ, PIPE_BYTES);
    }
    return self;
}

/* Takes one of this process from the released ones: for the script at `path`, or any if NULL. */
static interpreter *take_released(const char *path)
{
    pthread_mutex_lock(&released_lock);
    interpreter **link = &released;
    while (*link && ((*link)->parent != getpid() || (path && !text_equal((*link)->path, path)))) {
        link = &(*link)->next;
    }
    interpreter *found = *link;
    if (found) {
        *link = found->next;
    }
    pthread_mutex_unlock(&released_lock);
    return found;
}

interpreter *interpreter_acquire(const language *spoken, const char *path, failure *why)
{
    for (interpreter *found; (found = take_released(path)); dismiss(found)) {
        if (!has_ended(found)) {
            return found;
        }
    }
    return start(spoken, path, why);
}

void interpreter_release(interpreter *self)
{
    if (self) {
        pthread_mutex_lock(&released_lock);
        self->next = released;
        released = self;
        pthread_mutex_unlock(&released_lock);
    }
}

void interpreters_close(void)
{
    for (interpreter *found; (found = take_released(NULL));) {
        dismiss(found);
    }
}

static bool fail_ended(interpreter *self, failure *why)
{
    const language *spoken = self->spoken;
    await_end(self);
    if (WIFEXITED(self->status) && WEXITSTATUS(self->status) == NOT_STARTED) {
        return fail_work(why, "cannot run %s; install %s, or name its program in %s",
                         program_of(spoken), spoken->name, spoken->variable);
    }
    return fail_work(why, "%s %s", spoken->name, process_ending(self->status).text);
}

static bool transfer(interpreter *self, bool writing, char *bytes, size_t size, failure *why)
{
    struct pollfd pipe = {.fd = writing ? self->requests[1] : self->replies,
                          .events = writing ? POLLOUT : POLLIN};
    while (size > 0 && self->pid > 0) {
        const ssize_t moved = writing ? write(pipe.fd, bytes, size) : read(pipe.fd, bytes, size);
        if (moved > 0) {
            bytes += moved;
            size -= (size_t)moved;
        } else if (moved == 0 || (errno != EAGAIN && errno != EINTR) ||
                   (poll(&pipe, 1, POLL_MILLISECONDS) == 0 && has_ended(self))) {
            break;
        }
    }
    return size == 0 || fail_ended(self, why);
}

bool interpreter_write(interpreter *self, const void *bytes, size_t size, failure *why)
{
    return transfer(self, true, (char *)bytes, size, why);
}

bool interpreter_read(interpreter *self, void *bytes, size_t size, failure *why)
{
    return transfer(self, false, bytes, size, why);
}
