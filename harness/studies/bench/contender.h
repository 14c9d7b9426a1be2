/* Who takes part in the benchmark, and how each is timed: in a process of its own, on the files of
 * inputs.h.
 *
 * With the setting "steps" the work is a march: one step to warm up, then that many, in turns of
 * "turn" steps (turns.h). A turn gives one sample, in seconds a step; if it has several steps, the
 * first only refills the caches. Otherwise the work is one solve, "repeat" times.
 *
 * Results: setup_seconds, solve_samples, iterations and peak_bytes; with the setting "judged" also
 * those of judge.h; and with "bare-ffts", transforms and fft_seconds. */
#ifndef HARNESS_STUDIES_BENCH_CONTENDER_H
#define HARNESS_STUDIES_BENCH_CONTENDER_H

#include "harness/run/task.h"

typedef struct contender {
    const char *label;
    const char *solver;
    const char *rival;   /* "scipy" or "octave"; NULL for our own */
    const char *options; /* further settings, as JSON; or NULL */
    bool bare_ffts;      /* in 1D all its transforms are FFTs of one length */
    bool as_in_paper;    /* the paper's method, from its zero guess */
} contender;

/* A solver of the registry. The bare FFTs are its own, with nothing between them. */
bool contend_as_own(const json_t *settings, json_t *results, failure *why);

/* The first level and one step, with no files: its peak memory is what a user would see. */
bool contend_alone(const json_t *settings, json_t *results, failure *why);

/* The script of the setting "rival", with the method of the setting "solver". It prints
 * setup_seconds, solve_samples, iterations and version as JSON, and leaves its answer in files. */
bool contend_as_rival(const json_t *settings, json_t *results, failure *why);

#endif
