#include "harness/files/input/data_lines.h"

#include "harness/files/input/numeral.h"
#include "harness/files/input/text_file.h"
#include "harness/support/allocate.h"
#include "harness/support/text.h"

#include <ctype.h>
#include <string.h>

#define SEPARATORS " \t,;\""

static bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

/* Octave's `save` describes each variable in comments. A range or a sparse matrix lists other
 * numbers than its entries. */
static bool check_octave_comment(const data_lines *self, const char *comment, failure *why)
{
    static const char *const other[] = {"range", "sparse", "int", "cell", "struct", "permutation"};
    if (starts_with(comment, "# name: ") && self->count > 0) {
        return fail_input(why, "a second variable starts here; save one variable to a file");
    }
    if (!starts_with(comment, "# type: ")) {
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(other); i++) {
        if (strstr(comment, other[i])) {
            return fail_input(why, "Octave's type \"%.40s\" is not read; save full(double(x(:)))",
                              comment + strlen("# type: "));
        }
    }
    return true;
}

/* Where the comment of a line starts, or its end. A spreadsheet's #N/A is a cell. */
static char *comment_start(char *line)
{
    char *c = line;
    while (*c && *c != '#' && *c != '%' && *c != '!' && !starts_with(c, "//")) {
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

/* Doubtful lines count as data, so that a mistyped first number is refused and not skipped. */
static bool is_title(const char *line)
{
    const char *word = line + strspn(line, SEPARATORS "[(");
    if (numeral_length(word)) {
        /* pandas names an unnamed column 0; Julia prints "3-element Vector{Float64}:". */
        return text_equal(line, ",0") || text_equal(line, ",0,1") || strstr(line, "-element ");
    }
    return !numeral_is_missing(word) && is_word(word, strcspn(word, SEPARATORS));
}

static void append(data_lines *self, char *text, size_t number)
{
    for (char *c = strpbrk(text, "[]"); c; c = strpbrk(c, "[]")) {
        self->bracketed = true;
        *c = ' ';
    }
    if (!text[strspn(text, SEPARATORS)]) {
        return;
    }
    numeral_join_complex(text);
    /* The array doubles whenever its count is a power of two. */
    if ((self->count & (self->count - 1)) == 0) {
        self->lines = reallocate(self->lines, 2 * self->count, sizeof *self->lines);
    }
    self->lines[self->count++] = (data_line){text_trim(text), number};
}

static bool take_line(data_lines *self, char *line, size_t number, failure *why)
{
    char *comment = comment_start(line);
    if (*comment && comment == line) {
        if (self->count == 0 && (!self->header.text || self->header_is_comment)) {
            self->header = (data_line){line + strspn(line, "#%!/ "), number};
            self->header_is_comment = true;
        }
        return check_octave_comment(self, comment, why);
    }
    *comment = '\0';
    if (!line[strspn(line, SEPARATORS)]) {
        return true;
    }
    if (self->count == 0 && line[strspn(line, SEPARATORS "[]")] && is_title(line)) {
        self->header = (data_line){line, number};
        self->header_is_comment = false;
    } else {
        append(self, line, number);
    }
    return self->count <= FNLS_MAX_SIZE ||
           fail_input(why, "there are more rows than the limit of %zu", FNLS_MAX_SIZE);
}

bool data_lines_find(data_lines *self, const char *path, char *text, failure *why)
{
    *self = (data_lines){0};
    size_t number = 0;
    for (char *line; (line = text_next_line(&text));) {
        if (!take_line(self, text_trim(line), ++number, why)) {
            return fail_within(why, "%s:%zu", path, number);
        }
    }
    if (self->count == 0 && self->header.text && !self->header_is_comment) {
        return fail_input(why, "%s:%zu: no numbers follow \"%.60s\"", path, self->header.number,
                          self->header.text);
    }
    return self->count > 0 || fail_input(why, "%s holds no numbers", path);
}
