/* What every solver in the registry must do. */
#include "solvers/methods/catalogue.h"
#include "tests/support/dense.h"

#include <float.h>
#include <math.h>
#include <string.h>

static solver_choice choice_of(void **state)
{
    const solver_traits *traits = solver_traits_of(*state);
    /* The stationary iteration contracts by sigma(omega), which is near 1 for a small omega. */
    return (solver_choice){.name = traits->name,
                           .tolerance = 1e-10,
                           .omega = traits->stationary ? 4 : 0,
                           .max_iterations = traits->stationary ? 1e5 : 0};
}

/* No singular value of A is below 1, so the error is at most the residual. */
static fnls_result assert_solves(solver_choice choice, const test_system *system)
{
    fnls_complex u[MAX_DENSE];
    fnls_complex reference[MAX_DENSE];
    const fnls_result result = solve_once(choice, system, NULL, u);
    solve_by_lu(system, reference);
    assert_string_equal(fnls_stop_name(result.stop), "converged");
    assert_at_most(result.residual, choice.tolerance);
    assert_at_most(fabs(dense_residual(system, u) - result.residual), 1e-13);
    assert_at_most(relative_error(system->size, u, reference), 1e3 * choice.tolerance);
    return result;
}

static void agrees_with_lu_on_random_systems(void **state)
{
    solver_choice choice = choice_of(state);
    random_seed(3);
    for (size_t trial = 0; trial < 40; trial++) {
        const test_system system = random_system(1 + (size_t)(40 * (random_real() + 1)));
        choice.arithmetic = trial % 2 ? "real" : "complex";
        assert_solves(choice, &system);
    }
}

static void takes_tiny_odd_and_prime_sizes_with_every_circulant(void **state)
{
    const size_t sizes[] = {1, 2, 3, 9, 13, 47};
    solver_choice choice = choice_of(state);
    random_seed(4);
    for (size_t i = 0; (choice.circulant = fnls_circulant_name(i)); i++) {
        for (size_t k = 0; k < ARRAY_LENGTH(sizes); k++) {
            const test_system system = fractional_system(sizes[k], 1.6, 2);
            assert_solves(choice, &system);
        }
    }
}

static void takes_no_step_for_a_zero_rhs_or_an_exact_guess(void **state)
{
    test_system system = random_system(20);
    fnls_complex exact[MAX_DENSE];
    fnls_complex u[MAX_DENSE];
    solve_by_lu(&system, exact);
    fnls_result result = solve_once(choice_of(state), &system, exact, u);
    assert_int_equal(result.iterations, 0);
    assert_int_equal(result.stop, FNLS_STOP_CONVERGED);
    assert_memory_equal(u, exact, system.size * sizeof *u);

    memset(system.rhs, 0, sizeof system.rhs);
    result = solve_once(choice_of(state), &system, u, u);
    assert_int_equal(result.iterations, 0);
    assert_int_equal(result.stop, FNLS_STOP_CONVERGED);
    assert_true(result.residual == 0);
    assert_memory_equal(u, system.rhs, system.size * sizeof *u);
}

static void gains_from_a_good_guess_and_survives_a_wild_one(void **state)
{
    const test_system system = fractional_system(60, 1.5, 3);
    fnls_complex u[MAX_DENSE];
    const fnls_result cold = solve_once(choice_of(state), &system, NULL, u);
    u[7].re += 1e-7;
    const fnls_result warm = solve_once(choice_of(state), &system, u, u);
    assert_true(warm.iterations < cold.iterations || cold.iterations == 0);
    assert_at_most(dense_residual(&system, u), 1.01e-10);
    u[7].re = 1e300;
    assert_int_equal(solve_once(choice_of(state), &system, u, u).iterations, cold.iterations);
    assert_at_most(dense_residual(&system, u), 1.01e-10);
}

static void ends_when_the_krylov_space_closes(void **state)
{
    const bool stationary = solver_traits_of(*state)->stationary;
    test_system system = {.size = 12};
    fnls_complex u[MAX_DENSE];
    random_vector(system.size, system.rhs);
    fnls_result result = solve_once(choice_of(state), &system, NULL, u);
    /* Only dncb is not exact here: it leaves one complex eigenvalue, and its conjugate. */
    assert_true(stationary || result.iterations <= (strcmp(*state, "dncb") == 0 ? 2 : 1));
    for (size_t j = 0; j < system.size; j++) {
        assert_at_most(cabs(as_complex(u[j]) + I * as_complex(system.rhs[j])),
                       stationary ? 1e-9 : 1e-14);
    }
    /* Two distinct eigenvalues, and their conjugates in real arithmetic. */
    system.column[0] = 3;
    for (size_t j = 0; j < system.size; j++) {
        system.diagonal[j] = j % 2 ? 0.5 : -1;
    }
    result = assert_solves(choice_of(state), &system);
    assert_true(stationary || (result.iterations <= 4 && result.residual < 1e-14));
}

