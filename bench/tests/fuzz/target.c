// What the fuzz targets share.
#include "tests/fuzz/target.h"

#include "simulator/cache.h"
#include "support/pattern.h"
#include "trace/trace.h"

#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

const char *fuzz_file(const void *bytes, size_t length) {
    static int descriptor = -1;
    static char path[32];
    if (descriptor < 0) {
        descriptor = memfd_create("input", 0);
        g_snprintf(path, sizeof path, "/dev/fd/%d", descriptor);
    }
    bool written =
        ftruncate(descriptor, 0) == 0 && pwrite(descriptor, bytes, length, 0) == (ssize_t)length;
    g_assert(written);
    return path;
}

static char *scratch_folder;

static void remove_folder(void) {
    cache_remove_tree(scratch_folder);
}

// No name may lead out of the folder, so no part of one has two dots in a row.
static void unpack_file(const uint8_t *start, const uint8_t *end, GPtrArray *paths) {
    const uint8_t *line_end = memchr(start, '\n', (size_t)(end - start));
    g_autofree char *name = line_end ? g_strndup((const char *)start, line_end - start) : NULL;
    if (!name || !pattern_matches("^[-\\w.]{1,40}(/[-\\w.]{1,40})?$", name) || strstr(name, "..")) {
        return;
    }
    g_autofree char *path = g_build_filename(scratch_folder, name, NULL);
    g_autofree char *parent = g_path_get_dirname(path);
    g_mkdir_with_parents(parent, 0700);
    if (g_file_set_contents_full(path, (const char *)line_end + 1, end - line_end - 1,
                                 G_FILE_SET_CONTENTS_NONE, 0600, NULL) &&
        paths) {
        g_ptr_array_add(paths, g_steal_pointer(&path));
    }
}

const char *fuzz_folder(const uint8_t *data, size_t size, GPtrArray *paths) {
    if (!scratch_folder) {
        scratch_folder = g_dir_make_tmp("lcdcosim-fuzz-XXXXXX", NULL);
        g_assert(scratch_folder);
        atexit(remove_folder);
    }
    remove_folder();
    bool made = mkdir(scratch_folder, 0700) == 0;
    g_assert(made);
    for (size_t at = 0; at < size;) {
        const uint8_t *feed = memchr(data + at, '\f', size - at);
        size_t end = feed ? (size_t)(feed - data) : size;
        unpack_file(data + at, data + end, paths);
        at = end + 1;
    }
    return scratch_folder;
}

size_t fuzz_count_lines(const char *text) {
    size_t count = 0;
    for (; *text; text++) {
        count += *text == '\n';
    }
    return count;
}

void fuzz_expect_outcome(bool succeeded, GError **error) {
    g_assert(succeeded ? !*error : *error && *(*error)->message);
    g_clear_error(error);
}

typedef struct {
    trace_listener listener;
    int64_t time_ps;
    uint64_t hash;
} follower;

static void pass_time(trace_listener *self, int64_t time_ps) {
    follower *steps = (follower *)self;
    g_assert(time_ps >= steps->time_ps && time_ps <= LCD_TIME_MAX);
    steps->time_ps = time_ps;
    steps->hash = steps->hash * 31 + (uint64_t)time_ps;
}

static bool replay_step(trace_listener *self, int64_t time_ps, uint64_t levels, uint64_t unknown) {
    pass_time(self, time_ps);
    ((follower *)self)->hash += levels * 3 + unknown * 5;
    return true;
}

uint64_t fuzz_trace(const void *bytes, size_t length) {
    GError *error = NULL;
    g_autoptr(trace) recording = trace_open(fuzz_file(bytes, length), &error);
    fuzz_expect_outcome(recording != NULL, &error);
    if (!recording) {
        return 0;
    }
    const trace_facts *facts = trace_facts_of(recording);
    if (facts->counts_samples && facts->sample_period.steps == 0) {
        trace_set_period(recording, (period){125000, 3});
    }
    wire wires[64];
    follower steps = {{wires, 0, NULL, replay_step, pass_time}, 0, 0};
    int place = 0;
    for (size_t i = 0; i < facts->table.count; i += 2) {
        const signal_info *signal = &facts->table.signals[i];
        for (int offset = 0; offset < MIN(signal_width(signal), 9) && place < 64; offset++) {
            steps.listener.connected |= UINT64_C(1) << place;
            wires[place++] = (wire){signal, offset, false};
        }
    }
    bool read = trace_read(recording, &steps.listener, &error);
    fuzz_expect_outcome(read, &error);
    if (read) {
        pass_time(&steps.listener, facts->end_ps);
    }
    return read ? steps.hash | 1 : 0;
}
