#include "harness/report/escape.h"
#include "harness/report/table.h"
#include "harness/support/process.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

static void assert_written(table_format format, const char *expected)
{
    table *sheet = table_create();
    table_cells(sheet, "ω", "n", NULL);
    table_cells(sheet, "=1+1", "-2.5e-3", NULL);
    table_cells(sheet, "[a](b),\n\"|$<_", "+7", NULL);
    table_cells(sheet, "@x", NULL);
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    table_write(sheet, format, stream);
    fclose(stream);
    assert_string_equal(text, expected);
    free(text);
    table_free(sheet);
}

static void text_stays_text_and_numbers_stay_numbers(void **state)
{
    (void)state;
    assert_written(TABLE_CSV, "ω,n\n'=1+1,-2.5e-3\n\"[a](b),\n\"\"|$<_\",+7\n'@x,\n");
    assert_written(TABLE_TEXT, "ω                    n\n"
                               "=1+1           -2.5e-3\n"
                               "[a](b), \"|$<_       +7\n"
                               "@x\n");
    assert_written(TABLE_MARKDOWN, "| ω | n |\n|---|---:|\n| =1+1 | -2.5e-3 |\n"
                                   "| [a]\\(b), \"\\|\\$\\<\\_ | +7 |\n| @x |  |\n");
    assert_written(TABLE_LATEX,
                   "\\begin{tabular}{lr}\n\\hline\n$\\omega$ & n \\\\\n\\hline\n"
                   "=1+1 & -2.5e-3 \\\\\n"
                   "{[}a](b), \\texttt{\\char34}\\textbar{}\\$\\textless{}\\_ & +7 \\\\\n"
                   "@x &  \\\\\n\\hline\n\\end{tabular}\n");
}

static void gnuplot_reads_back_any_text(void **state)
{
    (void)state;
    const char text[] = "'a' \"b\" `echo c` $d @e <f #g; \\n\\\n1\t2 ω\\";
    char *commands = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&commands, &size);
    fputs("set print '-'; print ", stream);
    escape_gnuplot(text, stream);
    fclose(stream);
    const char *const arguments[] = {"gnuplot", "-e", commands, NULL};
    process_result result;
    failure why;
    assert_true(process_run(&(process_request){.arguments = arguments}, &result, &why));
    assert_int_equal(strlen(result.output), strlen(text) + 1);
    assert_memory_equal(result.output, text, strlen(text));
    assert_true(result.peak_bytes > 0);
    process_result_free(&result);
    free(commands);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_stays_text_and_numbers_stay_numbers),
        cmocka_unit_test(gnuplot_reads_back_any_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
