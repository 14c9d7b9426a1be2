#include "harness/commands/papers.h"

/* X(name) stands for `const paper name_paper`. */
#define PAPERS(X) X(cheng_yang)

#define DECLARE(name) extern const paper name##_paper;
#define ADDRESS(name) &name##_paper,

PAPERS(DECLARE)
static const paper *const papers[] = {PAPERS(ADDRESS) NULL};

const paper *paper_at(size_t index)
{
    return papers[index];
}

const experiment *any_experiment_at(size_t index)
{
    for (size_t p = 0; paper_at(p); p++) {
        for (const experiment *const *at = paper_at(p)->experiments; *at; at++) {
            if (index-- == 0) {
                return *at;
            }
        }
    }
    return NULL;
}
