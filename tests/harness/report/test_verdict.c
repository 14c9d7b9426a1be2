/* The rules for verdicts, and how missing results are shown. */
#include "harness/paper/counts.h"
#include "harness/report/cells.h"
#include "harness/report/html.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

static void numbers_agree_within_five_percent_or_a_factor(void **state)
{
    (void)state;
    assert_int_equal(verdict_of_number(105, 100), VERDICT_REPRODUCED);
    assert_int_equal(verdict_of_number(95, 100), VERDICT_REPRODUCED);
    assert_int_equal(verdict_of_number(106, 100), VERDICT_CLOSE);
    assert_int_equal(verdict_of_number(150, 100), VERDICT_CLOSE);
    assert_int_equal(verdict_of_number(67, 100), VERDICT_CLOSE);
    assert_int_equal(verdict_of_number(151, 100), VERDICT_NOT_REPRODUCED);
    assert_int_equal(verdict_of_number(66, 100), VERDICT_NOT_REPRODUCED);
}

static void no_convergence_agrees_only_with_itself(void **state)
{
    (void)state;
    assert_int_equal(verdict_of_number(INFINITY, INFINITY), VERDICT_REPRODUCED);
    assert_int_equal(verdict_of_number(INFINITY, 4696), VERDICT_NOT_REPRODUCED);
    assert_int_equal(verdict_of_number(5900, INFINITY), VERDICT_NOT_REPRODUCED);
    assert_int_equal(verdict_of_number(NAN, INFINITY), VERDICT_NOT_RUN);
    assert_false(almost_the_same((interval){INFINITY, INFINITY}));
}

static void errors_are_judged_by_magnitude(void **state)
{
    (void)state;
    assert_int_equal(verdict_of_error(0, 1e-14), VERDICT_REPRODUCED);
    assert_int_equal(verdict_of_error(9e-14, 1e-14), VERDICT_REPRODUCED);
    assert_int_equal(verdict_of_error(2e-13, 1e-14), VERDICT_CLOSE);
    assert_int_equal(verdict_of_error(2e-12, 1e-14), VERDICT_NOT_REPRODUCED);
    assert_int_equal(verdict_of_error(NAN, 1e-14), VERDICT_NOT_RUN);
}

static void intervals_are_close_if_they_meet(void **state)
{
    (void)state;
    const interval listed = {0.4, 0.8};
    assert_int_equal(verdict_of_interval((interval){0.41, 0.81}, listed), VERDICT_REPRODUCED);
    assert_int_equal(verdict_of_interval((interval){0.8, 3}, listed), VERDICT_CLOSE);
    assert_int_equal(verdict_of_interval((interval){0.81, 3}, listed), VERDICT_NOT_REPRODUCED);
    assert_int_equal(verdict_of_interval((interval){0.1, 0.39}, listed), VERDICT_NOT_REPRODUCED);
    assert_int_equal(verdict_of_interval(NO_INTERVAL, listed), VERDICT_NOT_RUN);
}

static void statements_must_hold_in_every_case(void **state)
{
    (void)state;
    assert_int_equal(verdict_of_statement(20, 20), VERDICT_REPRODUCED);
    assert_int_equal(verdict_of_statement(19, 20), VERDICT_CLOSE);
    assert_int_equal(verdict_of_statement(15, 20), VERDICT_CLOSE);
    assert_int_equal(verdict_of_statement(14, 20), VERDICT_NOT_REPRODUCED);
    assert_int_equal(verdict_of_statement(0, 0), VERDICT_NOT_RUN);
    assert_true(almost_the_same((interval){7, 14}));
    assert_false(almost_the_same((interval){7, 15}));
    assert_int_equal(verdict_worst(VERDICT_CLOSE, VERDICT_REPRODUCED), VERDICT_CLOSE);
    assert_int_equal(verdict_worst(VERDICT_REPRODUCED, VERDICT_NOT_RUN), VERDICT_NOT_RUN);
}

static void not_run_differs_from_not_converged(void **state)
{
    (void)state;
    json_t *stopped =
        json_pack("{sb si sf}", "converged", 0, "iterations", 3000, "solve_seconds", 1.0);
    assert_string_equal(measured_text(effort_of(stopped).steps, PLAIN).text, "not converged");
    assert_string_equal(status_text(effort_of(stopped).seconds), "not-converged");
    assert_string_equal(measured_text(effort_of(NULL).steps, PLAIN).text, "not run");
    assert_string_equal(status_text(effort_of(NULL).seconds), "not-run");
    json_decref(stopped);
}

static void each_system_of_a_scan_has_its_own_best_omega(void **state)
{
    (void)state;
    json_t *omegas = json_pack("[fff]", 0.1, 0.2, 0.3);
    json_t *results =
        json_pack("{s[{s[nii]}{s[iii]}]}", "systems", "iterations", 5, 6, "iterations", 9, 8, 7);
    omega_scan scan = {omegas, results};
    assert_true(scan_fewest_steps(scan) == 5 + 7);
    assert_true(scan_steps(scan, 0.2) == 5 + 8);
    assert_true(isinf(scan_steps(scan, 0.1)));
    assert_true(isnan(scan_steps(scan, 0.4)));
    assert_true(isnan(scan_fewest_steps((omega_scan){omegas, NULL})));
    json_decref(results);
    json_decref(omegas);
}

static void html_marks_verdicts_and_keeps_text_as_text(void **state)
{
    (void)state;
    failure why;
    char *page = html_page("| a | b | c |\n|---|---|---|\n| <script> | not reproduced | closed |\n",
                           "", ".", &why);
    assert_non_null(strstr(page, "<td>&lt;script&gt;</td>"));
    assert_non_null(strstr(page, "<td data-verdict=\"not reproduced\">not reproduced</td>"));
    assert_non_null(strstr(page, "<td>closed</td>"));
    free(page);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_agree_within_five_percent_or_a_factor),
        cmocka_unit_test(no_convergence_agrees_only_with_itself),
        cmocka_unit_test(errors_are_judged_by_magnitude),
        cmocka_unit_test(intervals_are_close_if_they_meet),
        cmocka_unit_test(statements_must_hold_in_every_case),
        cmocka_unit_test(not_run_differs_from_not_converged),
        cmocka_unit_test(each_system_of_a_scan_has_its_own_best_omega),
        cmocka_unit_test(html_marks_verdicts_and_keeps_text_as_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
