/* Decides which cases of a plan this run computes, and in what order. */
#include "harness/run/plan.h"
#include "harness/run/provenance.h"
#include "harness/run/shard.h"
#include "harness/support/allocate.h"
#include "harness/support/files.h"
#include "harness/support/interrupt.h"
#include "harness/support/process.h"

#include <glib.h>

/* Untimed before timed, the costliest first, and otherwise in the order of the plan. */
static int in_running_order(const void *left, const void *right)
{
    const plan_case *a = *(plan_case *const *)left;
    const plan_case *b = *(plan_case *const *)right;
    if (a->kind != b->kind) {
        return a->kind == UNTIMED ? -1 : 1;
    }
    if (a->cost != b->cost) {
        return a->cost > b->cost ? -1 : 1;
    }
    return (a > b) - (a < b);
}

/* The split looks at no record on the disk, so every shard arrives at the same one. */
static void leave_to_other_shards(plan_case **queue, size_t count, const run_options *options)
{
    g_autofree double *costs = allocate(count, sizeof *costs);
    g_autofree size_t *owners = allocate(count, sizeof *owners);
    for (size_t i = 0; i < count; i++) {
        costs[i] = queue[i]->cost;
    }
    shard_split(costs, count, options->shards, owners);
    for (size_t i = 0; i < count; i++) {
        queue[i]->elsewhere = owners[i] != options->shard;
    }
}

/* The cases that no earlier run of this plan has dealt with, in running order. */
static plan_case **queue_open_cases(plan *self, const run_options *options, size_t *count)
{
    plan_case **queue = allocate(self->count, sizeof(plan_case *));
    *count = 0;
    for (size_t i = 0; i < self->count; i++) {
        if (!self->cases[i].record && !self->cases[i].elsewhere) {
            queue[(*count)++] = &self->cases[i];
        }
    }
    qsort(queue, *count, sizeof(plan_case *), in_running_order);
    if (options->shards > 1 && !options->follow_up) {
        leave_to_other_shards(queue, *count, options);
    }
    return queue;
}

void plan_share(plan *self, const run_options *options)
{
    size_t count = 0;
    free(queue_open_cases(self, options, &count));
}

bool plan_is_elsewhere(const plan *self, size_t index)
{
    return self->cases[index].elsewhere;
}

/* Each build has a folder of its own, so none reads or replaces the records of another. */
static bool enter_folder(plan *self, const run_options *options, failure *why)
{
    if (!options->folder || self->lock) {
        return true;
    }
    self->lock = folder_lock_take(options->folder, options->shards > 1, why);
    if (!self->lock || self->recalled) {
        return self->lock != NULL;
    }
    if (options->shard <= 1) {
        recall_announce(options->folder);
    }
    self->records = text_format("%s/records/%s", options->folder, build_identity());
    return folder_create(self->records, why);
}

bool plan_run(plan *self, const run_options *options, failure *why)
{
    interrupt_watch();
    bool ok = enter_folder(self, options, why);
    if (self->recalled) {
        return ok && recall_report(self, why);
    }
    size_t count = 0;
    size_t pending = 0;
    size_t reused = 0;
    g_autofree plan_case **queue = queue_open_cases(self, options, &count);
    for (size_t i = 0; ok && i < count; i++) {
        if (queue[i]->elsewhere) {
            continue;
        }
        ok = uninterrupted(why) && plan_reuse(self, queue[i], why);
        if (queue[i]->record) {
            reused++;
        } else {
            queue[pending++] = queue[i];
        }
    }
    if (ok) {
        const short_text shard = short_format("shard %zu/%zu: ", options->shard, options->shards);
        meter shown =
            meter_start(pending, reused, options->shards > 1 ? shard.text : "", options->quiet);
        ok = schedule_run(self, queue, pending, options->jobs ? options->jobs : usable_cores(),
                          &shown, why);
        meter_end(&shown);
    }
    if (!ok && interrupt_requested() && options->folder) {
        return fail_work(why, "interrupted; the finished cases are kept, and the same command "
                              "goes on from there");
    }
    return ok;
}
