// Reads sigrok session files (.sr): a ZIP archive of metadata and of raw samples, in one member or
// several. Analog channels are read only if there are no logic channels.
#include "trace/reader.h"

#include "support/pattern.h"
#include "support/progress.h"
#include "support/quantity.h"
#include "support/textfile.h"
#include "trace/bounds.h"
#include "trace/comparator.h"

#include <string.h>
#include <zip.h>

#define DEVICE "device 1"

enum { LONGEST_METADATA = 1 << 16, WIDEST_SAMPLE = 256 };

typedef struct {
    zip_t *archive;
    size_t unit; // bytes a sample
    bool analog;
} sigrok_session;

// ---- The members as one stream ----

typedef struct {
    input stream;
    zip_t *archive;
    GArray *members; // zip_uint64_t: the indexes of those with samples, in their order
    guint next;
    zip_file_t *member;
} sample_input;

static void release_members(input *self) {
    sample_input *samples = (sample_input *)self;
    g_clear_pointer(&samples->member, zip_fclose);
    g_array_unref(samples->members);
}

static ssize_t read_members(input *self, char *bytes, size_t room, GError **error) {
    sample_input *samples = (sample_input *)self;
    while ((samples->member || samples->next < samples->members->len) && !interrupt_requested()) {
        if (!samples->member) {
            zip_uint64_t index = g_array_index(samples->members, zip_uint64_t, samples->next++);
            samples->member = zip_fopen_index(samples->archive, index, 0);
        }
        zip_int64_t length = samples->member ? zip_fread(samples->member, bytes, room) : -1;
        if (length < 0 || self->produced + (uint64_t)length > self->size) {
            error_set(error, "%s: part %u of the samples is corrupt: %s", self->name, samples->next,
                      length >= 0       ? "it is longer than the archive says"
                      : samples->member ? zip_file_strerror(samples->member)
                                        : zip_strerror(samples->archive));
            return -1;
        }
        if (length > 0) {
            return length;
        }
        g_clear_pointer(&samples->member, zip_fclose);
    }
    return 0;
}

// ---- Opening ----

// Other tools save ZIP archives too. Each is known by one of its members.
static const char *describe_other_archive(zip_t *archive) {
    static const char *const kinds[][2] = {
        {"meta.json", "this is a Saleae Logic 2 capture (.sal), whose format is private. In Logic, "
                      "export the raw data of the digital channels as CSV"},
        {"waveform.dmp", "this is a Vivado ILA archive (.ila). Export the ILA data as CSV or VCD"},
        {"xl/workbook.xml", "this is an Excel workbook. Save the sheet as CSV"},
        {"content.xml", "this is an OpenDocument file. Save the sheet as CSV"}};
    for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++) {
        if (zip_name_locate(archive, kinds[i][0], 0) >= 0) {
            return kinds[i][1];
        }
    }
    return "this ZIP file is no sigrok session: it has no metadata that can be read. From other "
           "tools, export CSV or VCD";
}

static GKeyFile *read_metadata(zip_t *archive, GError **error) {
    zip_file_t *member = zip_fopen(archive, "metadata", 0);
    if (!member) {
        error_set(error, "%s", describe_other_archive(archive));
        return NULL;
    }
    char bytes[LONGEST_METADATA];
    zip_int64_t length = zip_fread(member, bytes, sizeof bytes);
    bool whole = length >= 0 && zip_fread(member, (char[1]){0}, 1) == 0;
    zip_fclose(member);
    g_autofree char *text = whole ? textfile_decode(bytes, (size_t)length, NULL) : NULL;
    g_autoptr(GKeyFile) metadata = g_key_file_new();
    if (!text || !g_key_file_load_from_data(metadata, text, strlen(text), 0, NULL) ||
        !g_key_file_has_group(metadata, DEVICE)) {
        error_set(error,
                  "its metadata is corrupt, longer than the limit of 64 KB, or has no [" DEVICE
                  "]");
        return NULL;
    }
    return g_steal_pointer(&metadata);
}

// A value with a back-slash that starts no escape is taken as it is written. GLib must not see it,
// as it prints a warning of its own for two of them.
static char *value_of(GKeyFile *metadata, const char *key) {
    g_autofree char *written = g_key_file_get_value(metadata, DEVICE, key, NULL);
    char *value = written && !pattern_matches("\\\\[sntr\\\\](*SKIP)(*F)|\\\\", written)
                      ? g_key_file_get_string(metadata, DEVICE, key, NULL)
                      : NULL;
    value = value ? value : g_steal_pointer(&written);
    return value ? g_strstrip(value) : NULL;
}

