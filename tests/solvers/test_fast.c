/* What fast chooses, and the bound that stands for its residual in a march. */
#include "problems/fractional.h"
#include "solvers/methods/solver.h"
#include "tests/support/dense.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_POINTS = 40000 };

static double column[MOST_POINTS], diagonal[MOST_POINTS];
static fnls_complex rhs[MOST_POINTS], u[MOST_POINTS], product[MOST_POINTS], other[MOST_POINTS];

typedef enum profile { BUMP, TRAP, NOISE } profile;

/* On a box of width 40, with D of the given profile and height, and a smooth b. */
static void fill(grid_shape shape, double alpha, laplacian_kind laplacian, profile kind,
                 double height)
{
    problem_parameters p = {.lower = {-20, -20, -20},
                            .upper = {20, 20, 20},
                            .alpha = alpha,
                            .gamma = 1,
                            .tau = 0.05,
                            .laplacian = laplacian};
    problem_set_shape(&p, shape);
    assert_ok(fractional_column(&p, column));
    for (size_t j = 0; j < p.points; j++) {
        double x[FNLS_MAX_DIMENSIONS] = {0};
        problem_position(&p, j, x);
        const double r = hypot(hypot(x[0], x[1]), x[2]);
        diagonal[j] = height * (kind == BUMP   ? pow(cosh(r), -2)
                                : kind == TRAP ? r * r / 400
                                               : random_real());
        rhs[j] = from_complex(cexp(2 * I * x[0]) / cosh(r / 3));
    }
}

static fnls_result solve_with(const char *name, grid_shape shape, size_t most_steps)
{
    fnls_solver *solver =
        make_solver((solver_choice){name, .arithmetic = "complex", .tolerance = 1e-8,
                                    .max_iterations = (double)most_steps, .shape = shape},
                    0, column);
    assert_ok(fnls_solve(solver, diagonal, rhs, NULL, u));
    const fnls_result result = *fnls_solver_result(solver);
    fnls_solver_free(solver);
    return result;
}

/* Steps stand in for time. Those of `interpolated` cost as much as fast's dearest, and those of
 * `tau` as much as its cheapest but for the diagonal's. */
static void no_other_solver_takes_far_fewer_steps(void **state)
{
    (void)state;
    const grid_shape shapes[] = {{1, {150}}, {1, {2000}}, {2, {40, 50}}};
    const double heights[] = {0.05, -1, 3, -30};
    random_seed(31);
    for (size_t i = 0; i < ARRAY_LENGTH(shapes) * 3 * ARRAY_LENGTH(heights); i++) {
        const grid_shape shape = shapes[i / 12];
        fill(shape, 1.7, i % 2 ? LAPLACIAN_RIESZ : LAPLACIAN_ISOTROPIC, (profile)(i / 4 % 3),
             heights[i % 4]);
        const fnls_result fast = solve_with("fast", shape, 3000);
        assert_int_equal(fast.stop, FNLS_STOP_CONVERGED);
        const bool cheap = strcmp(fast.strategy, "diagonal") == 0;
        const size_t far_fewer = fast.iterations / (cheap ? 3 : 2);
        for (size_t rival = 0; rival < 2 && far_fewer > 1; rival++) {
            assert_int_equal(solve_with(rival ? "tau" : "interpolated", shape, far_fewer - 1).stop,
                             FNLS_STOP_MAX_ITERATIONS);
        }
    }
}

static void the_choice_is_named(void **state)
{
    (void)state;
    const struct {
        grid_shape shape;
        laplacian_kind laplacian;
        double depth;
        const char *strategy;
    } cases[] = {{{1, {2000}}, LAPLACIAN_RIESZ, 0.1, "sine transform"},
                 {{1, {2000}}, LAPLACIAN_RIESZ, 80, "interpolated inverse"},
                 {{1, {30}}, LAPLACIAN_RIESZ, 80, "diagonal"},
                 {{2, {90, 80}}, LAPLACIAN_RIESZ, 0.1, "exact inverse"},
                 {{2, {90, 80}}, LAPLACIAN_ISOTROPIC, 0.1, "sine transform"}};
    for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
        fill(cases[i].shape, 1.7, cases[i].laplacian, TRAP, -cases[i].depth);
        const fnls_result result = solve_with("fast", cases[i].shape, 16);
        assert_int_equal(result.stop, FNLS_STOP_CONVERGED);
        assert_string_equal(result.strategy, cases[i].strategy);
    }
    assert_null(solve_with("tau", cases[0].shape, 1).strategy);
}

