/* Each test of a reader works in a folder of its own, under short file names. */
#ifndef TESTS_HARNESS_FILES_SCRATCH_H
#define TESTS_HARNESS_FILES_SCRATCH_H

#include "harness/support/text.h"

#include <ftw.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <cmocka.h>

static inline int scratch_enter(void **state)
{
    char *folder = text_format("%s/fnls-XXXXXX", P_tmpdir);
    *state = folder;
    return !mkdtemp(folder) || chdir(folder) != 0;
}

static inline int scratch_remove(const char *path, const struct stat *info, int kind,
                                 struct FTW *place)
{
    (void)info;
    (void)kind;
    (void)place;
    return remove(path);
}

static inline int scratch_leave(void **state)
{
    const int status = nftw(*state, scratch_remove, 4, FTW_DEPTH | FTW_PHYS);
    free(*state);
    return status;
}

static inline const char *write_bytes(const char *name, const char *bytes, size_t size)
{
    FILE *file = fopen(name, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
    return name;
}

static inline const char *write_text(const char *name, const char *text)
{
    return write_bytes(name, text, strlen(text));
}

/* A file that must be refused, and a part of the message. */
typedef struct refusal {
    const char *text, *message;
} refusal;

static inline void assert_refused(bool accepted, const failure *why, refusal expected)
{
    if (accepted || why->exit_code != EXIT_BAD_INPUT || !strstr(why->message, expected.message)) {
        fail_msg("\"%.200s\": expected \"%s\", got \"%s\"", expected.text, expected.message,
                 accepted ? "success" : why->message);
    }
}

#endif
