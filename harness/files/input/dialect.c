#include "harness/files/input/dialect.h"

#include "harness/files/input/fields.h"
#include "harness/files/input/numeral.h"
#include "harness/files/input/pattern.h"

#include <stdlib.h>
#include <string.h>

static bool any_separated_by(const data_lines *data, char delimiter)
{
    for (size_t i = 0; i < data->count; i++) {
        if (fields_separated_by(data->lines[i].text, delimiter)) {
            return true;
        }
    }
    return false;
}

static bool all_grouped(const data_lines *data, char mark)
{
    for (size_t i = 0; i < data->count; i++) {
        if (!numeral_may_be_grouped(data->lines[i].text, mark)) {
            return false;
        }
    }
    return true;
}

/* What the lines say when each is read as one number with a decimal comma. */
typedef struct comma_evidence {
    bool possible;
    bool certain;    /* "0,05" and "1,5+2,5i": nobody writes columns so */
    bool counts_up;  /* the parts before the comma could be an index column */
    size_t fraction; /* the first line on which the two readings differ in value, plus 1 */
} comma_evidence;

static comma_evidence weigh_commas(const data_lines *data)
{
    comma_evidence found = {.possible = !data->bracketed, .counts_up = true};
    const double first = strtod(data->lines[0].text, NULL);
    for (size_t i = 0; i < data->count && found.possible; i++) {
        const char *text = data->lines[i].text;
        const char *comma = strchr(text, ',');
        fnls_complex value;
        failure ignored;
        /* A line that is no number either way is reported when it is read. */
        found.possible = !strchr(text, '.') && (!comma || numeral_read(text, &value, &ignored));
        found.counts_up &=
            comma && first >= 0 && first <= 1 && strtod(text, NULL) == first + (double)i;
        if (found.possible && comma && comma[1 + strspn(comma + 1, "0")]) {
            found.certain |= comma[1] == '0' || strchr(comma + 1, ',');
            found.fraction = found.fraction ? found.fraction : i + 1;
        }
    }
    return found;
}

static bool header_names_two(const data_lines *data, char delimiter)
{
    const char *header = data_lines_header(data) ? data_lines_header(data)->text : NULL;
    /* Names such as "re,im", and not a title such as "Run 3, refined". */
    const char *mark = header ? strchr(header, delimiter) : NULL;
    return mark && !strpbrk(mark + 1 + strspn(mark + 1, " "), " ,") &&
           strcspn(header, " ") >= (size_t)(mark - header);
}

static bool refuse_ambiguous(const char *path, const data_line *line, failure *why)
{
    return fail_input(why,
                      "%s:%zu: \"%.60s\" may be one number or two; for one, write it with a "
                      "decimal point and no thousands separator; for two, separate them with a "
                      "semicolon or put a header such as re,im above them",
                      path, line->number, line->text);
}

static bool resolve_commas(const data_lines *data, const char *path, bool pairs_expected,
                           char *delimiter, failure *why)
{
    *delimiter = ',';
    if (header_names_two(data, ',')) {
        return true;
    }
    const comma_evidence found = weigh_commas(data);
    if (!found.possible) {
        return !all_grouped(data, ',') || refuse_ambiguous(path, data->lines, why);
    }
    /* A lone "1,0" may be a row of two; on several lines both readings give the same vector. */
    if (!found.fraction && data->count == 1) {
        return true;
    }
    if (found.fraction && !found.certain &&
        (pairs_expected || found.counts_up || data->count == 1)) {
        return refuse_ambiguous(path, &data->lines[found.fraction - 1], why);
    }
    *delimiter = ' ';
    return true;
}

bool dialect_delimiter(const data_lines *data, const char *path, bool pairs_expected,
                       char *delimiter, failure *why)
{
    *delimiter = any_separated_by(data, ';') ? ';' : ' ';
    if (*delimiter == ';') {
        return true;
    }
    /* Labels may hold blanks, so there a tab or a comma comes first. */
    const char *first = data->lines[0].text;
    if (pattern_find("(^|[\\s,\"])(?!im\\b)([A-Za-z]{2}|[A-Za-z][\\d_]*(?![-+.\\w]))", first) &&
        strpbrk(first, "\t,")) {
        *delimiter = strchr(first, '\t') ? '\t' : ',';
        return *delimiter == '\t' || strchr(first, '.') || !fields_separated_by(first, ' ') ||
               !pattern_find("\\d,\\d", first) || header_names_two(data, ',') ||
               refuse_ambiguous(path, data->lines, why);
    }
    if (any_separated_by(data, ' ')) {
        return !all_grouped(data, ' ') || header_names_two(data, ' ') ||
               refuse_ambiguous(path, data->lines, why);
    }
    return !any_separated_by(data, ',') ||
           resolve_commas(data, path, pairs_expected, delimiter, why);
}

static void note_first(size_t *first, bool seen, size_t line)
{
    if (seen && !*first) {
        *first = line;
    }
}

void decimal_marks_note(decimal_marks *self, const char *number, size_t line)
{
    const bool comma = strchr(number, ',') != NULL;
    note_first(&self->point, strchr(number, '.') != NULL, line);
    note_first(&self->comma, comma, line);
    note_first(&self->certain_comma, comma && !numeral_may_be_grouped(number, ','), line);
}

bool decimal_marks_check(const decimal_marks *self, const char *path, char delimiter, failure *why)
{
    if (self->comma && self->point) {
        return fail_input(why,
                          "%s:%zu: a number has a comma, and one on line %zu has a point; use one "
                          "decimal mark and no thousands separators",
                          path, self->comma, self->point);
    }
    return !self->comma || self->certain_comma || delimiter == ';' ||
           fail_input(why,
                      "%s:%zu: the comma in a number like 1,234 may mark decimals or thousands; "
                      "write 1.234 or 1234",
                      path, self->comma);
}
