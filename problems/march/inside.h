/* The inside of a march, for this folder alone. */
#ifndef PROBLEMS_MARCH_INSIDE_H
#define PROBLEMS_MARCH_INSIDE_H

#include "problems/march/march.h"
#include "problems/schemes/scheme.h"

/* In the order of march_rule. */
enum { CHOICE_SCHEME, CHOICES };

struct fnls_march {
    problem *owned; /* NULL if the problem is the caller's */
    stepper work;
    const char *choices[CHOICES];
    const char *solver;
    fnls_options options;
    bool prepared;
    march_notes notes; /* but for the level, which is the stepper's */
    invariants now;
    bool now_known;
};

static inline const scheme *march_scheme(const fnls_march *self)
{
    return scheme_named(self->choices[CHOICE_SCHEME]);
}

#endif
