/* Preloaded, this makes a program see another machine: its file system has no locks, and its
 * control groups are the files under the folder "machine". */
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>

int flock(int fd, int operation)
{
    (void)fd;
    (void)operation;
    errno = ENOLCK;
    return -1;
}

int open(const char *file, int oflag, ...)
{
    va_list rest;
    va_start(rest, oflag);
    const int mode = oflag & O_CREAT ? va_arg(rest, int) : 0;
    va_end(rest);
    char path[4096];
    snprintf(path, sizeof path, "%s%s", strstr(file, "/cgroup") ? "machine" : "", file);
    return openat(AT_FDCWD, path, oflag, mode);
}
