/* The measures of a wave, against solitons whose motion is known. */
#include "harness/paper/tasks/field.h"
#include "harness/paper/wave.h"
#include "harness/run/settings/settings.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>

#include <cmocka.h>

static json_t *classical_field(const char *problem_name, int steps)
{
    json_t *settings = json_pack("{ss sf si sf si}", "problem", problem_name, "alpha", 2.0,
                                 "points", 799, "tau", 0.01, "steps", steps);
    json_t *results = json_object();
    failure why;
    if (!settings_complete(settings, &why) || !field_task.run(settings, results, &why)) {
        fail_msg("%s", why.message);
    }
    json_decref(settings);
    return results;
}

static void soliton_keeps_its_shape_at_speed_four(void **state)
{
    (void)state;
    json_t *results = classical_field("dnls", 100);
    const wave found = wave_of(results);
    assert_float_equal(found.speed, 4, 0.05);
    assert_true(found.height_change < 0.02 && found.width_change < 0.03);
    assert_true(isinf(found.collision_time) && isinf(found.reflection_time));
    json_decref(results);
}

/* At speed 6 from x = -5 and 5, the waves meet at t = 5/6 and reach the walls at t = 25/6. */
static void coupled_waves_collide_and_reflect(void **state)
{
    (void)state;
    json_t *results = classical_field("cnls", 600);
    const wave found = wave_of(results);
    assert_float_equal(found.speed, 6, 0.15);
    assert_float_equal(found.collision_time, 5.0 / 6, 0.03);
    assert_float_equal(found.reflection_time, 25.0 / 6, 0.2);
    json_decref(results);
}

static double largest_error(const char *reference)
{
    json_t *settings = json_pack("{ss si si ss ss*}", "problem", "cnls", "points", 100, "steps", 50,
                                 "solver", "cnas", "reference", reference);
    json_t *results = json_object();
    failure why;
    if (!settings_complete(settings, &why) || !field_error_task.run(settings, results, &why)) {
        fail_msg("%s", why.message);
    }
    const double error = settings_number(results, "largest_error");
    json_decref(results);
    json_decref(settings);
    return error;
}

static void the_rounding_floor_is_as_good_a_reference_as_lu(void **state)
{
    (void)state;
    const double against_lu = largest_error(NULL);
    assert_true(against_lu > 1e-8);
    assert_true(fabs(largest_error("fast") - against_lu) < 1e-13);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(soliton_keeps_its_shape_at_speed_four),
        cmocka_unit_test(the_rounding_floor_is_as_good_a_reference_as_lu),
        cmocka_unit_test(coupled_waves_collide_and_reflect),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
