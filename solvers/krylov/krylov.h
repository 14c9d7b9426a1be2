/* An iteration that sees a system only through vectors and callbacks. It never judges its own
 * result: the solver recomputes the residual, and asks again. */
#ifndef SOLVERS_KRYLOV_KRYLOV_H
#define SOLVERS_KRYLOV_KRYLOV_H

#include "solvers/base/options.h"
#include "solvers/krylov/progress.h"

typedef struct linear_system {
    size_t size;
    /* z = P^-1 r; NULL without a preconditioner, and z is then r itself. */
    fnls_status (*precondition)(void *context, const fnls_complex *r, fnls_complex *z);
    /* w = A z. The r that z came from may give a short cut; it is NULL for any other z. */
    void (*multiply)(void *context, const fnls_complex *r, const fnls_complex *z, fnls_complex *w);
    void *context;
    /* Real arithmetic takes the inner product Re(x* y), and so works on the real block system. */
    const fnls_options *options;
} linear_system;

/* What is asked: A u = rhs, until the residual's norm is at most `target`. */
typedef struct attempt {
    const fnls_complex *rhs;
    double rhs_norm; /* positive */
    double target;
} attempt;

typedef struct krylov_kind {
    size_t state_size; /* work space that starts zeroed, grows on use, and is kept */
    /* Writes u from a zero start. Ends early when the steps run out or rounding takes over. */
    fnls_status (*solve)(void *state, const linear_system *system, const attempt *goal,
                         progress *steps, fnls_complex *u);
    void (*destroy)(void *state); /* optional */
} krylov_kind;

#endif
