// The changes of a VCD. Most are of signals that nobody follows, and skim passes over those without
// a branch that depends on the data.
#include "trace/vcd.h"

#include "support/quantity.h"
#include "trace/words.h"

enum { SLICE = 1 << 13, LEAST_IGNORED_BITS = 12 };

// What a word's first letter makes of it.
enum { OTHER, SCALAR, VALUE };

typedef struct {
    uint64_t steps;
    uint32_t billionths;
} vcd_time;

typedef struct {
    trace *recorded;
    const vcd_codes *codes;
    probe *pins;
    GError **error;
    const watch **watches; // by channel
    uint8_t kinds[256];
    uint64_t *ignored; // keys of codes that nobody follows, each in its own slot or not at all
    int ignored_bits;

    period step;
    uint64_t most_steps;
    vcd_time now;
    bool in_comment, in_gap;
    bool wants_code; // the last word was a value whose code is still to come
} change_reader;

#define refuse(reader, word, ...)                                                                  \
    fail_at((reader)->error, (reader)->recorded->in, word, __VA_ARGS__)

static int64_t now_ps(const change_reader *reader) {
    return steps_to_ps(reader->step, reader->now.steps, reader->now.billionths);
}

static bool end_step(change_reader *reader) {
    return !reader->pins->touched || probe_step(reader->pins, now_ps(reader), reader->error);
}

// ---- Times ----

static bool read_whole_time(const char *digits, size_t length, uint64_t *steps) {
    enum { SAFE_DIGITS = 19 };
    uint64_t value = 0;
    bool valid = length > 0 && length <= SAFE_DIGITS;
    for (size_t i = 0; i < length; i++) {
        unsigned digit = (unsigned)(digits[i] - '0');
        valid &= digit <= 9;
        value = value * 10 + digit;
    }
    *steps = value;
    return valid;
}

// "15.0", "1e3", or twenty digits. One that is too large becomes the largest.
static bool read_odd_time(const char *text, size_t length, vcd_time *time) {
    if (length > 0 && strspn(text, "0123456789") >= length) {
        *time = (vcd_time){g_ascii_strtoull(text, NULL, 10), 0};
        return true;
    }
    decimal value;
    if (scan_decimal(text, &value) != text + length || value.digits < 0) {
        return false;
    }
    decimal whole = value;
    for (; whole.exponent < 0; whole.exponent++) {
        whole.digits /= 10;
    }
    int64_t steps = 0;
    int64_t dropped = 0;
    int64_t billionths = 0;
    if (!scale_decimal(whole, 0, &steps)) {
        *time = (vcd_time){UINT64_MAX, 0};
        return true;
    }
    if (value.exponent < 0) {
        scale_decimal(whole, -value.exponent, &dropped);
        scale_decimal((decimal){value.digits - dropped, value.exponent}, 9, &billionths);
    }
    *time = (vcd_time){(uint64_t)steps, (uint32_t)billionths};
    return true;
}

static bool take_time(change_reader *reader, const char *word, size_t length) {
    vcd_time time = {0, 0};
    if (!read_whole_time(word + 1, length - 1, &time.steps) &&
        !read_odd_time(word + 1, length - 1, &time)) {
        return refuse(reader, word, "'%s' is not a time", excerpt_of(word, length).text);
    }
    if (time.steps >= reader->most_steps) {
        return refuse(reader, word, TOO_LATE, excerpt_of(word, length).text);
    }
    if (time.steps <= reader->now.steps) {
        if (time.steps < reader->now.steps || time.billionths < reader->now.billionths) {
            return refuse(reader, word, "time runs backwards, from #%" G_GUINT64_FORMAT " to %s",
                          reader->now.steps, excerpt_of(word, length).text);
        }
        if (time.billionths == reader->now.billionths) {
            return true;
        }
    }
    bool ended = end_step(reader);
    reader->now = time;
    return ended;
}

// ---- Other words ----

static bool word_is(const char *word, size_t length, const char *keyword) {
    return length == strlen(keyword) && memcmp(word, keyword, length) == 0;
}

