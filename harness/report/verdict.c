#include "harness/report/verdict.h"

const char *verdict_name(verdict value)
{
    static const char *const names[] = {"reproduced", "close", "not reproduced", "not run"};
    return names[value];
}

static verdict graded(bool reproduced, bool close)
{
    if (reproduced) {
        return VERDICT_REPRODUCED;
    }
    return close ? VERDICT_CLOSE : VERDICT_NOT_REPRODUCED;
}

verdict verdict_of_number(double measured, double published)
{
    if (isnan(measured) || isnan(published)) {
        return VERDICT_NOT_RUN;
    }
    if (isinf(measured) || isinf(published)) {
        return graded(measured == published, false);
    }
    return graded(20 * fabs(measured - published) <= published,
                  measured <= 1.5 * published && published <= 1.5 * measured);
}

verdict verdict_of_error(double measured, double published)
{
    if (isnan(measured) || isnan(published)) {
        return VERDICT_NOT_RUN;
    }
    return graded(measured <= 10 * published, measured <= 100 * published);
}

verdict verdict_of_interval(interval measured, interval published)
{
    verdict ends = verdict_worst(verdict_of_number(measured.low, published.low),
                                 verdict_of_number(measured.high, published.high));
    if (ends == VERDICT_NOT_RUN) {
        return ends;
    }
    return graded(ends == VERDICT_REPRODUCED,
                  measured.low <= published.high && published.low <= measured.high);
}

verdict verdict_of_statement(size_t held, size_t tried)
{
    return tried == 0 ? VERDICT_NOT_RUN : graded(held == tried, 4 * held >= 3 * tried);
}

verdict verdict_worst(verdict left, verdict right)
{
    return left > right ? left : right;
}

bool almost_the_same(interval range)
{
    return isfinite(range.high) && range.high <= 2 * range.low;
}

void tally_add(tally *self, bool held)
{
    self->held += held;
    self->tried++;
}

void interval_include(interval *self, double value)
{
    self->low = fmin(self->low, value);
    self->high = fmax(self->high, value);
}
