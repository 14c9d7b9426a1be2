/* The inside of a march, for this folder alone. */
#ifndef PROBLEMS_MARCH_INSIDE_H
#define PROBLEMS_MARCH_INSIDE_H

#include "problems/march/march.h"
#include "problems/schemes/scheme.h"

#include <string.h>

/* Checkpoints do not hold it: a resumed march looks again. */
typedef struct grid_verdict {
    size_t level; /* that was last looked at */
    bool coarse;
    size_t coarse_level;
    const char *cut_off; /* the component whose initial data reach the walls, or NULL */
} grid_verdict;

struct fnls_march {
    problem *owned; /* NULL if the problem is the caller's */
    stepper work;
    const char *choices[MARCH_RULES];
    const char *solver;
    fnls_options options;
    bool prepared;
    watch watch;
    march_notes notes; /* but for those that the stepper and the watch keep */
    grid_verdict grid;
    invariants now;
    bool now_known;
    char sentence[ERROR_LENGTH]; /* the latest warning */
};

static inline const scheme *march_scheme(const fnls_march *self)
{
    return scheme_named(self->choices[CHOICE_SCHEME]);
}

/* Whether the choice has been made, and is `name`. */
static inline bool march_chose(const fnls_march *self, size_t choice, const char *name)
{
    return self->choices[choice] && strcmp(self->choices[choice], name) == 0;
}

/* Writes `sentence`. */
bool march_describe_spurious_mode(fnls_march *self, size_t level);

#endif