static bool take_keyword(change_reader *reader, const char *word, size_t length) {
    if (word_is(word, length, "$dumpoff")) {
        if (!end_step(reader)) {
            return false;
        }
        probe_gap(reader->pins, now_ps(reader));
        reader->in_gap = true;
    } else if (word_is(word, length, "$dumpon")) {
        reader->in_gap = false;
    } else if (word_is(word, length, "$var") || word_is(word, length, "$enddefinitions")) {
        return refuse(reader, word, "%s stands among the changes; are two files joined here?",
                      excerpt_of(word, length).text);
    } else if (!word_is(word, length, "$end") && !word_is(word, length, "$dumpvars") &&
               !word_is(word, length, "$dumpall")) {
        static const char *const skipped[] = {"$comment", "$attrbegin", "$attrend",  "$vcdclose",
                                              "$date",    "$version",   "$timezero", NULL};
        reader->in_comment = true;
        return g_strv_contains(skipped, excerpt_of(word, length).text) ||
               refuse(reader, word, "'%s' is no keyword of a VCD's changes",
                      excerpt_of(word, length).text);
    }
    return true;
}

// value is "1", "b0101", "r1.5" or "sIDLE".
static bool take_change(change_reader *reader, const char *value, size_t value_length,
                        const char *code, size_t code_length) {
    int channel = vcd_codes_find(reader->codes, code, code_length);
    if (channel == NO_CHANNEL) {
        return refuse(reader, value, "'%s' changes no signal that is declared; the file is corrupt",
                      excerpt_of(value, (size_t)(code - value) + code_length).text);
    }
    const watch *followed = reader->watches[channel];
    size_t prefix = *value == 'b' || *value == 'B';
    return !followed || reader->in_gap ||
           probe_set(reader->pins, followed, value + prefix, value_length - prefix) ||
           refuse(reader, value, "'%s' is not a value of the %d-bit signal %s",
                  excerpt_of(value, value_length).text, signal_width(followed->signal),
                  followed->signal->name);
}

static bool take_word(change_reader *reader, const char *text, const word_span *span) {
    const char *word = text + span->start;
    size_t length = span->end - span->start;
    if (reader->wants_code) {
        reader->wants_code = false;
        return take_change(reader, text + span[-1].start, span[-1].end - span[-1].start, word,
                           length);
    }
    if (*word == '#') {
        return take_time(reader, word, length);
    }
    if (reader->kinds[(uint8_t)*word] == SCALAR) {
        reader->wants_code = length == 1;
        return length == 1 || take_change(reader, word, 1, word + 1, length - 1);
    }
    return *word == '$' ? take_keyword(reader, word, length)
                        : refuse(reader, word,
                                 "'%s' is neither a time nor a change; the file is "
                                 "corrupt",
                                 excerpt_of(word, length).text);
}

// ---- Runs of words ----

// Returns the first word that matters, or end.
static const word_span *skim(change_reader *reader, const char *text, const word_span *word,
                             const word_span *end) {
    const uint64_t *ignored = reader->ignored;
    int bits = reader->ignored_bits;
    unsigned is_code = reader->wants_code;
    for (; word < end; word++) {
        unsigned kind = reader->kinds[(uint8_t)text[word->start]];
        uint32_t code = word->start + 1 - is_code;
        uint64_t key = code_key(text + code, word->end - code);
        unsigned is_value = kind >> 1 & ~is_code;
        unsigned is_ignored = (ignored[code_slot(key, bits)] == key) & (kind | is_code);
        if (!(is_value | is_ignored)) {
            break;
        }
        is_code = is_value;
    }
    reader->wants_code = is_code;
    return word;
}

static bool take_words(change_reader *reader, const char *text, const word_span *word,
                       const word_span *end) {
    for (; word < end && !reader->pins->stopped; word++) {
        if (reader->in_comment) {
            reader->in_comment = !word_is(text + word->start, word->end - word->start, "$end");
            continue;
        }
        word = skim(reader, text, word, end);
        if (word == end) {
            break;
        }
        if (!take_word(reader, text, word)) {
            return false;
        }
    }
    return true;
}

