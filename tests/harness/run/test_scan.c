/* A search for the best omega must find what the whole scan finds. */
#include "harness/run/best_omega.h"
#include "harness/run/settings/settings.h"
#include "harness/run/task.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>

#include <cmocka.h>

static json_t *scanned(const json_t *settings, const char *goal)
{
    json_auto_t *own = json_deep_copy(settings);
    json_object_set_new(own, "best-of", json_string(goal));
    json_t *results = json_object();
    failure why;
    if (!settings_complete(own, &why) || !scan_task.run(own, results, &why)) {
        fail_msg("%s", why.message);
    }
    return results;
}

/* Takes over `settings`. Returns the omegas that the search did not try. */
static size_t assert_same_best(json_t *settings, const char *goal, size_t component)
{
    failure why;
    json_t *omegas = settings_parse_list("omega", "0.05:0.15:3", &why);
    json_object_set_new(settings, "omegas", omegas);
    json_auto_t *whole = scanned(settings, NULL);
    json_auto_t *search = scanned(settings, goal);
    const best_omega expected = best_omega_of(omegas, whole, component);
    const best_omega found = best_omega_of(omegas, search, component);
    assert_true(expected.found);
    assert_int_equal(found.iterations, expected.iterations);
    assert_string_equal(best_omega_text(&found).text, best_omega_text(&expected).text);
    assert_int_equal(settings_count(whole, "skipped"), 0);
    assert_false(json_equal(json_object_get(whole, "systems"), json_object_get(search, "systems")));
    json_decref(settings);
    return settings_count(search, "skipped");
}

static json_t *coupled(double tolerance)
{
    return json_pack("{ss si sf ss sf}", "problem", "cnls", "points", 300, "rho", 30.0, "solver",
                     "cnas", "tol", tolerance);
}

static void short_solves_are_cut_but_all_tried(void **state)
{
    (void)state;
    assert_int_equal(assert_same_best(coupled(1e-6), "each", 0), 0);
    assert_int_equal(assert_same_best(coupled(1e-10), "each", 1), 0);
    assert_int_equal(assert_same_best(coupled(1e-6), "sum", ALL_SYSTEMS), 0);
}

static void long_solves_are_bracketed(void **state)
{
    (void)state;
    json_t *settings = json_pack("{sf si sf ss ss}", "alpha", 1.9, "points", 800, "tau", 0.3,
                                 "solver", "cnas", "circulant", "superoptimal");
    assert_true(assert_same_best(settings, "sum", ALL_SYSTEMS) > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(short_solves_are_cut_but_all_tried),
        cmocka_unit_test(long_solves_are_bracketed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
