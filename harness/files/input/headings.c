#include "harness/files/input/headings.h"

#include "harness/files/input/fields.h"
#include "harness/files/input/numeral.h"
#include "harness/files/input/pattern.h"
#include "harness/files/input/text_file.h"

#include <stdlib.h>
#include <string.h>

/* All patterns here are for text in lower case. */
#define WORD(choices) "(?<![a-z])(" choices ")(?![a-z])"
#define REAL_WORD WORD("re|real(teil|part)?")
#define ANGLE_WORD WORD("arg(ument)?|ang(le)?|phase|phi|theta")
#define IMAGINARY_WORD WORD("im|imag(in[a-z]*|part)?")

#define GREEK "alpha|beta|gamma|delta|eps(ilon)?|kappa|lambda|[mn]u|rho|sigma|tau|omega|[\xce\xcf]."
#define PARAMETER WORD("[hlmnt]|d[tx]|tol[a-z]*|points|size|grid|steps?|time|seed|run|" GREEK)
#define TIMES "(\\*|\u00d7|\u00b7)"
#define SUPERSCRIPT "\u00b2|\u00b3|\xe2\x81"

bool names_are_parts(const char *real, const char *imaginary)
{
    g_autofree char *both = text_format("%s\n%s", real, imaginary);
    g_autofree char *bare = pattern_replace("[][ _.:'(){}]|part|\uff08|\uff09", both, "");
    /* What stands before and after the real word must come again around the imaginary one. */
    return pattern_find("^(.*)(?:r|re|reale?|reell|r\u00e9el(?:le)?)(.*)\n"
                        "\\1(?:i|im|img|a?imag|imagin(?:ary|aire|ari[ao]|aer|\u00e4r))\\2$|^(.+)"
                        "\n\\3im(ag)?$",
                        bare) != NULL;
}

bool name_is_index(const char *name)
{
    return pattern_find("^([ijkn]|id|idx|index|row|no|unnamed: 0|)$", name) != NULL;
}

bool name_is_imaginary(const char *name)
{
    return pattern_find(IMAGINARY_WORD, name) != NULL;
}

/* As in V1,V2 or a,b: such names only number the columns, and say no more than none would. */
static bool names_count_up(const number_table *table)
{
    const size_t first = table->columns > 2 && name_is_index(table->names[0].text);
    bool counting = table->columns > first + 1;
    for (size_t column = first + 1; column < table->columns && counting; column++) {
        const char *name = table->names[column].text;
        short_text next = table->names[column - 1];
        const size_t length = strlen(next.text);
        if (length > 0 && pattern_find("\\d$|^[a-h]$", next.text)) {
            next.text[length - 1]++;
        }
        counting = length > 0 && text_equal(next.text, name) &&
                   !text_equal(name, table->names[column - 1].text);
    }
    return counting;
}

/* The words that speak against a real part followed by an imaginary part, or NULL. */
static const char *find_doubt(const char *words)
{
    const char *real = pattern_find(REAL_WORD, words);
    const char *imaginary = pattern_find(IMAGINARY_WORD, words);
    const char *modulus = pattern_find(
        WORD("abs[a-z]*|mag(nitude)?|mod(ulus)?|amp[a-z]*|radius|r") "|\\|\\w+\\|", words);
    const char *angle = pattern_find(ANGLE_WORD, words);
    if (imaginary && (!real || imaginary < real)) {
        return imaginary;
    }
    return modulus && angle ? MIN(modulus, angle)
                            : pattern_find(WORD("polar|deg(rees?)?|rad(ians?)?|conj[a-z]*"), words);
}

/* As in "b * 2", "2.5 * b", "b/2" or "scale: 2", but not "2024/10", "64*64" or "*** 3 ***". */
static bool multiplies(const char *text)
{
    return pattern_find("\\d\\.? *" TIMES "(?![*\\d])|(?<![*\\d])" TIMES " *[-+.]?\\d", text) ||
           pattern_find("\\b[a-z]\\)? */ *\\d", text) ||
           pattern_find(WORD("scale|factor|times|by|units? of") "\\W*\\d|thousand|million", text);
}

/* As in "x1000", "0.01", "1e-3" or "10^3". The count of the entries is none. */
static bool has_power_of_ten(const char *text, const number_table *table)
{
    g_auto(GStrv) power =
        pattern_groups("(?<![\\w.])x?(10(\\^|" SUPERSCRIPT ")|"
                       "(100+(\\.0*)?|0?\\.0*1|1(\\.0*)?[ed][-+]?\\d+)(?!\\.?\\d))",
                       text);
    const double size = power ? strtod(power[0], NULL) : 0;
    return power && size != (double)table->rows && size != (double)table->columns;
}

/* As in "b = -[" or "b = pi *", which the numbers continue, or "b = 4", which is their first. */
static bool is_left_open(const char *text)
{
    int open = 0;
    for (const char *c = text; *c; c++) {
        open += (strchr("([{", *c) != NULL) - (strchr(")]}", *c) != NULL);
    }
    return open > 0 ||
           pattern_find("[\\w)=] *\\.?[-+*/^] *(\\.\\.\\.|\\\\)?$|^[bd] *[=:] *[-+.\\d]", text);
}

/* A title may describe the numbers and give the values of parameters, but do no arithmetic. */
static bool check_title(const char *title, const number_table *table, failure *why)
{
    g_autofree char *rest =
        pattern_replace(PARAMETER "( *[=:] *| +)[-+]?\\d[-+.*/^\\w]*( (x|of) \\d+)?", title, "");
    return !(is_left_open(title) || multiplies(rest) || has_power_of_ten(rest, table)) ||
           fail_input(why,
                      "\"%.60s\" may change the numbers below it; apply it to them, or start the "
                      "line with # if it is only a title",
                      title);
}

