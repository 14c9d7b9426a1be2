#include "harness/run/shard.h"

#include "harness/support/allocate.h"
#include "harness/support/limits.h"
#include "harness/support/text.h"

#include <glib.h>

/* A share counted from 0. */
typedef struct share {
    size_t index, count;
} share;

/* Innermost launcher first: mpirun may itself run inside a Slurm job. SLURM_NTASKS is left out,
 * since it is also set for a batch script that starts just one process. */
static const struct {
    const char *rank, *size;
} launchers[] = {
    {"OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"},
    {"PMI_RANK", "PMI_SIZE"},
    {"SLURM_PROCID", "SLURM_STEP_NUM_TASKS"},
};

/* Reads digits up to the character `end`. */
static bool read_whole(const char *text, char end, size_t *value)
{
    const size_t digits = text ? strspn(text, "0123456789") : 0;
    if (digits == 0 || digits > 9 || text[digits] != end) {
        return false;
    }
    *value = strtoul(text, NULL, 10);
    return true;
}

static bool read_variable(const char *name, size_t *value, failure *why)
{
    return read_whole(getenv(name), '\0', value) ||
           fail_input(why, "--shard auto: the variable %s must hold a whole number", name);
}

static bool read_job_array(share *found, failure *why)
{
    size_t id = 0;
    size_t first = 0;
    size_t last = 0;
    size_t step = 1;
    if (!read_variable("SLURM_ARRAY_TASK_ID", &id, why) ||
        !read_variable("SLURM_ARRAY_TASK_MIN", &first, why) ||
        !read_variable("SLURM_ARRAY_TASK_MAX", &last, why) ||
        !read_variable("SLURM_ARRAY_TASK_COUNT", &found->count, why) ||
        (getenv("SLURM_ARRAY_TASK_STEP") && !read_variable("SLURM_ARRAY_TASK_STEP", &step, why))) {
        return false;
    }
    if (step == 0 || id < first || id > last || (last - first) / step + 1 != found->count) {
        return fail_input(why, "--shard auto: the job array must be one evenly spaced range, such "
                               "as --array=1-8; otherwise give --shard K/N");
    }
    found->index = (id - first) / step;
    return true;
}

/* The ranks of a launcher divide the share of their array task further. */
static bool read_environment(share *found, failure *why)
{
    const bool in_array = getenv("SLURM_ARRAY_TASK_ID") != NULL;
    *found = (share){0, 1};
    if (in_array && !read_job_array(found, why)) {
        return false;
    }
    for (size_t i = 0; i < COUNT_OF(launchers); i++) {
        share rank;
        if (!getenv(launchers[i].rank) || !getenv(launchers[i].size)) {
            continue;
        }
        if (!read_variable(launchers[i].rank, &rank.index, why) ||
            !read_variable(launchers[i].size, &rank.count, why)) {
            return false;
        }
        *found = (share){found->index * rank.count + rank.index, found->count * rank.count};
        return (rank.index < rank.count && found->count <= LIMIT_CASES) ||
               fail_input(why, "--shard auto: %s must be below %s, with at most %zu shards in all",
                          launchers[i].rank, launchers[i].size, LIMIT_CASES);
    }
    return in_array || fail_input(why, "--shard auto found no Slurm job array, srun or mpirun; "
                                       "start it under one of them, or give --shard K/N");
}

bool shard_parse(const char *text, run_options *options, failure *why)
{
    if (text_equal(text, "auto")) {
        share found;
        if (!read_environment(&found, why)) {
            return false;
        }
        options->shard = found.index + 1;
        options->shards = found.count;
        return true;
    }
    return (read_whole(text, '/', &options->shard) &&
            read_whole(strchr(text, '/') + 1, '\0', &options->shards) && options->shard >= 1 &&
            options->shard <= options->shards && options->shards <= LIMIT_CASES) ||
           fail_input(why, "--shard must be auto, or K/N with 1 <= K <= N <= %zu, not '%s'",
                      LIMIT_CASES, text);
}

bool shard_ends_here(const run_options *options)
{
    if (options->shards > 1) {
        fprintf(stderr, "shard %zu/%zu: done; when all are, run without --shard to merge them\n",
                options->shard, options->shards);
    }
    return options->shards > 1;
}

void shard_split(const double *costs, size_t count, size_t shards, size_t *owners)
{
    g_autofree double *loads = allocate(shards, sizeof *loads);
    for (size_t i = 0; i < count; i++) {
        /* Starting from i deals the cases out in turn where the loads are equal. */
        size_t lightest = i % shards;
        for (size_t s = 0; s < shards && i >= shards; s++) {
            lightest = loads[s] < loads[lightest] ? s : lightest;
        }
        loads[lightest] += costs[i];
        owners[i] = lightest + 1;
    }
}
