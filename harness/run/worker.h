/* One case in a process of its own, so that a crash costs that case and no other. */
#ifndef HARNESS_RUN_WORKER_H
#define HARNESS_RUN_WORKER_H

#include "harness/run/task.h"

#include <glib.h>
#include <sys/types.h>

typedef struct worker {
    pid_t pid; /* 0 when idle */
    int pipe;  /* poll this */
    GString *answer;
} worker;

bool worker_start(worker *self, const task *work, const json_t *settings, size_t threads,
                  failure *why);

/* Takes what the pipe holds. False at its end. */
bool worker_receive(worker *self);

/* After the end of the pipe: a new object with "results" or "error". `starved` tells whether the
 * case failed in a way that more memory might cure. */
json_t *worker_finish(worker *self, bool *starved);

/* Ends the process, if there is one, and discards its work. */
void worker_abandon(worker *self);

#endif
