#include "harness/files/input/csv_file.h"
#include "harness/support/allocate.h"
#include "tests/harness/files/scratch.h"

static void dialects_give_the_same_cells(void **state)
{
    static const char *const texts[] = {
        "note,alpha,steps\n\"a, \"\"b\"\"\",1.5,7\n,1.9,8\n",
        "sep=;\nMay, June;;\n;;\nNote;Alpha;Steps\r\n\"a, \"\"b\"\"\";1,5;7\r\n;1,9;8\r\n",
        "# it's 5\" wide\n steps \tnote\talpha\t\n7\t\"a, \"\"b\"\"\"\t1.5\t\n\n8\t\t1.9",
    };
    (void)state;
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        failure why = {0};
        csv_file *file = csv_file_read(write_text("c", texts[i]), &why);
        assert_string_equal(why.message, "");
        assert_int_equal(csv_file_rows(file), 2);
        assert_int_equal(csv_file_columns(file), 3);
        assert_string_equal(csv_file_cell(file, 0, "note"), "a, \"b\"");
        assert_string_equal(csv_file_cell(file, 0, "alpha"), "1.5");
        assert_string_equal(csv_file_cell(file, 1, "note"), "");
        assert_string_equal(csv_file_cell(file, 1, "steps"), "8");
        assert_null(csv_file_cell(file, 0, "omega"));
        csv_file_free(file);
    }
}

static void lines_count_through_quoted_line_ends(void **state)
{
    failure why;
    (void)state;
    csv_file *file = csv_file_read(write_text("c", "A,b\n\"x\ny\",1\n\nz,2\n"), &why);
    assert_string_equal(csv_file_heading(file, 0), "a");
    assert_string_equal(csv_file_cell(file, 0, "a"), "x\ny");
    assert_int_equal(csv_file_line(file, 1), 5);
    csv_file_free(file);
}

static void damaged_tables_are_refused(void **state)
{
    static const refusal cases[] = {
        {"\n# nothing\n", "c is empty"},
        {"a,b,c\n1,2,3\n1,2\n", "c:3: the row has 2 cells"},
        {"a,b,c\n1,2,3,4\n", "c:2: the row has 4 cells"},
        {"a,b\n1,2,3,4\n1,2\n", "c:"},
        {"a,b,A\n1,2,3\n", "c:1: two columns are named \"a\""},
        {"a,b\n1,\"2\n", "c:2: a quote"},
        {"a,b\n1,\"1,600\"\n", "c:2: the comma"},
        {"a;b\n1,5;3.000\n", "c:2: a number has a comma"},
    };
    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        failure why = {0};
        assert_refused(csv_file_read(write_text("c", cases[i].text), &why), &why, cases[i]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dialects_give_the_same_cells),
        cmocka_unit_test(lines_count_through_quoted_line_ends),
        cmocka_unit_test(damaged_tables_are_refused),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
