#include "harness/files/input/numeral.h"

#include "harness/support/allocate.h"
#include "harness/support/text.h"

#include <ctype.h>
#include <string.h>

/* Room for any double in full, as "%f" prints it. */
enum { LONGEST_NUMBER = 1100 };

static bool is_sign(char c)
{
    return c == '+' || c == '-';
}

/* Fortran leaves out the E of an exponent that has three digits, as in 1.25-120. */
static size_t real_length(const char *text, bool bare_exponent)
{
    const char *start = text + is_sign(*text);
    size_t digits = strspn(start, DIGITS);
    const char *end = start + digits;
    const bool point = *end == '.' || (*end == ',' && isdigit((unsigned char)end[1]));
    bare_exponent &= point && digits <= 1;
    if (point) {
        const size_t decimals = strspn(end + 1, DIGITS);
        digits += decimals;
        end += 1 + decimals;
    }
    const size_t mark = *end && strchr("eEdD", *end) ? 1 : *end == '*' && end[1] == '^' ? 2 : 0;
    const char *exponent = end + mark + is_sign(end[mark]);
    const size_t places = strspn(exponent, DIGITS);
    if (mark ? places > 0 : bare_exponent && places == 3 && *exponent != '0') {
        end = exponent + places;
    }
    return digits ? (size_t)(end - text) : 0;
}

size_t numeral_length(const char *text)
{
    return real_length(text, false);
}

static bool convert(const char *text, size_t length, double *value)
{
    char plain[LONGEST_NUMBER + 2];
    size_t used = 0;
    for (size_t i = 0; i < length && length <= LONGEST_NUMBER; i++) {
        const char c = text[i];
        if (is_sign(c) && used > 0 && plain[used - 1] != 'e') {
            plain[used++] = 'e';
        }
        if (c != '*') {
            plain[used++] = (char)(c == ',' ? '.' : c > '9' ? 'e' : c);
        }
    }
    plain[used] = '\0';
    return parse_number(plain, value);
}

/* The length of the imaginary unit that `text` starts with, or 0. */
static size_t unit_length(const char *text)
{
    const size_t length = strncmp(text, "im", 2) == 0 ? 2 : *text && strchr("ijIJ", *text);
    return isalnum((unsigned char)text[length]) ? 0 : length;
}

/* True if all of `text` is like "2i", "-2.*I" or "+i". `factor` is the length of its number. */
static bool is_imaginary(const char *text, bool bare_exponent, size_t *factor)
{
    *factor = real_length(text, bare_exponent);
    const char *unit = text + (*factor ? *factor + (text[*factor] == '*') : is_sign(*text));
    return unit_length(unit) && !unit[unit_length(unit)] && !text_equal(text, "im");
}

bool numeral_read(const char *text, fnls_complex *value, failure *why)
{
    if (!*text) {
        return fail_input(why, "a cell is empty");
    }
    /* 1.25-120i is complex, so a bare exponent is the second reading. */
    for (int bare = 0; bare < 2; bare++) {
        size_t factor = 0;
        size_t real = real_length(text, bare);
        /* MATLAB's writematrix and R may print a negative imaginary part as "+-2i". */
        const char *rest = text + real + (real && strncmp(text + real, "+-", 2) == 0);
        if (*rest && !(real && is_sign(*rest) && is_imaginary(rest, bare, &factor))) {
            if (!is_imaginary(text, bare, &factor)) {
                continue;
            }
            real = 0;
            rest = text;
        }
        *value = (fnls_complex){0, !*rest ? 0 : *rest == '-' ? -1 : 1};
        return ((!real || convert(text, real, &value->re)) &&
                (!factor || convert(rest, factor, &value->im))) ||
               fail_input(why, "\"%.60s\" is beyond double precision", text);
    }
    return fail_input(why, "\"%.60s\" is not a %snumber", text,
                      numeral_is_missing(text) ? "finite " : "");
}

bool numeral_is_missing(const char *text)
{
    static const char *const words[] = {"nan",   "inf",   "infinity", "na",     "n/a",
                                        "null",  "none",  "missing",  "#n/a",   "#div/0",
                                        "#num!", "#ref!", "#value!",  "#name?", "\u221e"};
    text += strspn(text, "\"(+-");
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        const size_t length = strlen(words[i]);
        if (strncasecmp(text, words[i], length) == 0 && !isalpha((unsigned char)text[length])) {
            return true;
        }
    }
    return false;
}

bool numeral_may_be_grouped(const char *text, char mark)
{
    text += is_sign(*text);
    const size_t lead = strspn(text, DIGITS);
    return lead >= 1 && lead <= 3 && *text != '0' && text[lead] == mark &&
           strspn(text + lead + 1, DIGITS) == 3 && !isalpha((unsigned char)text[lead + 4]);
}

/* Copies the inside of a bracketed complex number, which is one character longer at most. */
static char *copy_bracketed(char *out, const char *inside, size_t length)
{
    bool pair = false;
    for (size_t i = 0; i < length; i++) {
        const char c = inside[i];
        if (c == ',') {
            pair = true;
            if (!is_sign(inside[i + 1 + strspn(inside + i + 1, " ")])) {
                *out++ = '+';
            }
        } else if (c != ' ') {
            *out++ = c;
        }
    }
    if (pair) {
        *out++ = 'i';
    }
    return out;
}

/* Where the unit stands if `text` starts like " + 2i", " - 2. i" or " + 2*I"; or NULL. */
static const char *imaginary_term(const char *text)
{
    text += strspn(text, " ");
    if (!is_sign(*text)) {
        return NULL;
    }
    text += 1 + strspn(text + 1, " ");
    text += is_sign(*text) ? 0 : real_length(text, true);
    text += strspn(text, " *");
    return unit_length(text) ? text : NULL;
}

void numeral_join_complex(char *line)
{
    char *out = line;
    const char *c = line;
    while (*c) {
        const size_t inside = *c == '(' ? strcspn(c + 1, "()") : 0;
        const bool after_digit = out > line && (isdigit((unsigned char)out[-1]) || out[-1] == '.');
        const char *unit = after_digit && (*c == ' ' || is_sign(*c)) ? imaginary_term(c) : NULL;
        /* "(2)" keeps its brackets and is refused: in accounts it means -2. */
        if (inside && c[inside + 1] == ')' && strcspn(c + 1, ",ij)") < inside) {
            out = copy_bracketed(out, c + 1, inside);
            c += inside + 2;
        } else if (unit) {
            for (; c < unit; c++) {
                if (*c != ' ') {
                    *out++ = *c;
                }
            }
        } else {
            *out++ = *c++;
        }
    }
    *out = '\0';
}
