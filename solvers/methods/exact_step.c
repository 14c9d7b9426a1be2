/* The quickest way through a march that we know. G = iI - T is inverted exactly, once. Cheap sweeps
 * sharpen the march's prediction h; then u = G^-1 (b - D h) leaves the residual D (h - u), and the
 * Krylov method on I + D G^-1 removes what is left of that with no product with T. */
#include "solvers/base/arithmetic.h"
#include "solvers/base/error.h"
#include "solvers/base/memory.h"
#include "solvers/base/vector.h"
#include "solvers/methods/method.h"
#include "solvers/preconditioners/resolvent.h"
#include "solvers/preconditioners/toeplitz_inverse.h"

#include <float.h>

enum { MAX_SWEEPS = 3 };

typedef struct exact_step {
    resolvent rough; /* its transforms serve the exact inverse too */
    toeplitz_inverse inverse;
    fnls_complex *sharpened[2];
} exact_step;

void exact_step_free(exact_step *self)
{
    if (self) {
        resolvent_release(&self->rough);
        toeplitz_inverse_release(&self->inverse);
        memory_free(self->sharpened[0]);
        memory_free(self->sharpened[1]);
    }
    memory_free(self);
}

/* The first column of G^-1 is the solver's own answer for b = e_1 and D = 0, the zeros of b. */
static fnls_status set_up(exact_step *self, fnls_solver *solver)
{
    TRY(resolvent_init_quickest(&self->rough, &solver->matrix));
    TRY(memory_ensure_vector(&self->sharpened[0], solver->size));
    TRY(memory_ensure_vector(&self->sharpened[1], solver->size));
    self->sharpened[0][0].re = 1;
    TRY(solver_run(solver, &(solve_request){.diagonal = as_reals(self->sharpened[0]) + 1,
                                            .rhs = self->sharpened[0],
                                            .solution = self->sharpened[1],
                                            .tolerance = 4 * DBL_EPSILON,
                                            .max_iterations = 200}));
    return toeplitz_inverse_init(&self->inverse, &self->rough.space, self->sharpened[1]);
}

fnls_status solver_prepare_march(fnls_solver *self)
{
    if (self->exact_step || !self->method->traits.predicts || self->matrix.shape.dimensions > 1) {
        return FNLS_OK;
    }
    exact_step *made = memory_allocate(1, sizeof *made);
    const fnls_status status = made ? set_up(made, self) : FNLS_ERROR_MEMORY;
    if (status == FNLS_OK) {
        self->exact_step = made;
    } else {
        exact_step_free(made);
    }
    return status;
}

/* y = x + sign D z */
VECTORISED static void add_diagonal_term(size_t size, const fnls_complex *x, double sign,
                                         const double *d, const fnls_complex *z,
                                         fnls_complex *restrict y)
{
    for (size_t j = 0; j < size; j++) {
        y[j] = c_add(x[j], c_scale(sign * d[j], z[j]));
    }
}

/* r = D (before - after), and returns its norm. */
VECTORISED static double diagonal_defect(size_t size, const double *d, const fnls_complex *before,
                                         const fnls_complex *after, fnls_complex *r)
{
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (size_t j = 0; j < size; j++) {
        const double re = d[j] * (before[j].re - after[j].re);
        const double im = d[j] * (before[j].im - after[j].im);
        r[j].re = re;
        r[j].im = im;
        sum += re * re + im * im;
    }
    return sqrt(sum);
}

static fnls_status invert(void *context, const fnls_complex *r, fnls_complex *z)
{
    exact_step *self = ((fnls_solver *)context)->exact_step;
    toeplitz_inverse_apply(&self->inverse, &self->rough.space, r, z);
    return FNLS_OK;
}

/* z = G^-1 r, and so A z = r + D z. */
static void multiply(void *context, const fnls_complex *r, const fnls_complex *z, fnls_complex *w)
{
    const fnls_solver *solver = context;
    add_diagonal_term(solver->size, r, 1, solver->inverse.diagonal, z, w);
}

/* Improves the hint by sweeps h <- G^-1 (b - D h) with the sine transform for G^-1, at a third of
 * the cost. Only D h matters, and the transform errs only at the walls, where D is seldom large.
 * Each sweep gains a factor |D| or better, so they end when the exact step can finish the work. */
static const fnls_complex *sharpen(fnls_solver *solver, const attempt *goal,
                                   const fnls_complex *hint)
{
    exact_step *self = solver->exact_step;
    const double *diagonal = solver->inverse.diagonal;
    const double gain = solver->inverse.diagonal_norm;
    double previous = INFINITY;
    for (size_t sweep = 0; sweep < MAX_SWEEPS && gain < 0.5; sweep++) {
        fnls_complex *next = self->sharpened[sweep % 2];
        add_diagonal_term(solver->size, goal->rhs, -1, diagonal, hint, solver->residual);
        resolvent_apply(&self->rough, 0, solver->residual, next);
        const double defect = diagonal_defect(solver->size, diagonal, hint, next, solver->residual);
        solver->inverse.inner_steps++;
        hint = next;
        if (gain * defect <= goal->target || defect > previous / 4) {
            break;
        }
        previous = defect;
    }
    return hint;
}

fnls_status exact_step_solve(fnls_solver *self, const attempt *goal, const fnls_complex *hint,
                             fnls_complex *u)
{
    const size_t size = self->size;
    hint = sharpen(self, goal, hint);
    add_diagonal_term(size, goal->rhs, -1, self->inverse.diagonal, hint, u);
    TRY(invert(self, u, u));
    const double norm = diagonal_defect(size, self->inverse.diagonal, hint, u, self->residual);
    TRY(progress_step(&self->progress, norm));
    if (norm > goal->target) {
        const linear_system system = {size, invert, multiply, self, &self->options};
        const attempt rest = {self->residual, norm, goal->target};
        fnls_complex *correction = self->exact_step->sharpened[0];
        TRY(self->method->krylov->solve(self->krylov, &system, &rest, &self->progress, correction));
        vector_add(size, c_make(1, 0), correction, u);
    }
    return FNLS_OK;
}