// Takes the window's words up to last, a slice at a time. A value whose code has not come stays
// in the window.
static bool take_window(change_reader *reader, input *in, char *last) {
    word_span words[1 + WORDS_ROOM(SLICE)];
    words[0] = (word_span){0, 0}; // the last word of the slice before
    uint32_t length = (uint32_t)(last - in->at);
    for (uint32_t from = 0; from < length;) {
        uint32_t to = MIN(from + SLICE, length);
        while (to < length && !is_vcd_space(in->at[to])) {
            to++;
        }
        size_t count = find_words(in->at, from, to, words + 1);
        if (!take_words(reader, in->at, words + 1, words + 1 + count)) {
            return false;
        }
        words[0] = words[count];
        from = to;
    }
    in->at = reader->wants_code ? in->at + words[0].start : last;
    reader->wants_code = false;
    return true;
}

static char *last_word_start(const input *in) {
    char *start = in->end;
    while (start > in->at && !is_vcd_space(start[-1])) {
        start--;
    }
    return start;
}

// What no space follows may be whole, as an editor saved it, or cut. It is taken only if it makes
// sense and cannot be the start of another signal's change.
static bool take_loose_end(change_reader *reader, input *in) {
    const char *word = last_word_start(in);
    bool is_scalar = word == in->at && reader->kinds[(uint8_t)*word] == SCALAR;
    const char *code = word + is_scalar;
    if (in->cut || ((is_scalar || word > in->at) &&
                    vcd_codes_continue(reader->codes, code, (size_t)(in->end - code)))) {
        return false;
    }
    GError **error = g_steal_pointer(&reader->error);
    bool taken = take_window(reader, in, in->end) && in->at == in->end;
    reader->error = error;
    return taken;
}

static bool take_all(change_reader *reader) {
    trace *recorded = reader->recorded;
    input *in = recorded->in;
    for (;;) {
        if (!take_window(reader, in, last_word_start(in))) {
            return false;
        }
        recorded->facts.end_ps = now_ps(reader);
        if (reader->pins->stopped) {
            return true;
        }
        if (in->ended) {
            break;
        }
        trace_show_progress(recorded);
        if (!input_more(in, reader->error)) {
            return false;
        }
    }
    int64_t line = input_line(in, in->at);
    bool loose = in->at < in->end;
    bool cut = in->cut || (loose && !take_loose_end(reader, in)) || reader->in_comment;
    recorded->facts.end_ps = now_ps(reader);
    if (cut) {
        trace_note_cut(recorded, line);
    } else if (loose) {
        trace_note(recorded, "the last line of %s has no end, so the file may be cut off",
                   in->name);
    }
    return end_step(reader);
}

// ---- Setting up ----

static void list_ignored(change_reader *reader) {
    const vcd_codes *codes = reader->codes;
    // Sparse, since a code that loses its slot takes the slow way.
    reader->ignored_bits =
        codes->bits < 16 ? MAX(codes->bits + 2, LEAST_IGNORED_BITS) : codes->bits;
    size_t slots = (size_t)1 << reader->ignored_bits;
    reader->ignored = g_new(uint64_t, slots);
    memset(reader->ignored, ' ', slots * sizeof(uint64_t)); // the key of no word
    for (size_t slot = 0; slot < (size_t)1 << codes->bits; slot++) {
        uint64_t key = codes->keys[slot];
        if (key && !reader->watches[codes->channels[slot]]) {
            reader->ignored[code_slot(key, reader->ignored_bits)] = key;
        }
    }
}

bool read_vcd_changes(trace *recorded, vcd_header *header, probe *pins, GError **error) {
    const trace_facts *facts = &recorded->facts;
    g_autofree const watch **watches = g_new0(const watch *, (gsize)header->codes.count);
    change_reader reader = {
        .recorded = recorded,
        .codes = &header->codes,
        .pins = pins,
        .error = error,
        .watches = watches,
        .step = facts->counts_samples ? facts->sample_period : header->timescale,
    };
    reader.most_steps = most_steps(reader.step);
    for (guint i = 0; i < pins->watches->len; i++) {
        watches[probe_watch(pins, i)->signal->channel] = probe_watch(pins, i);
    }
    for (int letter = 1; letter < 256; letter++) {
        reader.kinds[letter] = level_of((char)letter) != NO_LEVEL ? SCALAR
                               : strchr("bBrRsS", letter)         ? VALUE
                                                                  : OTHER;
    }
    list_ignored(&reader);
    bool read = take_all(&reader);
    g_free(reader.ignored);
    return read;
}
