#include "harness/files/input/data_lines.h"

#include "harness/files/input/numeral.h"
#include "harness/files/input/pattern.h"
#include "harness/files/input/text_file.h"
#include "harness/support/allocate.h"
#include "harness/support/text.h"

#include <ctype.h>
#include <string.h>

#define SEPARATORS " \t,;\""

/* Octave's `save` describes each variable in comments. Some kinds list other numbers than their
 * entries. */
static bool check_octave_comment(const data_lines *self, const char *comment, failure *why)
{
    if (g_str_has_prefix(comment, "# name: ") && self->count > 0) {
        return fail_input(why, "a second variable starts here; save one variable to a file");
    }
    return !pattern_find("^# (ndims: |type: .*(range|sparse|int|cell|struct|permutation))",
                         comment) ||
           fail_input(why,
                      "Octave's type \"%.40s\" is not read from text; use save -v7 on a full array",
                      comment + 2);
}

/* Where the comment of a line starts, or its end. A spreadsheet's #N/A is a cell. */
static char *comment_start(char *line)
{
    char *c = line;
    while (*c && *c != '#' && *c != '%' && *c != '!' && !(*c == '/' && c[1] == '/')) {
        c++;
    }
    /* "5%" is no 5 with a comment, nor is the "1.#INF" of old C libraries a 1. */
    const bool attached = c > line && !isblank((unsigned char)c[-1]);
    const bool percent = *c == '%' && c > line && !c[1 + strspn(c + 1, SEPARATORS)];
    return attached || percent || numeral_is_missing(c) ? c + strlen(c) : c;
}

/* "x1", "u_0" and "M=800" are words; "l5", "O.25", "x1.5" and "--1" are mistyped numbers. */
static bool is_word(const char *word, size_t length)
{
    const size_t lead = strcspn(word, DIGITS SEPARATORS);
    if (lead >= length) {
        const bool full_width = strncmp(word, "\uff0b", 3) >= 0 && strncmp(word, "\uff19", 3) <= 0;
        return !full_width && (length > 2 || strspn(word, "-+.?Ol") < length);
    }
    const bool number_follows = numeral_length(word + lead) >= length - lead;
    const bool whole_number_follows = strspn(word + lead, DIGITS) == length - lead;
    if (!isalpha((unsigned char)*word)) {
        return (unsigned char)*word > '~' && (!number_follows || memchr(word, '=', lead));
    }
    return lead > 2 || (!strchr("OoIl", *word) &&
                        (!number_follows || whole_number_follows || word[lead - 1] == '='));
}

bool starts_with_word(const char *text)
{
    const char *word = text + strspn(text, SEPARATORS "[{(");
    const size_t length = strcspn(word, SEPARATORS);
    return !numeral_length(word) && !numeral_is_missing(word) && is_word(word, length) &&
           !(length == 2 && strchr("+-", *word) && strchr("ijIJ", word[1]));
}

/* Doubtful lines count as data, so that a mistyped first number is refused and not skipped. */
static bool is_title(const char *line)
{
    /* pandas names an unnamed column 0; Julia prints "3-element Vector{Float64}:". */
    return line[strspn(line, SEPARATORS "[]{}")] &&
           (starts_with_word(line) || pattern_find("^,0(,1)?$|^\\d+-element ", line));
}

static void add_row(data_lines *self, char *text, size_t number)
{
    if (text[strspn(text, SEPARATORS)]) {
        numeral_join_complex(text);
        self->lines = make_room(self->lines, self->count, sizeof *self->lines);
        self->lines[self->count++] = (data_line){.text = text_trim(text), .number = number};
    }
}

/* Brackets must hold all the numbers: whatever stands outside them may act on those inside.
 * A semicolon ends a row, and so does an inner bracket. */
static bool add_bracketed_rows(data_lines *self, char *text, size_t number, failure *why)
{
    char *row = text;
    self->bracketed = true;
    for (char *c = text; *c; c++) {
        const bool opens = *c == '[' || *c == '{';
        const bool closes = *c == ']' || *c == '}';
        if (self->depth == 0 && !opens && !strchr(SEPARATORS, *c)) {
            if (!pattern_find("^((dtype=[\\w.]+)?\\)|\\.?')[\\s;]*$", c)) {
                return fail_input(
                    why, "\"%.60s\" stands outside the brackets; apply it to the numbers", c);
            }
            self->conjugated ^= *c == '\'';
            *c = '\0';
            break;
        }
        if ((*c == ';' && self->depth > 0) || (closes && self->depth > 1)) {
            *c = '\0';
            add_row(self, row + strspn(row, " ,"), number);
            row = c + 1;
        } else if (opens || closes || (self->depth == 0 && *c == ';')) {
            *c = ' ';
        }
        self->depth = self->depth + opens - closes;
    }
    add_row(self, row + (row > text ? strspn(row, " ,") : 0), number);
    return true;
}

