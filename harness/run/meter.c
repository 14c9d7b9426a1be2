#include "harness/run/meter.h"

#include "harness/support/clock.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define CLEAR_LINE "\r\033[K"

/* "42 s", "3 min 5 s" or "2 h 10 min". */
static short_text duration_text(double seconds)
{
    const long whole = lround(fmin(seconds, 1e9));
    if (whole < 60) {
        return short_format(seconds < 10 ? "%.1f s" : "%.0f s", seconds);
    }
    return whole < 3600 ? short_format("%ld min %ld s", whole / 60, whole % 60)
                        : short_format("%ld h %ld min", whole / 3600, whole % 3600 / 60);
}

meter meter_start(size_t total, size_t reused, const char *prefix, bool quiet)
{
    const double now = clock_seconds();
    const meter self = {
        .quiet = quiet,
        .terminal = isatty(STDERR_FILENO) && !text_equal(getenv("TERM"), "dumb"),
        .prefix = short_format("%s", prefix),
        .total = total,
        .started = now,
        .shown = now,
    };
    meter_note(&self, "%zu case%s to compute%s", total, total == 1 ? "" : "s",
               reused ? short_format(", %zu already recorded", reused).text : "");
    return self;
}

void meter_count(meter *self, double cost, double seconds, bool failed)
{
    self->done++;
    self->failed += failed;
    /* Weighted by time spent, so that a quick case with a wild estimate counts for little. */
    if (!failed && seconds > 0) {
        self->weight += seconds;
        self->log_ratios += seconds * log(seconds / cost);
    }
}

double meter_seconds(const meter *self, double cost)
{
    /* The added second keeps the first few short cases from swinging the estimate. */
    return cost * exp(self->log_ratios / (self->weight + 1));
}

bool meter_due(const meter *self)
{
    const double now = clock_seconds();
    const double log_interval = fmin(fmax(5, (now - self->started) / 10), 60);
    return !self->quiet && now - self->shown >= (self->terminal ? 0.2 : log_interval);
}

void meter_show(meter *self, double share, double seconds_left, const char *current)
{
    self->shown = clock_seconds();
    self->share = fmin(fmax(self->share, share), 0.99);
    char *line = text_format("%s%.0f%% of the work, %zu/%zu cases, %s so far, about %s left: %s",
                             self->prefix.text, 100 * self->share, self->done, self->total,
                             duration_text(self->shown - self->started).text,
                             duration_text(fmax(seconds_left, 1)).text, current);
    if (self->terminal) {
        struct winsize window = {0};
        ioctl(STDERR_FILENO, TIOCGWINSZ, &window);
        fprintf(stderr, CLEAR_LINE "%.*s", (window.ws_col ? window.ws_col : 80) - 1, line);
    } else {
        fprintf(stderr, "%s\n", line);
    }
    free(line);
}

void meter_note(const meter *self, const char *format, ...)
{
    if (self->quiet) {
        return;
    }
    char line[4096];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    fprintf(stderr, "%s%s%s\n", self->terminal ? CLEAR_LINE : "", self->prefix.text, line);
}

void meter_end(const meter *self)
{
    if (self->total > 0) {
        meter_note(self, "%zu of %zu computed in %s%s", self->done, self->total,
                   duration_text(clock_seconds() - self->started).text,
                   self->failed ? short_format(", %zu failed", self->failed).text : "");
    }
}