/* With D = 0 and T of norm 1e8, a sine mode's residual shows any leak into the rough modes. */
static void the_sine_transform_stays_accurate_for_a_large_t(void **state)
{
    (void)state;
    const size_t size = 4096;
    fill(shape_line(size), 2, LAPLACIAN_RIESZ, BUMP, 0);
    column[1] = -(column[0] = 5e7) / 2;
    for (size_t j = 0; j < size; j++) {
        rhs[j] = from_complex(sin(M_PI * ((double)j + 0.5) / (double)size));
    }
    fnls_solver *solver = make_solver((solver_choice){.name = "fast"}, size, column);
    assert_ok(fnls_precondition(solver, diagonal, rhs, u));
    assert_ok(fnls_multiply(solver, diagonal, u, other));
    assert_at_most(relative_error(size - 2, other + 1, rhs + 1), 1e-6);
    fnls_solver_free(solver);
}

/* |b - Au| / |b| and the error of the product that the solve left, by a solver of another kind. */
static double recompute(grid_shape shape, double *product_error)
{
    const size_t size = shape_size(shape);
    fnls_solver *plain = make_solver((solver_choice){"minres", .shape = shape}, 0, column);
    assert_ok(fnls_multiply(plain, NULL, u, other));
    for (size_t j = 0; j < size; j++) {
        other[j] = from_complex(as_complex(other[j]) - as_complex(product[j]) + as_complex(rhs[j]));
    }
    *product_error = relative_error(size, other, rhs);
    assert_ok(fnls_multiply(plain, diagonal, u, other));
    fnls_solver_free(plain);
    return relative_error(size, other, rhs);
}

/* Returns how many of the residuals were bounds. The hints and the later right-hand sides are
 * noise, and the last of these sit on a wall, where the rough inverse is worst. */
static size_t check_bounds(grid_shape shape)
{
    const size_t size = shape_size(shape);
    fnls_solver *solver = make_solver((solver_choice){"fast", .shape = shape}, 0, column);
    assert_ok(solver_prepare_march(solver));
    size_t bounded = 0;
    for (size_t trial = 0; trial < 8; trial++) {
        const double tolerance = pow(10, -4 - 2 * (double)(trial % 4));
        if (trial >= 3) {
            random_vector(size, rhs);
            memset(rhs + 2, 0, trial >= 6 ? (size - 2) * sizeof *rhs : 0);
        }
        random_vector(size, u);
        assert_ok(solver_run(solver, &(solve_request){diagonal, rhs, .hint = u, .solution = u,
                                                      .product = product, .tolerance = tolerance}));
        const fnls_result *result = fnls_solver_result(solver);
        double product_error = 0;
        const double residual = recompute(shape, &product_error);
        assert_true(stop_is_success(result->stop));
        assert_true(result->stop != FNLS_STOP_CONVERGED || result->residual <= tolerance);
        assert_at_most(residual, result->residual * (1 + 1e-3));
        assert_at_most(product_error, tolerance / 16);
        bounded += product_error > 0;
    }
    fnls_solver_free(solver);
    return bounded;
}

static void the_reported_residual_is_never_below_the_true_one(void **state)
{
    (void)state;
    const grid_shape shapes[] = {{1, {20011}},   {1, {64}},       {2, {33, 40}},
                                 {2, {61, 157}}, {2, {210, 160}}, {3, {9, 10, 11}}};
    random_seed(32);
    for (size_t i = 0; i < ARRAY_LENGTH(shapes); i++) {
        fill(shapes[i], 2, LAPLACIAN_RIESZ, NOISE, 0.1);
        assert_true(check_bounds(shapes[i]) > 0);
        /* An indefinite T, and a D far from zero. */
        fill(shapes[i], 0.6, LAPLACIAN_RIESZ, BUMP, 0.2);
        column[0] = 0;
        for (size_t j = 0; j < shape_size(shapes[i]); j++) {
            diagonal[j] += shapes[i].dimensions > 1 ? -7 : 0;
        }
        assert_true(check_bounds(shapes[i]) > 0);
    }
    fill(shapes[2], 1.5, LAPLACIAN_ISOTROPIC, BUMP, 0.1);
    assert_int_equal(check_bounds(shapes[2]), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_other_solver_takes_far_fewer_steps),
        cmocka_unit_test(the_choice_is_named),
        cmocka_unit_test(the_sine_transform_stays_accurate_for_a_large_t),
        cmocka_unit_test(the_reported_residual_is_never_below_the_true_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
