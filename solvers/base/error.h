/* Records the cause of a failure for fnls_last_error. */
#ifndef SOLVERS_BASE_ERROR_H
#define SOLVERS_BASE_ERROR_H

#include <fnls/fnls.h>

enum { ERROR_LENGTH = 512 };

__attribute__((format(printf, 1, 2))) void error_describe(const char *format, ...);

/* A macro, so that static analysis sees which status is returned. */
#define error_raise(status, ...) (error_describe(__VA_ARGS__), (status))

/* "unknown `kind` 'name'; the choices are ...", from a function that lists the names. */
void error_describe_unknown(const char *kind, const char *name, const char *(*name_at)(size_t));

/* Returns from the calling function unless `call` gives FNLS_OK. */
#define TRY(call)                                                                                  \
    do {                                                                                           \
        const fnls_status try_status = (call);                                                     \
        if (try_status != FNLS_OK) {                                                               \
            return try_status;                                                                     \
        }                                                                                          \
    } while (0)

#endif
