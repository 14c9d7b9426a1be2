#include "solvers/base/team.h"

#include "solvers/base/error.h"
#include "solvers/base/memory.h"

#include <pthread.h>
#include <sched.h>
#include <semaphore.h>
#include <stdatomic.h>

typedef struct helper {
    team *owner;
    pthread_t thread;
    sem_t posted;
} helper;

struct team {
    team_job job; /* NULL ends the threads */
    void *context;
    size_t count, helper_count;
    atomic_size_t next;
    sem_t finished;
    helper helpers[];
};

static _Thread_local team *current;

team *team_current(void)
{
    return current;
}

team *team_enter(team *self)
{
    team *before = current;
    current = self;
    return before;
}

/* Waking a sleeping core takes as long as several FFTs, so poll for a while first. */
static void await(sem_t *signal)
{
    enum { POLLS = 4000 };
    for (int poll = 0; poll < POLLS; poll++) {
        if (sem_trywait(signal) == 0) {
            return;
        }
        sched_yield();
    }
    while (sem_wait(signal) != 0) {
        /* interrupted by a signal */
    }
}

/* Each member starts with its own index, so a job that recurs finds its data in that core's cache.
 */
static void work(team *self, size_t member)
{
    for (size_t index = member; index < self->count; index = atomic_fetch_add(&self->next, 1)) {
        self->job(self->context, index, member);
    }
}

static void *serve(void *argument)
{
    helper *self = argument;
    team *owner = self->owner;
    for (await(&self->posted); owner->job; await(&self->posted)) {
        work(owner, 1 + (size_t)(self - owner->helpers));
        sem_post(&owner->finished);
    }
    return NULL;
}

fnls_status team_create(team **created, size_t threads)
{
    team *self = threads > 1 ? memory_allocate(1, sizeof *self + threads * sizeof(helper)) : NULL;
    *created = NULL;
    if (!self) {
        return threads > 1 ? FNLS_ERROR_MEMORY : FNLS_OK;
    }
    sem_init(&self->finished, 0, 0);
    for (; self->helper_count < threads - 1; self->helper_count++) {
        helper *added = &self->helpers[self->helper_count];
        added->owner = self;
        sem_init(&added->posted, 0, 0);
        if (pthread_create(&added->thread, NULL, serve, added) != 0) {
            team_free(self);
            return error_raise(FNLS_ERROR_MEMORY, "%zu threads could not be started", threads);
        }
    }
    *created = self;
    return FNLS_OK;
}

void team_free(team *self)
{
    for (size_t i = 0; self && i < self->helper_count; i++) {
        self->job = NULL;
        sem_post(&self->helpers[i].posted);
        pthread_join(self->helpers[i].thread, NULL);
    }
    memory_free(self);
}

void team_run(team *self, size_t count, team_job job, void *context)
{
    if (!self || count < 2) {
        for (size_t index = 0; index < count; index++) {
            job(context, index, 0);
        }
        return;
    }
    const size_t called = count - 1 < self->helper_count ? count - 1 : self->helper_count;
    self->job = job;
    self->context = context;
    self->count = count;
    atomic_store(&self->next, called + 1);
    for (size_t i = 0; i < called; i++) {
        sem_post(&self->helpers[i].posted);
    }
    team *before = team_enter(NULL);
    work(self, 0);
    team_enter(before);
    for (size_t i = 0; i < called; i++) {
        await(&self->finished);
    }
}
