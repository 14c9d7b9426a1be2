/* The history of a march: a file that only grows, with a row for each level from 1 and a snapshot
 * after every `every`-th. Memory does not grow with the run, and nothing is written twice. */
#ifndef HARNESS_STUDIES_SIMULATE_HISTORY_H
#define HARNESS_STUDIES_SIMULATE_HISTORY_H

#include "harness/support/failure.h"
#include "problems/march.h"

#include <stdint.h>
#include <stdio.h>

typedef struct history_row {
    invariants conserved;
    double iterations[MAX_COMPONENTS];
} history_row;

/* How far the file reaches, and what it then holds. */
typedef struct history_mark {
    uint64_t bytes;
    uint64_t digest;
} history_mark;

typedef struct history {
    FILE *stream; /* NULL if none is kept */
    char *path;   /* for messages */
    const problem *source;
    size_t every; /* 0 for no snapshots */
    history_mark end;
} history;

/* Set `source` and `every` first. Opens and locks the file, and changes nothing in it. */
bool history_open(history *self, const char *path, failure *why);

/* The same for a file that vanishes with the process, on the disk that `beside` is on. */
bool history_open_temporary(history *self, const char *beside, failure *why);

void history_close(history *self);

/* Whether the file still begins with what it held at `mark`. */
bool history_reaches(history *self, history_mark mark);

/* Drops what came after `mark`, and appends from there on. */
bool history_cut(history *self, history_mark mark, failure *why);

/* Adds the level at which `marching` stands. */
bool history_append(history *self, const history_row *row, const march *marching, failure *why);

/* Flushes the file to the disk. */
bool history_sync(history *self, failure *why);

/* `row` is NULL at level 0; `snapshot` is NULL between snapshots. */
typedef bool (*history_visitor)(void *context, size_t level, const history_row *row,
                                const fnls_complex *const snapshot[], failure *why);

/* Visits the levels from 0 to that of `marching`, the last of which always has a snapshot. */
bool history_replay(history *self, const march *marching, history_visitor visit, void *context,
                    failure *why);

#endif
