/* Other processes. Nothing goes through a shell, and no child outlives this process. */
#ifndef HARNESS_SUPPORT_PROCESS_H
#define HARNESS_SUPPORT_PROCESS_H

#include "harness/support/failure.h"
#include "harness/support/text.h"

#include <sys/types.h>

typedef struct process_request {
    const char *const *arguments;   /* ends with NULL; the first is looked up in PATH */
    const char *folder;             /* where it runs; NULL for here */
    const char *const *environment; /* "NAME=value" additions that end with NULL; or NULL */
    bool keeps_input;               /* it gets our standard input, in place of none */
} process_request;

typedef struct process_result {
    bool started;      /* false if, say, the program is not installed */
    char *output;      /* standard output */
    size_t peak_bytes; /* the most resident memory of any child so far, at least the caller's */
} process_result;

/* Runs a program to its end. True if it exited with 0; otherwise the message quotes
 * the end of its standard error. Call process_result_free in either case. */
bool process_run(const process_request *request, process_result *result, failure *why);
void process_result_free(process_result *result);

/* fork, with a child that is killed when this process ends. */
pid_t process_fork(void);

/* "exited with code 3" or "was ended by signal 9 (Killed)", for a status from waitpid. */
short_text process_ending(int status);

/* The cores that this process may run on. */
size_t usable_cores(void);

#endif