static bool list_probes(trace *recording, sigrok_session *session, GKeyFile *metadata,
                        GError **error) {
    g_autofree char *unit = value_of(metadata, "unitsize");
    int bytes = 0;
    if (!unit || !quantity_parse_count(unit, 1, WIDEST_SAMPLE, &bytes, NULL)) {
        return fail(error, "its metadata needs a unitsize from 1 to the limit of %d bytes",
                    WIDEST_SAMPLE);
    }
    session->unit = (size_t)bytes;
    for (int bit = 0; bit < 8 * bytes; bit++) {
        g_autofree char *key = g_strdup_printf("probe%d", bit + 1);
        g_autofree char *label = value_of(metadata, key);
        if (label && *label && !signal_list_add(&recording->signals, "", label, 1, bit, error)) {
            return false;
        }
    }
    return recording->signals.signals->len > 0 || fail(error, "its metadata names no probe");
}

static bool add_member(sample_input *samples, const char *name) {
    zip_stat_t status;
    if (zip_stat(samples->archive, name, 0, &status) != 0) {
        return false;
    }
    g_array_append_val(samples->members, status.index);
    samples->stream.size += MIN(status.size, MOST_UNPACKED_BYTES + 1);
    return true;
}

static bool list_members(sample_input *samples, const char *stem, size_t unit, GError **error) {
    g_autofree char *prefix = g_strconcat(stem, "-", NULL);
    guint parts = 0;
    for (zip_int64_t i = zip_get_num_entries(samples->archive, 0); i-- > 0;) {
        const char *name = zip_get_name(samples->archive, (zip_uint64_t)i, 0);
        parts += name && g_str_has_prefix(name, prefix);
    }
    if (parts == 0 && !add_member(samples, stem)) {
        return fail(error, "it holds no samples: %s is missing",
                    trace_excerpt_of(stem, strlen(stem)).text);
    }
    for (guint part = 1; part <= parts; part++) {
        g_autofree char *name = g_strdup_printf("%s%u", prefix, part);
        if (!add_member(samples, name)) {
            return fail(error, "it is corrupt: %s is missing",
                        trace_excerpt_of(name, strlen(name)).text);
        }
    }
    if (samples->stream.size > MOST_UNPACKED_BYTES) {
        return fail(error, "its samples unpack to more than the limit of %d GB", MOST_UNPACKED_GB);
    }
    return samples->stream.size >= unit || fail(error, "it holds no samples");
}

static input *open_members(const trace *recording, const char *stem, size_t unit, GError **error) {
    sample_input *samples = input_new(sizeof *samples, recording->facts.name);
    samples->archive = ((const sigrok_session *)recording->state)->archive;
    samples->members = g_array_new(FALSE, FALSE, sizeof(zip_uint64_t));
    samples->stream.produce = read_members;
    samples->stream.release = release_members;
    g_autoptr(input) stream = &samples->stream;
    return list_members(samples, stem, unit, error) ? g_steal_pointer(&stream) : NULL;
}

// An oscilloscope's capture. Beside logic channels, analog ones may have another rate, which the
// file does not give; so they are read only where there are no others.
static input *open_voltages(trace *recording, sigrok_session *session, GKeyFile *metadata,
                            GError **error) {
    g_autoptr(GPtrArray) channels = g_ptr_array_new_with_free_func((GDestroyNotify)input_free);
    for (int number = 1; number <= 8 * WIDEST_SAMPLE; number++) {
        g_autofree char *key = g_strdup_printf("analog%d", number);
        g_autofree char *label = value_of(metadata, key);
        if (!label || !*label) {
            continue;
        }
        if (channels->len == MOST_VOLTAGES) {
            error_set(error, "it has more analog channels than the limit of %d", MOST_VOLTAGES);
            return NULL;
        }
        g_autofree char *stem = g_strdup_printf("analog-1-%d", number);
        input *channel =
            signal_list_add(&recording->signals, "", label, 1, (int)channels->len, error)
                ? open_members(recording, stem, BYTES_OF_VOLTAGE, error)
                : NULL;
        if (!channel) {
            return NULL;
        }
        g_ptr_array_add(channels, channel);
    }
    if (channels->len == 0) {
        error_set(error, "its metadata names no channel");
        return NULL;
    }
    session->analog = true;
    session->unit = (channels->len + 7) / 8;
    g_ptr_array_set_free_func(channels, NULL);
    return input_from_voltages((input **)channels->pdata, (int)channels->len,
                               &recording->supply_mv);
}

