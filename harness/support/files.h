/* Files and folders. A reader never sees a half-written file. */
#ifndef HARNESS_SUPPORT_FILES_H
#define HARNESS_SUPPORT_FILES_H

#include "harness/support/failure.h"

#include <stdint.h>
#include <stdio.h>

/* Creates a folder and its parents. */
bool folder_create(const char *path, failure *why);

/* `path` as seen from any working folder; release with free. */
char *path_absolute(const char *path);

/* Makes a file's folder the working folder, so that paths written in the file hold as they are.
 * Returns the file's absolute path, or NULL; release with free. */
char *folder_enter_of(const char *path, failure *why);

/* A hidden name beside `path` that no other process uses; release with free. */
char *file_draft_path(const char *path);

/* Whether a name comes from that call, in a process that is not running on this host. */
bool file_draft_is_orphaned(const char *name);

/* Moves a finished draft to `path`, after flushing it to the disk. Removes it on failure. */
bool file_publish(const char *draft, const char *path, failure *why);

/* Write to `stream`, then call output_close: only then does `path` change. */
typedef struct output_file {
    FILE *stream;
    char *path;
    char *draft; /* NULL for a device or a pipe, which is written directly */
} output_file;

bool output_open(output_file *file, const char *path, failure *why);
bool output_close(output_file *file, failure *why);

/* In place of output_close: leaves `path` as it was. */
void output_discard(output_file *file);

/* Tries `path`, if not NULL, so that long work does not end in a file that cannot be written.
 * Also removes what killed runs left of that file. */
bool output_possible(const char *path, failure *why);

/* The whole file with a NUL after it; release with free. Refuses more than `limit` bytes. */
char *file_read(const char *path, size_t limit, size_t *size, failure *why);

/* A 64-bit FNV-1a digest, to notice change or damage. Chain calls through `digest`. */
#define DIGEST_START UINT64_C(0xcbf29ce484222325)
uint64_t digest_bytes(uint64_t digest, const void *bytes, size_t size);
bool digest_file(const char *path, uint64_t *digest, failure *why);

/* A file that comes with the program, by its path in the source tree, such as "plots/style.gp".
 * It is in the installed data folder if there is one, else in the source tree. Release with free.
 */
char *data_path(const char *relative);

#endif
