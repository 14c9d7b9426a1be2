#include "harness/files/input/formula.h"

#include "harness/support/allocate.h"
#include "harness/support/limits.h"
#include "harness/support/text.h"

#include <math.h>
#include <muParserDLL.h>
#include <string.h>

static double sech(double x)
{
    return 1 / cosh(x);
}

/* muParser would let "x = 1" overwrite the variable. */
static bool assigns(const char *text)
{
    for (const char *c = strchr(text, '='); c; c = strchr(c + 1, '=')) {
        if (c[1] != '=' && (c == text || !strchr("<>!=", c[-1]))) {
            return true;
        }
    }
    return false;
}

static bool check_text(const char *text, failure *why)
{
    if (strlen(text) > LIMIT_FORMULA_LENGTH) {
        return fail_input(why, "the formula is longer than the limit of %zu characters",
                          LIMIT_FORMULA_LENGTH);
    }
    for (const char *c = text; *c; c++) {
        if (((unsigned char)*c < ' ' && *c != '\t') || (unsigned char)*c > '~' || *c == '"') {
            return fail_input(why, "character %zu of \"%.60s\" has no meaning in a formula",
                              (size_t)(c - text) + 1, text);
        }
    }
    return !assigns(text) || fail_input(why, "a formula cannot assign: \"%.60s\"", text);
}

/* Not mupGetErrorMsg: it copies the offending text, however long, to a fixed shared buffer. */
static bool refuse_syntax(muParserHandle_t parser, const char *text, bool has_x, failure *why)
{
    const int position = mupGetErrorPos(parser);
    const bool inside = position >= 0 && (size_t)position < strlen(text);
    return fail_input(why,
                      "cannot read \"%.200s\" at %s; use numbers, %spi, + - * / ^, brackets and "
                      "functions such as exp, sin and sech",
                      text, inside ? short_format("\"%.20s\"", text + position).text : "its end",
                      has_x ? "x, " : "");
}

/* `x` is NULL for a constant. Release the result with mupRelease. */
static muParserHandle_t compile(const char *text, double *x, failure *why)
{
    if (!check_text(text, why)) {
        return NULL;
    }
    muParserHandle_t parser = allocated(mupCreate(muBASETYPE_FLOAT));
    mupClearConst(parser); /* its own _pi has only 13 digits */
    mupDefineConst(parser, "pi", M_PI);
    mupDefineFun1(parser, "sech", sech, 1);
    if (x) {
        mupDefineVar(parser, "x", x);
    }
    int results = 0;
    mupSetExpr(parser, text);
    mupEvalMulti(parser, &results);
    /* "0,5 * x" is a list of two to muParser, which would return the last. */
    if (mupError(parser) ? refuse_syntax(parser, text, x != NULL, why)
                         : results == 1 || fail_input(why,
                                                      "\"%.200s\" has a comma outside a function; "
                                                      "write decimals with a point",
                                                      text)) {
        return parser;
    }
    mupRelease(parser);
    return NULL;
}

bool formula_check(const char *text, failure *why)
{
    double x = 0;
    muParserHandle_t parser = compile(text, &x, why);
    if (parser) {
        mupRelease(parser);
    }
    return parser != NULL;
}

bool formula_constant(const char *text, double *value, failure *why)
{
    muParserHandle_t parser = compile(text, NULL, why);
    if (!parser) {
        return false;
    }
    *value = mupEval(parser);
    mupRelease(parser);
    return isfinite(*value) || fail_input(why, "\"%.200s\" is not finite", text);
}

bool formula_on_grid(const char *text, const problem_parameters *grid, double *values, failure *why)
{
    double x = 0;
    muParserHandle_t parser = compile(text, &x, why);
    if (!parser) {
        return false;
    }
    bool finite = true;
    for (size_t j = 0; j < grid->points && finite; j++) {
        x = problem_node(grid, 0, j);
        values[j] = mupEval(parser);
        finite = isfinite(values[j]);
    }
    mupRelease(parser);
    return finite || fail_input(why, "\"%.200s\" is not finite at x = %g", text, x);
}
