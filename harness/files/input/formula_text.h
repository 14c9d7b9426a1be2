/* Formulas as users of MATLAB, Python and Mathematica write them, put into muParser's syntax. */
#ifndef HARNESS_FILES_INPUT_FORMULA_TEXT_H
#define HARNESS_FILES_INPUT_FORMULA_TEXT_H

#include "harness/support/failure.h"

/* NULL for text that muParser would read, but not as it is meant. Release with free. */
char *formula_translate(const char *text, failure *why);

/* What to write instead of a formula that cannot be read; NULL if the mistake is no common one. */
const char *formula_hint(const char *text);

#endif
