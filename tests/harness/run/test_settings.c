#include "harness/run/settings/settings.h"
#include "harness/run/task.h"
#include "harness/support/allocate.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

static json_t *completed(const char *text)
{
    json_t *settings = json_loads(text, 0, NULL);
    failure why;
    assert_true(settings_complete(settings, &why));
    return settings;
}

static void lists_hold_clean_values(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"alpha", "1.1:0.2:1.9, 2", "[1.1, 1.3, 1.5, 1.7, 1.9, 2.0]"},
        {"rho", "-0.3:0.1:0.15", "[-0.3, -0.2, -0.1, 0.0, 0.1]"},
        {"tol", "3e-20:-1e-20:1e-20", "[3e-20, 2e-20, 1e-20]"},
        {"points", "800:800:2400", "[800, 1600, 2400]"},
        {"omega", "optimal,1", "[\"optimal\", 1.0]"},
        {"tau", "1/100, 2^-3, 1d-3/2", "[0.01, 0.125, 0.0005]"},
        {"tau", "1/4:1/4:1/2", "[0.25, 0.5]"},
        {"alpha", "1.5:0.1:1.5", "[1.5]"},
        {"problem", "CNLS", "[\"cnls\"]"},
        {"arithmetic", "all", "[\"real\", \"complex\"]"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        failure why;
        json_t *list = settings_parse_list(cases[i][0], cases[i][1], &why);
        json_t *expected = json_loads(cases[i][2], 0, NULL);
        assert_true(json_equal(list, expected));
        json_decref(expected);
        json_decref(list);
    }
}

static void bad_lists_name_the_cause(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"omega", "1:2", "three numbers"}, {"omega", "1:1:2:3", "three numbers"},
        {"omega", "1:0:2", "must lead"},   {"omega", "2:1:1", "must lead"},
        {"omega", "1:1e-300:2", "limit"},  {"omega", "1,,2", "not ''"},
        {"alpha", "1.5:0.3:2.1", "'2.1'"}, {"points", "1:0.5:2", "whole number"},
        {"omega", "all", "optimal or"},    {"colour", "red", "no setting"},
        {"rho", "1-5", "not '1-5'"},       {"points", "16*8", "not '16*8'"},
        {"rho", "0,05", "decimal point"},  {"points", "100:800:100", "low:step:high"},
        {"tau", "1/0", "not '1/0'"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        failure why;
        assert_null(settings_parse_list(cases[i][0], cases[i][1], &why));
        assert_non_null(strstr(why.message, cases[i][2]));
    }
}

static void equal_work_has_equal_settings(void **state)
{
    (void)state;
    json_t *plain = completed("{\"repeat\": 3}");
    json_t *wordy = completed("{\"repeat\": 3, \"problem\": \"dnls\", \"rho\": 2, \"beta\": 5,"
                              " \"points\": 800.0, \"omega\": 3, \"planning\": \"estimate\"}");
    assert_true(json_equal(plain, wordy));
    failure why;
    assert_true(settings_complete(wordy, &why));
    assert_true(json_equal(plain, wordy));
    assert_int_equal(settings_count(plain, "repeat"), 3);
    json_decref(wordy);
    json_decref(plain);
}

/* The "systems" of a task's results. */
static json_t *run_task(const task *work, const char *text)
{
    json_t *settings = completed(text);
    json_t *results = json_object();
    failure why;
    assert_true(work->run(settings, results, &why));
    json_t *systems = json_incref(json_object_get(results, "systems"));
    json_decref(results);
    json_decref(settings);
    return systems;
}

#define COUPLED "\"problem\": \"cnls\", \"solver\": \"cnas\", \"alpha\": 1.9, "

static void a_scan_agrees_with_solves_at_an_omega_for_each_component(void **state)
{
    (void)state;
    json_t *scans = run_task(&scan_task, "{" COUPLED "\"omegas\": [0.5, 0.01]}");
    json_t *solves = run_task(&solve_task, "{" COUPLED "\"omega\": [0.5, 0.01]}");
    size_t steps[2];
    for (size_t c = 0; c < 2; c++) {
        const json_t *counts = json_object_get(json_array_get(scans, c), "iterations");
        steps[c] = settings_count(json_array_get(solves, c), "iterations");
        assert_int_equal(json_integer_value(json_array_get(counts, c)), steps[c]);
    }
    assert_true(steps[0] < steps[1]);
    json_decref(solves);
    json_decref(scans);
}

static void tasks_mark_what_did_not_converge(void **state)
{
    (void)state;
    json_t *scans = run_task(&scan_task, "{" COUPLED "\"max-iter\": 1, \"omegas\": [0.5]}");
    const json_t *counts = json_object_get(json_array_get(scans, 1), "iterations");
    assert_true(json_is_null(json_array_get(counts, 0)));
    json_t *solves = run_task(&solve_task, "{" COUPLED "\"max-iter\": 1, \"give-up\": true}");
    assert_int_equal(json_array_size(solves), 1);
    json_decref(solves);
    json_decref(scans);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lists_hold_clean_values),
        cmocka_unit_test(bad_lists_name_the_cause),
        cmocka_unit_test(equal_work_has_equal_settings),
        cmocka_unit_test(a_scan_agrees_with_solves_at_an_omega_for_each_component),
        cmocka_unit_test(tasks_mark_what_did_not_converge),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