static bool read_session(trace *recording, sigrok_session *session, GError **error) {
    int code = 0;
    session->archive = zip_open(recording->path, ZIP_RDONLY, &code);
    if (!session->archive) {
        return fail(error, "it starts as a sigrok session or another ZIP file, but is cut off or "
                           "corrupt; save it again");
    }
    g_autoptr(GKeyFile) metadata = read_metadata(session->archive, error);
    if (!metadata) {
        return false;
    }
    g_autofree char *stem = value_of(metadata, "capturefile");
    g_autofree char *rate = value_of(metadata, "samplerate");
    if (rate) {
        timebase_parse_rate(rate, &recording->facts.sample_period);
    }
    if (stem && !list_probes(recording, session, metadata, error)) {
        return false;
    }
    input_free(recording->in);
    recording->in = stem ? open_members(recording, stem, session->unit, error)
                         : open_voltages(recording, session, metadata, error);
    return recording->in != NULL;
}

static bool open_sigrok(trace *recording, GError **error) {
    sigrok_session *session = g_new0(sigrok_session, 1);
    recording->state = session;
    recording->facts.origin = FROM_ANALYSER;
    recording->facts.counts_samples = true;
    return read_session(recording, session, error) || fail_within(error, recording->facts.name);
}

static void close_sigrok(void *state) {
    sigrok_session *session = state;
    g_clear_pointer(&session->archive, zip_discard);
    g_free(session);
}

// ---- Reading ----

static bool bit_of(const char *sample, int bit) {
    return (uint8_t)sample[bit / 8] >> bit % 8 & 1;
}

// before is NULL for the first sample.
static void set_changed(probe *pins, const char *sample, const char *before) {
    for (guint i = 0; i < pins->channels->len; i++) {
        const probe_channel *channel = probe_channel_at(pins, i);
        bool high = bit_of(sample, channel->signal->channel);
        if (!before || high != bit_of(before, channel->signal->channel)) {
            probe_set(pins, channel, high ? "1" : "0", 1);
        }
    }
}

// The first byte from "from" on that differs from the one a sample earlier, or a place past end.
static size_t next_change(const char *bytes, size_t from, size_t end, size_t unit) {
    for (; from < end; from += sizeof(uint64_t)) {
        uint64_t now = 0;
        uint64_t before = 0;
        memcpy(&now, bytes + from, sizeof now);
        memcpy(&before, bytes + from - unit, sizeof before);
        if (now != before) {
            return from + (size_t)__builtin_ctzll(GUINT64_FROM_LE(now ^ before)) / 8;
        }
    }
    return from;
}

// On entry and on return, the window starts with sample number *taken, which the probe has already
// had. It stays there so that the next sample can be compared with it.
static bool take_window(trace *recording, probe *pins, uint64_t *taken, GError **error) {
    input *in = recording->in;
    size_t unit = ((const sigrok_session *)recording->state)->unit;
    size_t count = input_length(in) / unit;
    period length = recording->facts.sample_period;
    for (size_t i = 0; !pins->stopped;) {
        i = next_change(in->at, (i + 1) * unit, count * unit, unit) / unit;
        if (i >= count) {
            break;
        }
        set_changed(pins, in->at + i * unit, in->at + (i - 1) * unit);
        if (pins->touched &&
            !probe_step(pins, timebase_steps_to_ps(length, *taken + i, 0), error)) {
            return false;
        }
    }
    *taken += count - 1;
    in->at += (count - 1) * unit;
    recording->facts.end_ps = timebase_steps_to_ps(length, *taken + 1, 0);
    return true;
}

static bool read_sigrok(trace *recording, probe *pins, GError **error) {
    const sigrok_session *session = recording->state;
    input *in = recording->in;
    if (in->size / session->unit >= timebase_most_steps(recording->facts.sample_period)) {
        return fail(error, "%s: " TRACE_TOO_LATE, in->name, "of the last sample");
    }
    if (session->analog) {
        trace_note(recording,
                   "the channels are analog, and taken as high above half of --vdd, %g V",
                   recording->supply_mv / 2000.0);
    }
    if (!input_want(in, session->unit, error)) {
        return false;
    }
    if (input_length(in) >= session->unit) {
        set_changed(pins, in->at, NULL);
    }
    bool read = probe_step(pins, 0, error);
    for (uint64_t taken = 0; read && !in->ended && !pins->stopped;) {
        trace_show_progress(recording);
        read = take_window(recording, pins, &taken, error) && input_more(in, error);
    }
    if (read && !pins->stopped && (in->produced < in->size || in->produced % session->unit)) {
        trace_note_cut(recording, 0);
    }
    return read;
}

const trace_format sigrok_format = {open_sigrok, read_sigrok, close_sigrok};
