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

size_t numeral_length(const char *text)
{
    const char *end = text + is_sign(*text);
    size_t digits = strspn(end, DIGITS);
    end += digits;
    if (*end == '.' || (*end == ',' && isdigit((unsigned char)end[1]))) {
        const size_t decimals = strspn(end + 1, DIGITS);
        digits += decimals;
        end += 1 + decimals;
    }
    if (*end && strchr("eEdD", *end)) {
        const char *exponent = end + 1 + is_sign(end[1]);
        end = isdigit((unsigned char)*exponent) ? exponent + strspn(exponent, DIGITS) : end;
    }
    return digits ? (size_t)(end - text) : 0;
}

static bool convert(const char *text, size_t length, double *value)
{
    char plain[LONGEST_NUMBER + 1];
    if (length > LONGEST_NUMBER) {
        return false;
    }
    for (size_t i = 0; i < length; i++) {
        plain[i] = text[i];
        if (text[i] == ',') {
            plain[i] = '.';
        } else if (text[i] == 'd' || text[i] == 'D') {
            plain[i] = 'e';
        }
    }
    plain[length] = '\0';
    return parse_number(plain, value);
}

/* The length of the imaginary number that `text` starts with, or 0. */
static size_t imaginary_length(const char *text)
{
    const size_t length = numeral_length(text);
    if (!length || !text[length] || !strchr("ijIJ", text[length])) {
        return 0;
    }
    return length + (strncmp(text + length, "im", 2) == 0 ? 2 : 1);
}

bool numeral_read(const char *text, fnls_complex *value, failure *why)
{
    const size_t real = imaginary_length(text) ? 0 : numeral_length(text);
    /* MATLAB's writematrix and R may print a negative imaginary part as "+-2i". */
    const char *rest = text + real + (real && strncmp(text + real, "+-", 2) == 0);
    const size_t imaginary = !real || is_sign(*rest) ? imaginary_length(rest) : 0;
    if (!*text) {
        return fail_input(why, "a cell is empty");
    }
    if (rest[imaginary] != '\0') {
        return fail_input(why, "\"%.60s\" is not a %snumber", text,
                          numeral_is_missing(text) ? "finite " : "");
    }
    *value = (fnls_complex){0, 0};
    return ((!real || convert(text, real, &value->re)) &&
            (!imaginary || convert(rest, numeral_length(rest), &value->im))) ||
           fail_input(why, "\"%.60s\" is beyond double precision", text);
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

/* Where the digits start if `text` is like " + 2i", or NULL. */
static const char *imaginary_term(const char *text)
{
    text += strspn(text, " ");
    const char *digits = is_sign(*text) ? text + 1 + strspn(text + 1, " ") : NULL;
    return digits && !is_sign(*digits) && imaginary_length(digits) ? digits : NULL;
}

void numeral_join_complex(char *line)
{
    char *out = line;
    const char *c = line;
    while (*c) {
        const size_t inside = *c == '(' ? strcspn(c + 1, "()") : 0;
        const bool after_digit = out > line && (isdigit((unsigned char)out[-1]) || out[-1] == '.');
        const char *digits = after_digit && (*c == ' ' || is_sign(*c)) ? imaginary_term(c) : NULL;
        /* "(2)" keeps its brackets and is refused: in accounts it means -2. */
        if (inside && c[inside + 1] == ')' && strcspn(c + 1, ",ij)") < inside) {
            out = copy_bracketed(out, c + 1, inside);
            c += inside + 2;
        } else if (digits) {
            *out++ = c[strspn(c, " ")];
            c = digits;
        } else {
            *out++ = *c++;
        }
    }
    *out = '\0';
}
