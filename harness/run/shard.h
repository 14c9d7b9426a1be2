/* Splits the cases of a run among processes that share a folder and nothing else. */
#ifndef HARNESS_RUN_SHARD_H
#define HARNESS_RUN_SHARD_H

#include "harness/run/runner.h"

/* Reads the value of --shard into `shard` and `shards`: "K/N", or "auto" for the share that Slurm
 * or an MPI launcher gave this process. */
bool shard_parse(const char *text, run_options *options, failure *why);

/* True for a shard, whose work ends with its records; it then says what comes next. Its failed
 * cases are left to the last run, since mpirun ends every rank if one fails. */
bool shard_ends_here(const run_options *options);

/* Gives each of `count` cases, the costliest first, to the shard with the least work so far.
 * Shards are counted from 1. */
void shard_split(const double *costs, size_t count, size_t shards, size_t *owners);

#endif
