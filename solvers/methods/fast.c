/* The quickest way that we know, with nothing to tune.
 *
 * One solve: complex GMRES with the half-point sine preconditioner, which needs no set-up FFT,
 * or with T. Chan's circulant if T is nearly periodic.
 * A march: G = iI - T is inverted exactly, once. Cheap sweeps sharpen the march's prediction h;
 * then u = G^-1 (b - D h) leaves the residual D (h - u), and GMRES on I + D G^-1 removes what is
 * left of that with no product with T. */
#include "solvers/base/arithmetic.h"
#include "solvers/base/error.h"
#include "solvers/base/memory.h"
#include "solvers/base/vector.h"
#include "solvers/methods/solver.h"
#include "solvers/preconditioners/circulant_inverse.h"
#include "solvers/preconditioners/half_sine.h"
#include "solvers/preconditioners/toeplitz_inverse.h"

#include <float.h>

enum { MAX_SWEEPS = 3 };

typedef struct state {
    double toeplitz_diagonal; /* t_0 */
    bool diagonal_dominates, periodic;
    half_sine sine;
    convolution circulant; /* in place of the sine transform, for a periodic T */
    toeplitz_inverse inverse;
    fnls_complex *sharpened[2];
} state;

/* Compares the squared Frobenius distances from T to its nearest circulant and to the sine matrix.
 * They are about equal if t decays; if it wraps around, the sine matrix is far off. */
static bool is_nearly_periodic(size_t size, const double *t)
{
    double to_circulant = 0;
    double to_sine = 0;
    for (size_t k = 1; k < size; k++) {
        const double gap = t[k] - t[size - k];
        to_circulant += (double)k * (double)(size - k) * gap * gap;
        to_sine += 2 * (double)k * t[k] * t[k];
    }
    return to_circulant < (double)size * to_sine / 4;
}

static fnls_status create(fnls_solver *solver, const double *column)
{
    state *self = solver->state;
    self->toeplitz_diagonal = column[0];
    self->periodic = is_nearly_periodic(solver->size, column);
    return self->periodic ? circulant_inverse_init(&self->circulant, &solver->toeplitz.fourier,
                                                   "tchan", column, c_make(0, 1), c_make(-1, 0))
                          : half_sine_init(&self->sine, &solver->toeplitz);
}

/* z = G^-1 r, roughly, at two FFTs. */
static void invert_roughly(fnls_solver *solver, const fnls_complex *r, fnls_complex *z)
{
    const state *self = solver->state;
    if (self->periodic) {
        convolution_apply(&self->circulant, &solver->toeplitz.fourier, r, z);
    } else {
        half_sine_apply(&self->sine, &solver->toeplitz.fourier, r, z);
    }
}

/* Whichever of T and D is inverted, the other's norm bounds the spectrum that GMRES meets. */
static fnls_status update(fnls_solver *solver)
{
    state *self = solver->state;
    self->diagonal_dominates = solver->diagonal_norm > solver->toeplitz.norm;
    return FNLS_OK;
}

static fnls_status precondition(fnls_solver *solver, const fnls_complex *r, fnls_complex *z)
{
    const state *self = solver->state;
    if (self->diagonal_dominates) {
        vector_divide_shifted(solver->size, solver->diagonal, c_make(-self->toeplitz_diagonal, 1),
                              r, z);
    } else {
        invert_roughly(solver, r, z);
    }
    return FNLS_OK;
}