static void takes_singular_t_and_wide_d(void **state)
{
    random_seed(5);
    test_system system = random_system(24);
    for (size_t j = 0; j < system.size; j++) {
        system.column[j] = 0.25; /* rank one */
    }
    assert_solves(choice_of(state), &system);
    /* dncb divides by D on the far side of its circulant, and so loses the digits that D spans. */
    for (int decades = 4; decades <= (strcmp(*state, "dncb") == 0 ? 4 : 12); decades += 4) {
        system = random_system(24);
        for (size_t j = 0; j < system.size; j++) {
            system.diagonal[j] = (j % 2 ? 1 : -1) * pow(10, decades * random_real());
        }
        assert_solves(choice_of(state), &system);
    }
}

static void takes_a_periodic_t(void **state)
{
    for (size_t size = 96; size <= 97; size++) {
        test_system system = fractional_system(size, 1.5, 3);
        for (size_t k = 1; 2 * k < size; k++) {
            system.column[size - k] = system.column[k];
        }
        assert_solves(choice_of(state), &system);
        memset(system.diagonal, 0, sizeof system.diagonal);
        const size_t steps = assert_solves(choice_of(state), &system).iterations;
        assert_true(strcmp(*state, "fast") != 0 || steps == 1);
    }
}

static void is_indifferent_to_the_scale_of_b(void **state)
{
    const double scales[] = {1e-305, 1e-200, 1e-155, 1e-59, 1e59, 1e155, 1e200, 1e308};
    random_seed(6);
    const test_system system = fractional_system(40, 1.7, 1);
    fnls_complex reference[MAX_DENSE];
    const fnls_result expected = solve_once(choice_of(state), &system, NULL, reference);
    for (size_t i = 0; i < ARRAY_LENGTH(scales); i++) {
        test_system scaled = system;
        fnls_complex u[MAX_DENSE];
        for (size_t j = 0; j < system.size; j++) {
            scaled.rhs[j] = from_complex(scales[i] * as_complex(system.rhs[j]));
        }
        const fnls_result result = solve_once(choice_of(state), &scaled, NULL, u);
        assert_int_equal(result.stop, FNLS_STOP_CONVERGED);
        assert_int_equal(result.iterations, expected.iterations);
        for (size_t j = 0; j < system.size; j++) {
            u[j] = from_complex(as_complex(u[j]) / scales[i]);
        }
        assert_at_most(relative_error(system.size, u, reference), 1e-11);
    }
}

static void does_not_claim_digits_that_subnormals_lack(void **state)
{
    test_system system = random_system(10);
    fnls_complex u[MAX_DENSE];
    for (size_t j = 0; j < system.size; j++) {
        system.rhs[j] = (fnls_complex){1000 * DBL_TRUE_MIN, 0};
    }
    const fnls_result result = solve_once(choice_of(state), &system, NULL, u);
    assert_int_equal(result.stop, FNLS_STOP_ROUNDING_FLOOR);
    assert_true(result.residual > 1e-6 && result.residual < 1e-2);
}

static void stops_promptly_at_the_rounding_floor(void **state)
{
    random_seed(7);
    const test_system system = fractional_system(100, 1.5, 2);
    solver_choice choice = choice_of(state);
    const size_t ordinary = assert_solves(choice, &system).iterations;
    fnls_complex u[MAX_DENSE];
    choice.tolerance = 1e-30;
    const fnls_result result = solve_once(choice, &system, NULL, u);
    assert_int_equal(result.stop, FNLS_STOP_ROUNDING_FLOOR);
    assert_at_most(dense_residual(&system, u), 5e-15);
    assert_in_range(result.iterations, ordinary, 3 * ordinary);
}

