/* The public march, used as a client of the library would. */
#include "tests/support/marching.h"

#include <math.h>
#include <string.h>

enum { POINTS = 63 };

static const double walls[] = {-20, 20};

static void assert_refused(fnls_status status, const char *cause)
{
    assert_int_equal(status, FNLS_ERROR_ARGUMENT);
    if (!strstr(fnls_last_error(), cause)) {
        fail_msg("'%s' does not say '%s'", fnls_last_error(), cause);
    }
}

static fnls_march *builtin(const char *name)
{
    fnls_march *march = NULL;
    assert_ok(fnls_march_create_builtin(&march, name, 1, (size_t[]){POINTS}));
    return march;
}

static void arrays_march_as_the_builtin_problem_does(void **state)
{
    (void)state;
    fnls_march *named = builtin("cnls");
    fnls_complex u[2][POINTS];
    for (size_t c = 0; c < 2; c++) {
        memcpy(u[c], fnls_march_values(named, c), sizeof u[c]);
    }
    fnls_march *own = NULL;
    assert_ok(fnls_march_create(&own, 1, (size_t[]){POINTS}, walls, NULL, u[0], u[1]));
    memset(u, 0, sizeof u);
    const double energy = number_of(own, "energy");
    assert_ok(fnls_march_set_number(own, "tau", 0.02));
    assert_ok(fnls_march_set_number(own, "alpha", 1.9));
    assert_ok(fnls_march_set_number(named, "alpha", 1.9));
    assert_true(number_of(own, "energy") > 1.1 * energy);
    take_steps(own, (march_solver){.name = "cnas"}, 5);
    take_steps(named, (march_solver){.name = "cnas"}, 5);
    assert_memory_equal(fnls_march_values(own, 1), fnls_march_values(named, 1), sizeof u[1]);
    assert_true(number_of(own, "time") == 5 * 0.02 && number_of(own, "right") == 20);
    assert_true(number_of(own, "points-x") == POINTS && number_of(own, "components") == 2);
    fnls_march_free(own);
    fnls_march_free(named);
}

static void the_next_level_solves_the_system(void **state)
{
    (void)state;
    fnls_march *march = builtin("cnls");
    test_system system = {.size = POINTS};
    assert_refused(fnls_march_system(march, 1, system.column, system.diagonal, system.rhs),
                   "take a step");
    assert_ok(fnls_march_step(march));
    assert_ok(fnls_march_system(march, 1, system.column, system.diagonal, system.rhs));
    fnls_complex v[POINTS];
    solve_once((solver_choice){.name = "ge"}, &system, NULL, v);
    take_steps(march, (march_solver){.name = "fast", .tolerance = 1e-13}, 1);
    assert_at_most(relative_error(POINTS, fnls_march_values(march, 1), v), 1e-12);
    fnls_march_free(march);
}

static void bad_data_are_refused(void **state)
{
    (void)state;
    fnls_march *march = NULL;
    const fnls_complex u[] = {{1, 0}, {NAN, 0}};
    const size_t one[] = {1, 1, 1, 1};
    assert_refused(fnls_march_create(&march, 1, (size_t[]){2}, walls, NULL, u, NULL), "NaN");
    assert_refused(fnls_march_create(&march, 1, one, walls, &u[1].re, u, NULL), "NaN");
    assert_refused(fnls_march_create(&march, 1, one, (double[]){1, 0}, NULL, u, NULL), "width");
    assert_refused(fnls_march_create(&march, 1, (size_t[]){0}, walls, NULL, u, NULL), "points");
    assert_refused(fnls_march_create(&march, 0, NULL, walls, NULL, u, NULL), "axes");
    assert_refused(fnls_march_create(&march, 4, one, walls, NULL, u, NULL), "axes");
    assert_refused(fnls_march_create(&march, 1, one, walls, NULL, NULL, NULL), "NULL");
    assert_refused(fnls_march_create_builtin(&march, "kdv", 0, NULL), "dnls, cnls");
    assert_refused(fnls_march_create_builtin(&march, "dnls", 2, one), "dnls has 1");
    assert_null(march);
    assert_refused(fnls_march_step(NULL), "NULL");
    fnls_march_free(NULL);
}

static void bad_names_and_values_change_nothing(void **state)
{
    (void)state;
    fnls_march *march = builtin("dnls");
    double value = 0;
    assert_refused(fnls_march_set_number(march, "alpha", 2.5), "(0, 2]");
    assert_refused(fnls_march_set_number(march, "rho", NAN), "finite");
    assert_refused(fnls_march_set_number(march, "level", 3), "alpha, gamma");
    assert_refused(fnls_march_set_text(march, "scheme", "euler"), "licd");
    assert_refused(fnls_march_set_text(march, "colour", "red"), "scheme");
    assert_refused(fnls_march_set_solver(march, "lu", NULL), "cnas");
    assert_refused(fnls_march_set_solver(march, NULL, NULL), "cnas");
    assert_refused(fnls_march_get_number(march, "mass-v", &value), "mass-v");
    assert_refused(fnls_march_get_number(march, "top", &value), "top");
    assert_null(fnls_march_values(march, 1));
    assert_ok(fnls_march_step(march));
    assert_refused(fnls_march_set_number(march, "tau", 1), "before the first step");
    assert_refused(fnls_march_set_text(march, "scheme", "licd"), "before the first step");
    assert_true(number_of(march, "alpha") == 1.5 && number_of(march, "tau") == 0.01);
    fnls_march_free(march);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arrays_march_as_the_builtin_problem_does),
        cmocka_unit_test(the_next_level_solves_the_system),
        cmocka_unit_test(bad_data_are_refused),
        cmocka_unit_test(bad_names_and_values_change_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
