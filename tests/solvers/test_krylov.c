/* The Krylov methods against each other. */
#include "tests/support/dense.h"

#include <math.h>
#include <stdlib.h>

/* The second difference times mu, with a smooth bump in D and a random b. */
static fnls_result solve_long(solver_choice choice, size_t size, double mu, double spike)
{
    double *column = calloc(2 * size, sizeof *column);
    double *diagonal = column + size;
    fnls_complex *rhs = calloc(2 * size, sizeof *rhs);
    column[0] = 2 * mu;
    column[1] = -mu;
    for (size_t j = 0; j < size; j++) {
        diagonal[j] = 0.04 * sin(M_PI * (double)j / (double)size);
    }
    diagonal[size / 2] += spike;
    random_seed(11);
    random_vector(size, rhs);
    fnls_solver *solver = make_solver(choice, size, column);
    assert_ok(fnls_solve(solver, diagonal, rhs, NULL, rhs + size));
    const fnls_result result = *fnls_solver_result(solver);
    assert_int_equal(result.stop, FNLS_STOP_CONVERGED);
    fnls_solver_free(solver);
    free(column);
    free(rhs);
    return result;
}

static void minres_takes_the_steps_of_gmres(void **state)
{
    (void)state;
    for (int real = 0; real < 2; real++) {
        solver_choice choice = {"gmres", .arithmetic = real ? "real" : "complex"};
        const fnls_result full = solve_long(choice, 2000, 5, 0);
        choice.name = "minres";
        const fnls_result brief = solve_long(choice, 2000, 5, 0);
        assert_true(full.iterations > 30);
        assert_int_equal(brief.iterations, full.iterations);
        assert_at_most(fabs(brief.residual / full.residual - 1), 1e-6);
        assert_false(brief.lost_orthogonality);
    }
}

/* An eigenvalue far from the rest converges early, and then comes back again and again. */
static void minres_says_when_it_is_delayed(void **state)
{
    (void)state;
    for (int real = 0; real < 2; real++) {
        solver_choice choice = {"gmres", .arithmetic = real ? "real" : "complex"};
        const fnls_result full = solve_long(choice, 2000, 5, 1000);
        choice.name = "minres";
        const fnls_result brief = solve_long(choice, 2000, 5, 1000);
        assert_true(brief.iterations > full.iterations);
        assert_true(brief.lost_orthogonality);
        assert_false(full.lost_orthogonality);
    }
}

/* Restarting loses nothing before the first restart, and can only cost steps after it. */
static void restarted_gmres_follows_full_gmres_for_one_cycle(void **state)
{
    (void)state;
    random_seed(12);
    const test_system system = fractional_system(90, 1.7, 3);
    fnls_complex u[MAX_DENSE];
    solver_choice choice = {"gmres", .tolerance = 1e-10};
    fnls_solver *full = make_solver(choice, system.size, system.column);
    assert_ok(fnls_solve(full, system.diagonal, system.rhs, NULL, u));
    choice.restart = 5;
    fnls_solver *restarted = make_solver(choice, system.size, system.column);
    assert_ok(fnls_solve(restarted, system.diagonal, system.rhs, NULL, u));
    const fnls_result *best = fnls_solver_result(full);
    const fnls_result *cycles = fnls_solver_result(restarted);
    assert_at_most(dense_residual(&system, u), 1.01e-10);
    assert_true(cycles->iterations > best->iterations);
    assert_memory_equal(cycles->history, best->history, 6 * sizeof(double));
    assert_true(cycles->history[6] > best->history[6]);

    /* The second cycle is a first one from where the first ended. */
    const double after_two = cycles->history[10];
    choice = (solver_choice){"gmres", .max_iterations = 5};
    solve_once(choice, &system, NULL, u);
    assert_at_most(fabs(solve_once(choice, &system, u, u).residual / after_two - 1), 1e-10);
    fnls_solver_free(full);
    fnls_solver_free(restarted);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(minres_takes_the_steps_of_gmres),
        cmocka_unit_test(minres_says_when_it_is_delayed),
        cmocka_unit_test(restarted_gmres_follows_full_gmres_for_one_cycle),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