/* The first column of G^-1 is this solver's own answer for D = 0 and b = e_1. */
static fnls_status prepare_march(fnls_solver *solver)
{
    state *self = solver->state;
    const size_t size = solver->size;
    TRY(memory_ensure_vector(&self->sharpened[0], size));
    TRY(memory_ensure_vector(&self->sharpened[1], size));
    double *zeros = memory_allocate(size, sizeof *zeros);
    fnls_complex *unit = memory_allocate(size, sizeof *unit);
    fnls_complex *column = memory_allocate(size, sizeof *column);
    fnls_status status = FNLS_ERROR_MEMORY;
    if (zeros && unit && column) {
        unit[0].re = 1;
        status = solver_run(solver, &(solve_request){.diagonal = zeros,
                                                     .rhs = unit,
                                                     .solution = column,
                                                     .tolerance = 4 * DBL_EPSILON,
                                                     .max_iterations = 200});
    }
    if (status == FNLS_OK) {
        toeplitz_inverse_release(&self->inverse);
        status = toeplitz_inverse_init(&self->inverse, &solver->toeplitz.fourier, column);
    }
    memory_free(zeros);
    memory_free(unit);
    memory_free(column);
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

/* z = G^-1 v, and so A z = v + D z. */
static fnls_status invert_and_multiply(void *context, const fnls_complex *v, fnls_complex *z,
                                       fnls_complex *w)
{
    fnls_solver *solver = context;
    const state *self = solver->state;
    toeplitz_inverse_apply(&self->inverse, &solver->toeplitz.fourier, v, z);
    add_diagonal_term(solver->size, v, 1, solver->diagonal, z, w);
    return FNLS_OK;
}

/* Improves the hint by sweeps h <- G^-1 (b - D h) with the sine transform for G^-1, at a third of
 * the cost. Only D h matters, and the transform errs only at the walls, where D is seldom large.
 * Each sweep gains a factor |D| or better, so they end when the exact step can finish the work. */
static const fnls_complex *sharpen(fnls_solver *solver, const attempt *goal,
                                   const fnls_complex *hint)
{
    state *self = solver->state;
    const double gain = solver->diagonal_norm;
    double previous = INFINITY;
    for (size_t sweep = 0; sweep < MAX_SWEEPS && gain < 0.5; sweep++) {
        fnls_complex *next = self->sharpened[sweep % 2];
        add_diagonal_term(solver->size, goal->rhs, -1, solver->diagonal, hint, solver->residual);
        invert_roughly(solver, solver->residual, next);
        const double defect =
            diagonal_defect(solver->size, solver->diagonal, hint, next, solver->residual);
        solver->progress.inner_iterations++;
        hint = next;
        if (gain * defect <= goal->target || defect > previous / 4) {
            break;
        }
        previous = defect;
    }
    return hint;
}

static fnls_status solve_from_hint(fnls_solver *solver, const attempt *goal,
                                   const fnls_complex *hint, fnls_complex *u)
{
    const state *self = solver->state;
    const size_t size = solver->size;
    if (self->diagonal_dominates && solver->diagonal_norm > 1) {
        return solver_gmres(solver, goal, u);
    }
    hint = sharpen(solver, goal, hint);
    add_diagonal_term(size, goal->rhs, -1, solver->diagonal, hint, u);
    toeplitz_inverse_apply(&self->inverse, &solver->toeplitz.fourier, u, u);
    fnls_complex *rest = solver->residual;
    const double norm = diagonal_defect(size, solver->diagonal, hint, u, rest);
    TRY(progress_step(&solver->progress, norm));
    if (norm > goal->target) {
        const gmres_operator matrix = {
            .apply = invert_and_multiply, .context = solver, .preconditioned = true};
        TRY(gmres_solve(&solver->gmres, size, &matrix, &(attempt){rest, norm, goal->target},
                        &solver->progress, rest));
        vector_add(size, c_make(1, 0), rest, u);
    }
    return FNLS_OK;
}

static void destroy(fnls_solver *solver)
{
    state *self = solver->state;
    half_sine_release(&self->sine);
    convolution_release(&self->circulant);
    toeplitz_inverse_release(&self->inverse);
    memory_free(self->sharpened[0]);
    memory_free(self->sharpened[1]);
}

const method fast_method = {
    .traits = {.name = "fast",
               .summary = "the quickest here, with no parameter: sine transform or exact inverse"},
    .state_size = sizeof(state),
    .vectors = 11,
    .create = create,
    .update = update,
    .precondition = precondition,
    .prepare_march = prepare_march,
    .solve_from_hint = solve_from_hint,
    .destroy = destroy,
};
