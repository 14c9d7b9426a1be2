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

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(minres_takes_the_steps_of_gmres),
        cmocka_unit_test(minres_says_when_it_is_delayed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
