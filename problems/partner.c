#include "problems/partner.h"

#include "solvers/base/error.h"
#include "solvers/base/memory.h"

#include <pthread.h>
#include <sched.h>
#include <semaphore.h>

struct partner {
    pthread_t thread;
    sem_t posted, finished;
    void (*job)(void *); /* NULL ends the thread */
    void *argument;
};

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

static void *serve(void *argument)
{
    partner *self = argument;
    for (await(&self->posted); self->job; await(&self->posted)) {
        self->job(self->argument);
        sem_post(&self->finished);
    }
    return NULL;
}

fnls_status partner_create(partner **created)
{
    partner *self = *created = memory_allocate(1, sizeof *self);
    if (!self) {
        return FNLS_ERROR_MEMORY;
    }
    if (sem_init(&self->posted, 0, 0) != 0 || sem_init(&self->finished, 0, 0) != 0 ||
        pthread_create(&self->thread, NULL, serve, self) != 0) {
        memory_free(self);
        *created = NULL;
        return error_raise(FNLS_ERROR_MEMORY, "a second thread could not be started");
    }
    return FNLS_OK;
}

void partner_free(partner *self)
{
    if (!self) {
        return;
    }
    self->job = NULL;
    sem_post(&self->posted);
    pthread_join(self->thread, NULL);
    sem_destroy(&self->posted);
    sem_destroy(&self->finished);
    memory_free(self);
}

void partner_share(partner *self, void (*job)(void *), void *mine, void *theirs)
{
    self->job = job;
    self->argument = theirs;
    sem_post(&self->posted);
    job(mine);
    await(&self->finished);
}
