/* How far a run has come, on standard error: one changing line on a terminal, and a line now and
 * then in a log. */
#ifndef HARNESS_RUN_METER_H
#define HARNESS_RUN_METER_H

#include "harness/support/failure.h"
#include "harness/support/text.h"

typedef struct meter {
    bool quiet, terminal;
    short_text prefix;
    size_t total, done, failed;
    double share;              /* of the work, as last shown */
    double started, shown;     /* clock readings */
    double weight, log_ratios; /* sums over the cases so far, of seconds against estimated cost */
} meter;

/* `prefix` starts every line. */
meter meter_start(size_t total, size_t reused, const char *prefix, bool quiet);

void meter_count(meter *self, double cost, double seconds, bool failed);

/* Seconds that work of this estimated cost should take, by the cases so far. */
double meter_seconds(const meter *self, double cost);

/* Whether it is time for meter_show. */
bool meter_due(const meter *self);
void meter_show(meter *self, double share, double seconds_left, const char *current);

/* A line that stays. */
PRINTF_LIKE(2, 3) void meter_note(const meter *self, const char *format, ...);

void meter_end(const meter *self);

#endif
