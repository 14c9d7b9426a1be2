#include "harness/run/folder_lock.h"

#include "harness/support/files.h"
#include "harness/support/interrupt.h"
#include "harness/support/text.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <poll.h>
#include <unistd.h>

/* POSIX locks on single bytes of one empty file, which network file systems honour too: byte 0
 * stands for the folder, and a byte chosen by the host's name for each machine. */
struct folder_lock {
    int descriptor;
    bool supported;
};

enum { FOLDER_BYTE = 0, RETRY_MILLISECONDS = 50, DRAFT_DEPTH = 2 };

static off_t machine_byte(void)
{
    const char *name = g_get_host_name();
    return 1 + (off_t)(digest_bytes(DIGEST_START, name, strlen(name)) >> 34);
}

static bool lock_byte(folder_lock *self, off_t byte, short type, const char *rival, failure *why)
{
    struct flock range = {.l_type = type, .l_whence = SEEK_SET, .l_start = byte, .l_len = 1};
    for (size_t tries = 0; self->supported && fcntl(self->descriptor, F_SETLK, &range) != 0;
         tries++) {
        if (errno != EACCES && errno != EAGAIN) {
            fprintf(stderr,
                    "fnls: warning: this file system has no locks (%s), so another run in the "
                    "same folder could disturb the timings\n",
                    strerror(errno));
            self->supported = false;
        } else if (tries == 0) {
            fprintf(stderr, "waiting for %s\n", rival);
        }
        poll(NULL, 0, RETRY_MILLISECONDS);
        if (!uninterrupted(why)) {
            return false;
        }
    }
    return true;
}

/* Takes over the descriptor of the folder. */
static void remove_orphaned_drafts(int folder, int depth)
{
    DIR *entries = folder < 0 ? NULL : fdopendir(folder);
    if (!entries) {
        return;
    }
    for (const struct dirent *entry; (entry = readdir(entries));) {
        if (file_draft_is_orphaned(entry->d_name)) {
            unlinkat(folder, entry->d_name, 0);
        } else if (depth > 0 && entry->d_name[0] != '.') {
            remove_orphaned_drafts(
                openat(folder, entry->d_name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC),
                depth - 1);
        }
    }
    closedir(entries);
}

static folder_lock *open_lock(const char *folder, failure *why)
{
    g_autofree char *records = text_format("%s/records", folder);
    g_autofree char *path = text_format("%s/.lock", records);
    if (!folder_create(records, why)) {
        return NULL;
    }
    const folder_lock self = {open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666), true};
    if (self.descriptor < 0) {
        failure_set(why, EXIT_WORK_FAILED, "cannot write in %s: %s", records, strerror(errno));
        return NULL;
    }
    return g_memdup2(&self, sizeof self);
}

folder_lock *folder_lock_take(const char *folder, bool is_shard, failure *why)
{
    folder_lock *self = open_lock(folder, why);
    if (!self || !lock_byte(self, FOLDER_BYTE, is_shard ? F_RDLCK : F_WRLCK,
                            "another run in the same folder", why)) {
        folder_lock_release(self);
        return NULL;
    }
    /* Without the lock, a draft might belong to a process on another machine. */
    if (!is_shard && self->supported) {
        remove_orphaned_drafts(open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC), DRAFT_DEPTH);
    }
    return self;
}

bool folder_lock_machine(folder_lock *self, bool alone, failure *why)
{
    static const char rival[] = "another shard on this machine, since timed cases run alone";
    /* Letting go first keeps two shards that both want to be alone from waiting for ever. */
    return !self || (lock_byte(self, machine_byte(), F_UNLCK, rival, why) &&
                     lock_byte(self, machine_byte(), alone ? F_WRLCK : F_RDLCK, rival, why));
}

void folder_lock_release(folder_lock *self)
{
    if (self) {
        close(self->descriptor);
        free(self);
    }
}
