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

static verdict compared(double left, wording words, double right)
{
    tally cases = NO_CASES;
    tally_compare(&cases, left, words, right);
    return verdict_of_tendency(cases);
}

static void each_wording_has_one_factor(void **state)
{
    (void)state;
    assert_int_equal(compared(8, MORE, 7), VERDICT_REPRODUCED);
    assert_int_equal(compared(7, MORE, 7), VERDICT_NOT_REPRODUCED);
    assert_int_equal(compared(15, LITTLE_MORE, 10), VERDICT_REPRODUCED);
    assert_int_equal(compared(16, LITTLE_MORE, 10), VERDICT_NOT_REPRODUCED);
    assert_int_equal(compared(20, MUCH_MORE, 10), VERDICT_NOT_REPRODUCED);
    assert_int_equal(compared(21, MUCH_MORE, 10), VERDICT_REPRODUCED);
    assert_int_equal(compared(10, TEN_TIMES, 1), VERDICT_NOT_REPRODUCED);
    assert_int_equal(compared(INFINITY, TEN_TIMES, 1), VERDICT_REPRODUCED);
    for (wording words = MORE; words <= TEN_TIMES; words++) {
        assert_int_equal(compared(INFINITY, words, INFINITY), VERDICT_NOT_REPRODUCED);
        assert_int_equal(compared(NAN, words, 1), VERDICT_NOT_RUN);
        assert_int_equal(compared(INFINITY, words, NAN), VERDICT_NOT_RUN);
    }
}

static void only_a_tendency_can_be_close(void **state)
{
    (void)state;
    assert_int_equal(verdict_of_tendency((tally){.held = 20, .tried = 20}), VERDICT_REPRODUCED);
    assert_int_equal(verdict_of_tendency((tally){.held = 15, .tried = 20}), VERDICT_CLOSE);
    assert_int_equal(verdict_of_tendency((tally){.held = 14, .tried = 20}), VERDICT_NOT_REPRODUCED);
    assert_int_equal(verdict_of_law((tally){.held = 20, .tried = 20}), VERDICT_REPRODUCED);
    assert_int_equal(verdict_of_law((tally){.held = 999, .tried = 1000}), VERDICT_NOT_REPRODUCED);
}

static void a_part_of_the_cases_gives_no_verdict(void **state)
{
    (void)state;
    tally cases = NO_CASES, same = NO_CASES;
    match numbers = NO_MATCH;
    interval range = NO_INTERVAL;
    assert_int_equal(verdict_of_law(cases), VERDICT_NOT_RUN);
    assert_int_equal(verdict_of_match(numbers), VERDICT_NOT_RUN);
    const double values[] = {7, NAN, 7};
    for (size_t k = 0; k < 3; k++) {
        tally_add(&cases, values[k], true);
        match_add(&numbers, values[k], 7);
        interval_include(&range, values[k]);
        assert_int_equal(verdict_of_law(cases), k ? VERDICT_NOT_RUN : VERDICT_REPRODUCED);
        assert_int_equal(verdict_of_match(numbers), k ? VERDICT_NOT_RUN : VERDICT_REPRODUCED);
    }
    tally_same(&same, range);
    assert_int_equal(verdict_of_tendency(same), VERDICT_NOT_RUN);
    assert_string_equal(range_text(range).text, "not run");
    assert_string_equal(tally_text(cases).text, "2 of 2 (1 not run)");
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
        cmocka_unit_test(each_wording_has_one_factor),
        cmocka_unit_test(only_a_tendency_can_be_close),
        cmocka_unit_test(a_part_of_the_cases_gives_no_verdict),
        cmocka_unit_test(not_run_differs_from_not_converged),
        cmocka_unit_test(each_system_of_a_scan_has_its_own_best_omega),
        cmocka_unit_test(html_marks_verdicts_and_keeps_text_as_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