/* NumPy writes a header as it is given, so its delimiter may differ from that of the numbers. */
static char header_delimiter(const char *header)
{
    const char *delimiter = ";\t, ";
    while (*delimiter != ' ' && !fields_separated_by(header, *delimiter)) {
        delimiter++;
    }
    return *delimiter;
}

/* Gives the columns the names in `line`, if it has one for each. It may lack those of labels after
 * the numbers, and, as R writes it, that of the first field. Returns the count of its fields. */
static size_t take_names(number_table *table, const row_layout *layout, const char *line)
{
    g_autofree char *copy = g_strdup(line);
    char *field = copy;
    const size_t used = fields_used(field, fields_split(field, header_delimiter(line)));
    const bool row_names = layout->kinds[0] == 'l' || number_table_has_index(table);
    const size_t skipped = row_names && used + 1 == layout->fields && (used > 1 || *line == '"');
    size_t column = 0;
    for (size_t i = 0; i < MIN(used + skipped, layout->fields); i++) {
        if (layout->kinds[i] == 'n') {
            table->names[column++] = short_format("%s", i < skipped ? "" : field);
        }
        field = i < skipped ? field : fields_next(field);
    }
    table->named = column == table->columns && used <= layout->fields;
    return used;
}

static bool names_are_known(const number_table *table)
{
    bool known = number_table_has_index(table) && name_is_index(table->names[0].text);
    known |= table->columns == 1 && name_is_imaginary(table->names[0].text);
    for (size_t a = 0; a < table->columns; a++) {
        known |= pattern_find("^x$|^" ANGLE_WORD, table->names[a].text) != NULL;
        for (size_t b = 0; b < table->columns; b++) {
            known |= a != b && names_are_parts(table->names[a].text, table->names[b].text);
        }
    }
    return known;
}

/* Unknown words are names, and no sentence that happens to have as many, if they are set out as
 * the numbers are. */
static bool looks_like_header(const data_line *line, const row_layout *layout, size_t first_row)
{
    if (pattern_find("[=:]|\\([^)]*,", line->text)) {
        return false;
    }
    if (header_delimiter(line->text) == ' ') {
        return !line->comment && !line->sentence && layout->delimiter == ' ' && !layout->tabs &&
               line->number + 1 == first_row;
    }
    return !pattern_find("\\w +\\w", line->text) ||
           (!line->comment && (layout->padded || !strstr(line->text, ", ")));
}

/* The last line with known names; or else the last that looks like a header; or NULL. */
static const data_line *find_header(number_table *table, const row_layout *layout,
                                    const data_lines *data)
{
    const data_line *found = NULL;
    for (size_t i = data->titles->len; i-- > 0;) {
        const data_line *line = &g_array_index(data->titles, data_line, i);
        take_names(table, layout, line->text);
        if (table->named && names_are_known(table)) {
            return line;
        }
        if (!found && table->named && looks_like_header(line, layout, table->lines[0])) {
            found = line;
        }
    }
    return found;
}

/* `line` is the last above the numbers. */
static bool check_last_line(number_table *table, const row_layout *layout, const data_line *line,
                            failure *why)
{
    if (take_names(table, layout, line->text) > layout->fields && !table->complex_row &&
        pattern_find("[,;\\t]\\s*\"?[^\\s,;]*" IMAGINARY_WORD "[^\\s,;]*[,;\\s]*$|^\\S+ +im(ag)?$",
                     line->text)) {
        return fail_input(why, "the header names an imaginary part, but that column is missing");
    }
    for (size_t column = 1; table->named && !line->comment && column < table->columns; column++) {
        const char *name = table->names[column].text;
        if (*name && !name[numeral_length(name)] && *table->names[0].text) {
            return fail_input(why,
                              "\"%s\" is not a number; if this line is a title, start it with #",
                              table->names[0].text);
        }
    }
    return true;
}

bool headings_read(number_table *table, const row_layout *layout, const data_lines *data,
                   const char *path, failure *why)
{
    g_autoptr(GString) words = g_string_new(NULL);
    for (size_t i = 0; i < data->titles->len; i++) {
        g_string_append_printf(words, "%s\n",
                               text_lower(g_array_index(data->titles, data_line, i).text));
    }
    g_string_append_printf(words, "%s\n%s\n%s", table->row_names[0].text, table->row_names[1].text,
                           text_lower(data->remarks->str));
    const data_line *last = data_lines_header(data);
    const bool narrow = table->columns <= MAX_TABLE_COLUMNS;
    const data_line *header = narrow ? find_header(table, layout, data) : NULL;
    for (size_t i = 0; i < data->titles->len; i++) {
        const data_line *line = &g_array_index(data->titles, data_line, i);
        if (((!line->comment || line == header) && !check_title(line->text, table, why)) ||
            (narrow && line == last && !check_last_line(table, layout, line, why))) {
            return fail_within(why, "%s:%zu", path, line->number);
        }
    }
    const size_t names = header ? take_names(table, layout, header->text) : 0;
    if (layout->delimiter == ' ' && strstr(layout->kinds, "nl") && names < layout->fields) {
        return fail_input(
            why,
            "%s:%zu: the word after a number may be its unit or a factor; if it is a label, "
            "name every column in a header",
            path, table->lines[0]);
    }
    table->named = header && !names_count_up(table);
    const char *doubt = find_doubt(words->str);
    if (doubt) {
        table->doubt = short_format("%.*s", (int)MIN(40, strcspn(doubt, "\n")), doubt);
    }
    return true;
}
