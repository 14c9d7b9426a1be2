/* An interpreter in a process of its own, so that its crash, its output and its global lock touch
 * nothing else. It reads from descriptor 3 and writes to descriptor 4, and whatever it prints goes
 * to standard error. */
#ifndef HARNESS_RUN_SCRIPTS_INTERPRETER_H
#define HARNESS_RUN_SCRIPTS_INTERPRETER_H

#include "harness/support/failure.h"

typedef struct language {
    const char *extension;
    const char *name;
    const char *variable; /* of the environment: names a program to use in place of `program` */
    const char *program;
    const char *flags[4];  /* end with NULL */
    const char *path_flag; /* if the host's folder must be named too: the flag for that */
    const char *host;      /* the script that calls the user's functions */
} language;

/* By the file's extension; NULL if it is no script. */
const language *language_of(const char *path);

typedef struct interpreter interpreter;

/* One that hosts the script at the absolute `path`, which must outlive it. A start takes tenths of
 * a second, so it is one that was released, if possible. Any thread may call these two. */
interpreter *interpreter_acquire(const language *spoken, const char *path, failure *why);
void interpreter_release(interpreter *self);

/* Both fail, now and from then on, if the process has ended. */
bool interpreter_write(interpreter *self, const void *bytes, size_t size, failure *why);
bool interpreter_read(interpreter *self, void *bytes, size_t size, failure *why);

/* Ends the process at once, and whatever it has started. */
void interpreter_kill(interpreter *self);

/* Lets the released ones finish, and waits for them. It runs at exit, but not at _exit. */
void interpreters_close(void);

#endif