static void add_title(data_lines *self, char *text, size_t number, bool comment)
{
    const data_line title = {text, number, comment,
                             pattern_find("^[A-Z][-a-z]+ [a-z]| [[(]", text) != NULL};
    g_array_append_val(self->titles, title);
}

static bool take_comment(data_lines *self, char *line, size_t number, failure *why)
{
    char *comment = comment_start(line);
    if (!*comment) {
        return true;
    }
    if (comment == line && !check_octave_comment(self, comment, why)) {
        return false;
    }
    char *words = comment + strspn(comment, "#%!/ ");
    if (comment == line && self->count == 0) {
        add_title(self, words, number, true);
    } else {
        g_string_append_printf(self->remarks, "%s\n", words);
    }
    *comment = '\0';
    return true;
}

static bool take_line(data_lines *self, char *line, size_t number, failure *why)
{
    if (!take_comment(self, line, number, why)) {
        return false;
    }
    if (!line[strspn(line, SEPARATORS)]) {
        return true;
    }
    /* R starts each printed line with a position, as in "[1] 0.5 2". */
    const char *start =
        *line == '[' && !self->bracketed ? pattern_find("^\\[\\d+,?\\] +\\K[-+.\\d]", line) : NULL;
    if (!start && self->count == 0 && !self->bracketed) {
        /* "b = [" or "np.array([" opens the numbers. */
        start = pattern_find("^([A-Za-z_][\\w.]*(\\([\\w:, "
                             "]*\\))?\\s*[=:]\\s*)?((np\\.|numpy\\.)?array\\(\\s*)?\\K[[{]",
                             line);
        if (is_title(start ? start : line)) {
            add_title(self, text_trim(line), number, false);
            return true;
        }
        g_string_append_printf(self->remarks, "%.*s\n", start ? (int)(start - line) : 0, line);
    }
    line += start ? start - line : 0;
    if (self->bracketed || strpbrk(line, "[{")) {
        return add_bracketed_rows(self, line, number, why);
    }
    /* The title that opened a bracket is refused later, with the better message. */
    add_row(self, self->titles->len ? g_strdelimit(line, "]}", ' ') : line, number);
    return true;
}

/* If no line starts with a number, the rows may start with labels. They are then the last lines,
 * as far up as they hold numbers. */
static void take_labelled_rows(data_lines *self)
{
    const data_line *titles = (data_line *)self->titles->data;
    guint first = self->titles->len;
    size_t rows = 0;
    for (guint i = first; i-- > 0;) {
        if (!titles[i].comment) {
            if (!pattern_find("[ \\t,;][\"( ]*[-+]?\\.?\\d", titles[i].text) ||
                pattern_find("^,0(,1)?$", titles[i].text)) {
                break;
            }
            first = i;
            rows++;
        }
    }
    for (guint i = first; rows > 1 && i < self->titles->len; i++) {
        if (titles[i].comment) {
            g_string_append_printf(self->remarks, "%s\n", titles[i].text);
        } else {
            add_row(self, titles[i].text, titles[i].number);
        }
    }
    g_array_set_size(self->titles, rows > 1 ? first : self->titles->len);
}

bool data_lines_find(data_lines *self, const char *path, char *text, failure *why)
{
    *self = (data_lines){.titles = g_array_new(FALSE, FALSE, sizeof(data_line)),
                         .remarks = g_string_new(NULL)};
    size_t number = 0;
    for (char *line; (line = text_next_line(&text));) {
        if (!take_line(self, text_trim(line), ++number, why)) {
            return fail_within(why, "%s:%zu", path, number);
        }
    }
    if (self->count == 0) {
        take_labelled_rows(self);
    }
    const data_line *last = data_lines_header(self);
    if (self->count == 0 && last && !last->comment) {
        return fail_input(why, "%s:%zu: no numbers follow \"%.60s\"", path, last->number,
                          last->text);
    }
    return self->count > 0 || fail_input(why, "%s holds no numbers", path);
}

void data_lines_release(data_lines *self)
{
    free(self->lines);
    g_array_unref(self->titles);
    g_string_free(self->remarks, TRUE);
}

const data_line *data_lines_header(const data_lines *self)
{
    const data_line *last = NULL;
    for (guint i = 0; i < self->titles->len; i++) {
        const data_line *title = &g_array_index(self->titles, data_line, i);
        last = last && !last->comment && title->comment ? last : title;
    }
    return last;
}
