#include "harness/files/input/problem_file.h"
#include "harness/support/allocate.h"
#include "harness/support/limits.h"
#include "problems/builtin.h"
#include "tests/harness/files/scratch.h"

#include <math.h>
#include <sys/stat.h>

/* With 3 points the nodes are 1, 2 and 3. Further entries start on line 5. */
#define HEAD "[problem]\nleft = 0\nright = 4\nrho = -2\n"

/* `points` is 0 for the file's own. */
static problem *load(const char *path, size_t points, failure *why)
{
    problem_file *file = problem_file_read(path, why);
    if (!file) {
        return NULL;
    }
    problem_parameters parameters = problem_file_parameters(file);
    problem_set_shape(&parameters, shape_line(points ? points : parameters.points));
    problem *built = problem_file_build(file, &parameters, why);
    problem_file_free(file);
    return built;
}

static problem *must_load(const char *path, size_t points)
{
    failure why = {0};
    problem *built = load(path, points, &why);
    assert_string_equal(why.message, "");
    return allocated(built);
}

static void examples_equal_the_built_in_problems_bit_for_bit(void **state)
{
    (void)state;
    for (size_t i = 0; i < 4; i++) {
        const builtin_problem *builtin = builtin_problem_at(i / 2);
        const size_t points = i % 2 ? 799 : 0; /* 799 puts a node on 0, whose sign then counts */
        char *path = text_format("%s/examples/%s.ini", FNLS_SOURCE_DIR, builtin->name);
        problem *read = must_load(path, points);
        problem_parameters parameters = builtin->defaults;
        problem_set_shape(&parameters, shape_line(points ? points : parameters.points));
        problem *expected = NULL;
        assert_int_equal(builtin_problem_create(&expected, builtin, &parameters), FNLS_OK);
        assert_memory_equal(&read->parameters, &parameters, sizeof parameters);
        for (size_t c = 0; c < parameters.components; c++) {
            assert_memory_equal(read->initial[c], expected->initial[c],
                                parameters.points * sizeof(fnls_complex));
        }
        problem_free(read);
        problem_free(expected);
        free(path);
    }
}

static void loose_spelling_is_read(void **state)
{
    (void)state;
    problem *read = must_load(
        write_text("p", "\xef\xbb\xbf; note\r\n[ Problem ] # note\r\n  LEFT: 0\r\n  right = 2*2\r\n"
                        "rho=\u22122 ; note\r\nalpha = 1,25 # note\r\ngamma = pi\r\npoints = 3\r\n"
                        "potential = \"-x^2\"\r\n[U]\r\namplitude = x >= 2 ? log(x) : 0\r\n"),
        0);
    assert_true(read->parameters.rho == -2 && read->parameters.alpha == 1.25);
    assert_true(read->parameters.gamma == M_PI);
    assert_true(read->potential[2] == -9);
    assert_true(read->initial[0][0].re == 0 && read->initial[0][2].re == log(3));
    problem_free(read);
}

static void samples_are_found_beside_the_file_and_read_by_name(void **state)
{
    (void)state;
    assert_int_equal(mkdir("in", 0700), 0);
    write_text("in/s 1.csv", "re_v;im_v;x;im_u;re_u\n1;2;1;3;4\n5;6;2;7;8,5\n0;0;3,001;0;0\n");
    problem *read = must_load(write_text("in/p", HEAD "beta = 1\nsamples = s 1.csv\n"), 0);
    assert_int_equal(read->parameters.points, 3);
    assert_int_equal(read->parameters.components, 2);
    assert_true(read->initial[0][1].re == 8.5 && read->initial[0][1].im == 7);
    assert_true(read->initial[1][1].re == 5 && read->initial[1][1].im == 6);
    problem_free(read);
}

