#include "harness/files/input/number_file.h"

#include "harness/files/input/number_formats.h"
#include "harness/files/input/pattern.h"
#include "harness/files/input/text_file.h"
#include "harness/support/limits.h"

#include <stdlib.h>
#include <string.h>

#define NPY_MAGIC "\x93NUMPY"
#define OCTAVE_NAME "# name: "

/* The variable that a source names, or NULL. */
static const char *named_variable(const char *source)
{
    const char *colon = pattern_find("(?i)(?<=\\.mat):\\w+$", source);
    return colon && !g_file_test(source, G_FILE_TEST_EXISTS) ? colon + 1 : NULL;
}

char *number_file_path(const char *source)
{
    const char *variable = named_variable(source);
    return g_strndup(source, variable ? (size_t)(variable - 1 - source) : strlen(source));
}

/* The one that the source names; or else the only one; or else `usual`, in small letters if any. */
static const char *choose_variable(char **names, const char *source, const char *usual,
                                   failure *why)
{
    const char *named = named_variable(source);
    const char *chosen = NULL;
    for (char **name = names; *name; name++) {
        if (text_equal(*name, named ? named : usual) ||
            (!named && !chosen && (!names[1] || strcasecmp(*name, usual) == 0))) {
            chosen = *name;
        }
    }
    g_autofree char *list = g_strjoinv(", ", names);
    if (!chosen && !*names) {
        failure_set(why, EXIT_BAD_INPUT, "it holds no variables, or is damaged");
    } else if (!chosen) {
        failure_set(why, EXIT_BAD_INPUT,
                    "it has no variable %.60s, only %.300s; choose one as in FILE.mat:%.60s",
                    named ? named : usual, list, names[0]);
    }
    return chosen;
}

static bool read_mat(number_table *table, const char *source, const char *usual, failure *why)
{
    g_autofree char *path = number_file_path(source);
    g_auto(GStrv) names = mat_variables(path);
    if (!names) {
        return fail_input(why, "it is damaged, or no .mat file; in Octave, use save -v7");
    }
    const char *chosen = choose_variable(names, source, usual, why);
    return chosen && mat_read(table, path, chosen, why);
}

/* Octave's own `save` writes text, one variable after the other. Blanks out all but the chosen. */
static bool keep_one_variable(char *text, const char *source, const char *usual, failure *why)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (const char *c = text; (c = strstr(c, "\n" OCTAVE_NAME));) {
        c += 1 + strlen(OCTAVE_NAME);
        g_strv_builder_add(builder, short_format("%.*s", (int)strcspn(c, "\n"), c).text);
    }
    g_auto(GStrv) names = g_strv_builder_end(builder);
    const char *chosen = choose_variable(names, source, usual, why);
    g_autofree char *heading = chosen ? text_format(OCTAVE_NAME "%s\n", chosen) : NULL;
    bool kept = false;
    for (char *c = text; chosen && *c; c++) {
        if (*c == '#' && g_str_has_prefix(c, OCTAVE_NAME)) {
            kept = g_str_has_prefix(c, heading);
        }
        *c = (char)(kept || *c == '\n' ? *c : ' ');
    }
    return chosen != NULL;
}

static bool read_text(number_table *table, char *text, const char *source, const char *usual,
                      bool pairs_expected, failure *why)
{
    const char *start = text + strspn(text, " ");
    if (*start == '%' && strncasecmp(start + strspn(start, "%"), "MatrixMarket", 12) == 0) {
        return matrix_market_read(table, source, text, why);
    }
    const bool octave = g_str_has_prefix(text, "# Created by Octave") && strstr(text, OCTAVE_NAME);
    if ((octave || named_variable(source)) && !keep_one_variable(text, source, usual, why)) {
        return fail_within(why, "%s", source);
    }
    return text_table_read(table, source, text, pairs_expected, why);
}

bool number_file_read(number_table *table, const char *source, const char *variable,
                      bool pairs_expected, failure *why)
{
    *table = (number_table){0};
    size_t size = 0;
    g_autofree char *path = number_file_path(source);
    g_autofree char *bytes = input_file_read(path, LIMIT_DATA_FILE_BYTES, &size, why);
    if (!bytes) {
        return false;
    }
    if (g_str_has_prefix(bytes, NPY_MAGIC)) {
        return npy_read(table, bytes, size, why) || fail_within(why, "%s", source);
    }
    /* Version 4 has no header, and is told from Octave's text by its zero bytes. */
    if (mat_has_header(bytes, size) || (g_str_has_suffix(path, ".mat") && strlen(bytes) < size)) {
        if (!mat_is_whole(bytes, size)) {
            return fail_input(why, "%s is cut short or damaged", source);
        }
        g_clear_pointer(&bytes, free);
        return read_mat(table, source, variable, why) || fail_within(why, "%s", source);
    }
    bytes = text_decode(bytes, size, path, why);
    return bytes && read_text(table, bytes, source, variable, pairs_expected, why);
}

bool number_file_holds(const char *source, const char *variable)
{
    g_auto(GStrv) names = named_variable(source) ? NULL : mat_variables(source);
    return names && g_strv_length(names) > 1 && g_strv_contains((const char **)names, variable);
}
