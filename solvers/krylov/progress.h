/* The step counts and the residual history of one solve. */
#ifndef SOLVERS_KRYLOV_PROGRESS_H
#define SOLVERS_KRYLOV_PROGRESS_H

#include <fnls/fnls.h>

#include <stdbool.h>

typedef struct progress {
    size_t iterations, max_iterations;
    double rhs_norm;
    double *history; /* iterations + 1 relative residuals */
    size_t capacity;
    bool lost_orthogonality;
} progress;

fnls_status progress_init(progress *self);
void progress_release(progress *self);

void progress_start(progress *self, size_t max_iterations, double rhs_norm, double residual_norm);

/* Counts one step. */
fnls_status progress_step(progress *self, double residual_norm);

/* The norm of the method's own residual after the last step. */
static inline double progress_latest(const progress *self)
{
    return self->history[self->iterations] * self->rhs_norm;
}

static inline bool progress_exhausted(const progress *self)
{
    return self->iterations >= self->max_iterations;
}

#endif
