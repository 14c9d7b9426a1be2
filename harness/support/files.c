#include "harness/support/files.h"

#include "harness/support/allocate.h"
#include "harness/support/text.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <inttypes.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

bool folder_create(const char *path, failure *why)
{
    return g_mkdir_with_parents(path, 0777) == 0 ||
           fail_work(why, "cannot create the folder %s: %s", path, strerror(errno));
}

char *path_absolute(const char *path)
{
    g_autofree char *here = path[0] == '/' ? NULL : getcwd(NULL, 0);
    return g_build_filename(here ? here : "", path, NULL);
}

char *folder_enter_of(const char *path, failure *why)
{
    g_autofree char *absolute = path_absolute(path);
    g_autofree char *folder = g_path_get_dirname(path);
    if (access(path, R_OK) != 0 || chdir(folder) != 0) {
        failure_set(why, EXIT_BAD_INPUT, "cannot read %s: %s", path, strerror(errno));
        return NULL;
    }
    return g_steal_pointer(&absolute);
}

char *file_draft_path(const char *path)
{
    const char *slash = strrchr(path, '/');
    const int folder_length = slash ? (int)(slash - path) + 1 : 0;
    const char *name = path + folder_length;
    /* Random as well, since processes on two hosts that share a folder may have one pid. */
    return text_format("%.*s.draft-%ld-%08x-%016" PRIx64, folder_length, path, (long)getpid(),
                       g_random_int(), digest_bytes(DIGEST_START, name, strlen(name)));
}

bool file_draft_is_orphaned(const char *name)
{
    /* The first release wrote no digest. */
    return g_regex_match_simple("^[.]draft-[1-9][0-9]{0,8}-[0-9a-f]{8}(-[0-9a-f]{16})?$", name, 0,
                                0) &&
           kill((pid_t)strtol(strchr(name, '-') + 1, NULL, 10), 0) != 0 && errno == ESRCH;
}

/* A kill leaves a draft as large as the file. Only those for the same file are removed, since any
 * other may belong to a live process on another host. */
static void remove_earlier_drafts(const char *draft)
{
    g_autofree char *folder = g_path_get_dirname(draft);
    g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
    for (const char *name; entries && (name = g_dir_read_name(entries));) {
        if (g_str_has_suffix(name, strrchr(draft, '-')) && file_draft_is_orphaned(name)) {
            g_autofree char *path = g_build_filename(folder, name, NULL);
            unlink(path);
        }
    }
}

bool file_publish(const char *draft, const char *path, failure *why)
{
    const int descriptor = open(draft, O_RDONLY | O_CLOEXEC);
    const bool moved = descriptor >= 0 && fsync(descriptor) == 0 && rename(draft, path) == 0;
    const int cause = errno;
    if (descriptor >= 0) {
        close(descriptor);
    }
    if (!moved) {
        unlink(draft);
    }
    return moved || fail_work(why, "cannot write %s: %s", path, strerror(cause));
}

static void output_release(output_file *file)
{
    free(file->path);
    free(file->draft);
    *file = (output_file){0};
}

bool output_open(output_file *file, const char *path, failure *why)
{
    struct stat info;
    const bool exists = stat(path, &info) == 0;
    const bool special = exists && !S_ISREG(info.st_mode);
    /* Write through a symbolic link, not over it. */
    char *resolved = exists && !special ? realpath(path, NULL) : NULL;
    file->path = resolved ? resolved : text_format("%s", path);
    file->draft = special ? NULL : file_draft_path(file->path);
    file->stream = fopen(special ? path : file->draft, "we");
    if (!file->stream) {
        const int cause = errno;
        output_release(file);
        return fail_work(why, "cannot write %s: %s", path, strerror(cause));
    }
    return true;
}

bool output_close(output_file *file, failure *why)
{
    const bool intact = !ferror(file->stream);
    bool ok = (fclose(file->stream) == 0 && intact) ||
              fail_work(why, "cannot write %s: %s", file->path, strerror(errno));
    if (file->draft && ok) {
        ok = file_publish(file->draft, file->path, why);
    } else if (file->draft) {
        unlink(file->draft);
    }
    output_release(file);
    return ok;
}

void output_discard(output_file *file)
{
    if (file->stream) {
        fclose(file->stream);
    }
    if (file->draft) {
        unlink(file->draft);
    }
    output_release(file);
}

bool output_possible(const char *path, failure *why)
{
    struct stat info;
    if (!path) {
        return true;
    }
    if (stat(path, &info) == 0 && !S_ISREG(info.st_mode)) {
        return !S_ISDIR(info.st_mode) ||
               fail_work(why, "cannot write %s: %s", path, strerror(EISDIR));
    }
    output_file file;
    if (!output_open(&file, path, why)) {
        return false;
    }
    if (file.draft) {
        remove_earlier_drafts(file.draft);
    }
    output_discard(&file);
    return true;
}

char *file_read(const char *path, size_t limit, size_t *size, failure *why)
{
    FILE *stream = fopen(path, "rbe");
    if (!stream) {
        failure_set(why, EXIT_BAD_INPUT, "cannot read %s: %s", path, strerror(errno));
        return NULL;
    }
    struct stat info;
    const size_t known = fstat(fileno(stream), &info) == 0 ? (size_t)info.st_size : 0;
    char *bytes = NULL;
    *size = known > limit ? known : 0;
    /* A pipe tells no size, so the buffer grows. */
    for (size_t room = known + 4096; *size <= limit && !feof(stream) && !ferror(stream);
         room *= 2) {
        bytes = reallocate(bytes, room + 1, 1);
        *size += fread(bytes + *size, 1, room - *size, stream);
        bytes[*size] = '\0';
    }
    const int cause = ferror(stream) ? errno : 0;
    fclose(stream);
    if (!cause && *size <= limit) {
        return bytes;
    }
    free(bytes);
    if (cause) {
        failure_set(why, EXIT_BAD_INPUT, "cannot read %s: %s", path, strerror(cause));
    } else {
        failure_set(why, EXIT_BAD_INPUT, "%s is larger than the limit of %zu MiB for such a file",
                    path, limit >> 20);
    }
    return NULL;
}

uint64_t digest_bytes(uint64_t digest, const void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        digest = (digest ^ ((const unsigned char *)bytes)[i]) * UINT64_C(0x100000001b3);
    }
    return digest;
}

bool digest_file(const char *path, uint64_t *digest, failure *why)
{
    FILE *stream = fopen(path, "rbe");
    if (!stream) {
        return fail_input(why, "cannot read %s: %s", path, strerror(errno));
    }
    char block[65536];
    for (size_t size; (size = fread(block, 1, sizeof block, stream)) > 0;) {
        *digest = digest_bytes(*digest, block, size);
    }
    const int cause = ferror(stream) ? errno : 0;
    fclose(stream);
    return !cause || fail_input(why, "cannot read %s: %s", path, strerror(cause));
}

char *data_path(const char *relative)
{
    g_autofree char *program = realpath("/proc/self/exe", NULL);
    g_autofree char *folder = g_path_get_dirname(program ? program : "/");
    g_autofree char *installed = g_build_filename(folder, FNLS_DATA_FROM_PROGRAM, NULL);
    /* The folder decides, so that a source tree cannot hide a gap in an installation. */
    return g_build_filename(access(installed, F_OK) == 0 ? installed : FNLS_SOURCE_DIR, relative,
                            NULL);
}
