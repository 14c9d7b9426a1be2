#include "harness/report/verdict.h"

/* Two numbers within this factor are close, and so "almost the same". */
static const double close_factor = 1.5;

const char *verdict_name(verdict value)
{
    static const char *const names[] = {"reproduced", "close", "not reproduced", "not run",
                                        "pending"};
    return names[value];
}

static verdict graded(bool missing, bool reproduced, bool close)
{
    if (missing) {
        return VERDICT_NOT_RUN;
    }
    if (reproduced) {
        return VERDICT_REPRODUCED;
    }
    return close ? VERDICT_CLOSE : VERDICT_NOT_REPRODUCED;
}

void interval_include(interval *self, double value)
{
    const bool missing = isunordered(self->low, value);
    self->low = missing ? NAN : fmin(self->low, value);
    self->high = missing ? NAN : fmax(self->high, value);
}

verdict verdict_of_number(double measured, double published)
{
    const bool finite = isfinite(measured + published);
    return graded(isunordered(measured, published),
                  measured == published || (finite && 20 * fabs(measured - published) <= published),
                  measured <= close_factor * published && published <= close_factor * measured);
}

verdict verdict_of_error(double measured, double published)
{
    return graded(isunordered(measured, published), measured <= 10 * published,
                  measured <= 100 * published);
}

void match_add(match *self, double measured, double published)
{
    self->verdicts[verdict_of_number(measured, published)]++;
    interval_include(&self->measured, measured);
    interval_include(&self->published, published);
}

verdict verdict_of_match(match numbers)
{
    verdict worst = VERDICT_NOT_RUN;
    for (verdict kind = VERDICT_REPRODUCED; kind < VERDICT_COUNT; kind++) {
        worst = numbers.verdicts[kind] > 0 ? kind : worst;
    }
    return worst;
}

void tally_add(tally *self, double value, bool held)
{
    const bool missing = isnan(value);
    self->missing += missing;
    self->tried += !missing;
    self->held += held && !missing;
    if (!isinf(value)) {
        interval_include(&self->values, value);
    }
}

void tally_compare(tally *self, double left, wording words, double right)
{
    static const double least[] = {[MORE] = 1, [MUCH_MORE] = 2, [TEN_TIMES] = 10};
    const bool held = words == LITTLE_MORE ? isfinite(left) && left <= close_factor * right
                                           : left > least[words] * right;
    /* Two solves that did not converge have no factor, but are not missing. */
    const bool no_factor = isnan(left / right) && !isunordered(left, right);
    tally_add(self, no_factor ? INFINITY : left / right, held);
}

void tally_same(tally *self, interval range)
{
    tally_compare(self, range.low <= range.high ? range.high : NAN, LITTLE_MORE, range.low);
}

verdict verdict_of_tendency(tally cases)
{
    return graded(cases.missing > 0 || cases.tried == 0, cases.held == cases.tried,
                  4 * cases.held >= 3 * cases.tried);
}

verdict verdict_of_law(tally cases)
{
    return graded(cases.missing > 0 || cases.tried == 0, cases.held == cases.tried, false);
}
