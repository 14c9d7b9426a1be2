/* Some contenders on one piece of work, in one or more rounds. */
#ifndef HARNESS_STUDIES_BENCH_HEAT_H
#define HARNESS_STUDIES_BENCH_HEAT_H

#include "harness/run/runner.h"
#include "harness/studies/bench/contender.h"
#include "harness/studies/bench/turns.h"

enum { MOST_FULL_ROUNDS = 32, MOST_ROUNDS = 160 };

/* The contenders whose times form a ratio, by their places in the heat. */
typedef struct pairing {
    size_t quicker, slower;
    const char *name; /* of the ratio, unless the two labels make it */
    double target;    /* the least that the project aims for, or 0 */
} pairing;

typedef struct heat {
    const char *table; /* the one that shows it */
    char *title;
    json_t *settings;
    bool alone; /* it starts from the initial data, and has no files */
    const contender *field[MOST_CONTENDERS];
    size_t contenders;
    pairing pairs[MOST_CONTENDERS];
    size_t pairings;
    size_t rounds;          /* of all contenders; then how many there were, with those of pairs */
    double spare_seconds;   /* for the rounds of pairs */
    double stolen;          /* the share of its time that the host withheld; NaN if unknown */
    const char *unprepared; /* why its inputs could not be made, or NULL */
    size_t cases[MOST_ROUNDS];
} heat;

/* After the rounds of all, each pair whose ratio is noise gets more by itself. The inputs live in
 * `folder` meanwhile. */
bool heat_run(heat *self, plan *cases, const char *folder, failure *why);

typedef struct spread {
    double median, lower_quartile, upper_quartile;
    size_t count;
} spread;

/* Why a contender's times do not count; NULL if it ran and its residual meets the tolerance. */
const char *heat_failure(const heat *self, const plan *cases, size_t who);

/* Of one solve, or of one step of a march. NaN after a failure, as are the two below. */
spread heat_seconds(const heat *self, const plan *cases, size_t who);

/* What a contender measured in a round; NULL if it failed or sat out. */
const json_t *heat_results(const heat *self, const plan *cases, size_t round, size_t who);

/* The median over the rounds that have this result. */
double heat_result(const heat *self, const plan *cases, size_t who, const char *key);

/* Of the ratios of a march's turns, or of a solve's rounds. */
spread heat_ratio(const heat *self, const plan *cases, pairing pair);

/* Whether the standard error of the median, as the quartiles give it, is over 5%. */
bool spread_is_noise(spread ratio);

#endif