static void samples_off_the_grid_are_refused(void **state)
{
    static const refusal cases[] = {
        {"1,1,0\n2,1,0\n", "has 2 samples, but the grid has 3 points"},
        {"x,re,im\n1,1,0\n2.5,1,0\n3,1,0\n", "s:3: x is 2.5, but node 2 of the grid is 2"},
        {"x,abs,phase\n1,1,0\n2,1,0\n3,1,0\n", "the header must name"},
        {"1 1\n2 1\n3 1\n", "s:1: expected the real columns"},
    };
    (void)state;
    write_text("p", HEAD "samples = s\n");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        failure why = {0};
        write_text("s", cases[i].text);
        assert_refused(load("p", 3, &why), &why, cases[i]);
    }
}

static void mistakes_are_refused(void **state)
{
    static const refusal cases[] = {
        {HEAD "rh0 = 1\n", "p:5: rh0: unknown key"},
        {HEAD "RHO = 1\n", "p:5: rho is given twice, first on line 4"},
        {HEAD "tau\n", "p:5: expected [section]"},
        {HEAD "tau =\n", "p:5: tau has no value"},
        {HEAD "tau = x\n", "p:5: tau: cannot read"},
        {HEAD "format = 2\n", "reads version 1, not 2"},
        {HEAD "points = 1e9\n", "limit of 67108864"},
        {HEAD "points = 1,600\n", "decimals or thousands"},
        {HEAD "points = 2.000\n", "not a whole number"},
        {HEAD "[w]\namplitude = 1\n", "p:6: amplitude stands under [w]"},
        {HEAD "[u] phase = x\namplitude = 1\n", "p:5: a [section] must stand alone"},
        {HEAD "[u]\nphase = x\n", "[u] needs an amplitude"},
        {HEAD "[u]\namplitude = 1\n[v]\namplitude = 1\n", "needs a value for beta"},
        {HEAD "[u]\namplitude = 0,5 * x\n", "p:6: amplitude: \"0,5 * x\" has a comma"},
        {HEAD "[u]\namplitude = sech(y)\n", "at \"y)\""},
        {HEAD "[u]\namplitude = x = 1\n", "cannot assign"},
        {HEAD "[u]\namplitude = 1 / (x - 2)\n", "not finite at x = 2"},
        {HEAD "alpha = 3\n[u]\namplitude = 1\n", "alpha"},
        {HEAD "samples = s\n[u]\namplitude = 1\n", "not both"},
        {HEAD "samples = absent\n", "cannot read absent"},
        {"[u]\namplitude = 1\n", "needs a value for left"},
    };
    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        failure why = {0};
        assert_refused(load(write_text("p", cases[i].text), 3, &why), &why, cases[i]);
    }
}

/* The amplitude 1+0+0+..., padded to `length` characters. */
static const char *write_long_formula(size_t length)
{
    char *text = allocate(length + sizeof HEAD + 32, 1);
    char *end = stpcpy(text, HEAD "[u]\namplitude = ");
    for (size_t i = 0; i < length; i++) {
        end[i] = "+0"[i % 2];
    }
    end[length - 1] = '1';
    write_text("p", text);
    free(text);
    return "p";
}

static void limits_are_exact_and_named(void **state)
{
    failure why = {0};
    (void)state;
#ifdef FNLS_INIH_HAS_OPTIONS
    problem *read = must_load(write_long_formula(LIMIT_FORMULA_LENGTH), 3);
    assert_true(read->initial[0][0].re == 1);
    problem_free(read);
    assert_refused(load(write_long_formula(LIMIT_FORMULA_LENGTH + 1), 3, &why), &why,
                   (refusal){"long formula", "limit of 4000 characters"});
#endif
    assert_refused(load(write_long_formula(100000), 3, &why), &why,
                   (refusal){"long line", "p:6: the line is longer than the limit"});
    assert_refused(load(write_long_formula(LIMIT_INI_FILE_BYTES), 3, &why), &why,
                   (refusal){"large file", "limit of 1 MiB"});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(examples_equal_the_built_in_problems_bit_for_bit),
        cmocka_unit_test(loose_spelling_is_read),
        cmocka_unit_test(samples_are_found_beside_the_file_and_read_by_name),
        cmocka_unit_test(samples_off_the_grid_are_refused),
        cmocka_unit_test(mistakes_are_refused),
        cmocka_unit_test(limits_are_exact_and_named),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
