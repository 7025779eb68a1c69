// Buffered output files. Each is written under a temporary name that holds the process id, and is
// renamed when it is complete.
#include "support/outfile.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define DRAFT_PREFIX ".lcdcosim-draft-"

outfile *outfile_open(const char *folder, const char *name, GError **error) {
    outfile *file = g_new0(outfile, 1);
    file->path = g_build_filename(folder, name, NULL);
    file->draft_path = g_strdup_printf("%s/" DRAFT_PREFIX "%d-XXXXXX", folder, (int)getpid());
    file->descriptor = g_mkstemp_full(file->draft_path, O_WRONLY | O_CLOEXEC, 0666);
    if (file->descriptor < 0) {
        error_set(error, "cannot write %s: %s", file->path, g_strerror(errno));
        outfile_discard(file);
        return NULL;
    }
    return file;
}

void outfile_flush(outfile *file) {
    for (size_t done = 0; done < file->used && !file->cause;) {
        ssize_t written = write(file->descriptor, file->buffer + done, file->used - done);
        if (written >= 0) {
            done += (size_t)written;
        } else if (errno != EINTR) {
            file->cause = errno;
        }
    }
    file->used = 0;
}

void outfile_write(outfile *file, const void *bytes, size_t length) {
    for (size_t done = 0; done < length;) {
        size_t part = MIN(length - done, OUTFILE_BUFFER);
        outfile_filled(file,
                       mempcpy(outfile_reserve(file, part), (const char *)bytes + done, part));
        done += part;
    }
}

void outfile_printf(outfile *file, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    outfile_text(file, text);
}

static void free_file(outfile *file) {
    g_free(file->path);
    g_free(file->draft_path);
    g_free(file);
}

bool outfile_commit(outfile *file, GError **error) {
    outfile_flush(file);
    if (close(file->descriptor) != 0 && !file->cause) {
        file->cause = errno;
    }
    if (!file->cause && rename(file->draft_path, file->path) != 0) {
        file->cause = errno;
    }
    bool whole = !file->cause;
    if (!whole) {
        error_set(error, "cannot write %s: %s", file->path, g_strerror(file->cause));
        unlink(file->draft_path);
    }
    free_file(file);
    return whole;
}

void outfile_discard(outfile *file) {
    if (!file) {
        return;
    }
    if (file->descriptor >= 0) {
        close(file->descriptor);
        unlink(file->draft_path);
    }
    free_file(file);
}

void outfile_sweep(const char *folder) {
    g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
    for (const char *name = NULL; entries && (name = g_dir_read_name(entries));) {
        if (!g_str_has_prefix(name, DRAFT_PREFIX)) {
            continue;
        }
        pid_t owner = (pid_t)strtol(name + strlen(DRAFT_PREFIX), NULL, 10);
        if (owner > 0 && kill(owner, 0) != 0 && errno == ESRCH) {
            g_autofree char *path = g_build_filename(folder, name, NULL);
            unlink(path);
        }
    }
}