/* Cut off at any step, a solve that more steps would improve must not blame rounding. */
static void blames_rounding_only_if_more_steps_would_not_help(void **state)
{
    const test_system system = fractional_system(40, 2, 4);
    solver_choice choice = choice_of(state);
    fnls_complex u[MAX_DENSE];
    choice.tolerance = 1e-30;
    const fnls_result best = solve_once(choice, &system, NULL, u);
    for (size_t limit = 1; limit < best.iterations; limit += 1 + best.iterations / 100) {
        choice.max_iterations = (double)limit;
        const fnls_result cut = solve_once(choice, &system, NULL, u);
        assert_int_equal(cut.stop, FNLS_STOP_MAX_ITERATIONS);
    }
    assert_int_equal(best.stop, FNLS_STOP_ROUNDING_FLOOR);
}

static void keeps_to_the_step_limit_and_records_a_history(void **state)
{
    const test_system system = random_system(50);
    solver_choice choice = choice_of(state);
    choice.max_iterations = 3;
    fnls_complex u[MAX_DENSE];
    fnls_solver *solver = make_solver(choice, system.size, system.column);
    assert_ok(fnls_solve(solver, system.diagonal, system.rhs, NULL, u));
    const fnls_result *result = fnls_solver_result(solver);
    assert_true(result->history[0] == 1);
    if (!solver_traits_of(*state)->direct) {
        assert_int_equal(result->stop, FNLS_STOP_MAX_ITERATIONS);
        assert_int_equal(result->iterations, 3);
        assert_at_most(fabs(result->history[3] - dense_residual(&system, u)), 1e-12);
    }
    fnls_solver_free(solver);
}

static void refuses_nan_and_infinity(void **state)
{
    const double poisons[] = {NAN, INFINITY, -INFINITY};
    const char *const causes[] = {"diagonal", "right-hand side", "guess"};
    for (size_t i = 0; i < 9; i++) {
        test_system system = random_system(37);
        fnls_complex u[MAX_DENSE] = {{0}};
        fnls_solver *solver = make_solver(choice_of(state), system.size, system.column);
        double *const places[] = {&system.diagonal[36], &system.rhs[0].im, &u[20].re};
        *places[i / 3] = system.column[5] = poisons[i % 3];
        assert_int_equal(fnls_solve(solver, system.diagonal, system.rhs, u, u),
                         FNLS_ERROR_ARGUMENT);
        assert_non_null(strstr(fnls_last_error(), causes[i / 3]));
        fnls_solver_free(solver);
        assert_int_equal(try_solver(&solver, choice_of(state), system.size, system.column),
                         FNLS_ERROR_ARGUMENT);
    }
}

static void stops_when_overflow_arises(void **state)
{
    test_system system = random_system(16);
    fnls_complex u[MAX_DENSE];
    for (size_t j = 0; j < system.size; j++) {
        system.column[j] = DBL_MAX / (double)(j + 1);
    }
    const fnls_result result = solve_once(choice_of(state), &system, NULL, u);
    assert_int_equal(result.stop, FNLS_STOP_NOT_FINITE);
    assert_in_range(result.iterations, 0, 1);
}

int main(void)
{
    int failures = 0;
    for (size_t i = 0; fnls_solver_name(i); i++) {
        void *name = (void *)fnls_solver_name(i);
        const struct CMUnitTest tests[] = {
            cmocka_unit_test_prestate(agrees_with_lu_on_random_systems, name),
            cmocka_unit_test_prestate(takes_tiny_odd_and_prime_sizes_with_every_circulant, name),
            cmocka_unit_test_prestate(takes_no_step_for_a_zero_rhs_or_an_exact_guess, name),
            cmocka_unit_test_prestate(gains_from_a_good_guess_and_survives_a_wild_one, name),
            cmocka_unit_test_prestate(ends_when_the_krylov_space_closes, name),
            cmocka_unit_test_prestate(takes_singular_t_and_wide_d, name),
            cmocka_unit_test_prestate(takes_a_periodic_t, name),
            cmocka_unit_test_prestate(is_indifferent_to_the_scale_of_b, name),
            cmocka_unit_test_prestate(does_not_claim_digits_that_subnormals_lack, name),
            cmocka_unit_test_prestate(stops_promptly_at_the_rounding_floor, name),
            cmocka_unit_test_prestate(blames_rounding_only_if_more_steps_would_not_help, name),
            cmocka_unit_test_prestate(keeps_to_the_step_limit_and_records_a_history, name),
            cmocka_unit_test_prestate(refuses_nan_and_infinity, name),
            cmocka_unit_test_prestate(stops_when_overflow_arises, name),
        };
        print_message("solver %s\n", fnls_solver_name(i));
        failures += cmocka_run_group_tests_name(name, tests, NULL, NULL);
    }
    return failures != 0;
}
