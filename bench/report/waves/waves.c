// Writes waves.vcd as the run goes. This runs for every pin change, so it avoids printf.
#include "report/waves/waves.h"

#include "report/time_digits.h"
#include "report/transfer_log.h"

// VCD identifiers are one character, from FIRST_ID on.
enum { TRANSFER_ID = 'T', VIOLATION_ID = 'V', FIRST_ID = 'a', LONGEST_TEXT = 200, STEP_ROOM = 512 };

// The compiler turns this into a store, and stpcpy into a call.
#define PUT_LITERAL(at, text) ((char *)mempcpy(at, text, sizeof(text) - 1))

// How a character is written in a VCD string.
typedef struct {
    char text[4];
    uint32_t length;
} escape;

struct waves {
    outfile *file;
    wave_row rows[MOST_WAVE_ROWS];
    lcd_pins masks[ROW_SOURCES];     // the pins that have a row
    uint8_t row_of[ROW_SOURCES][64]; // by pin
    int64_t from_ps;

    int64_t time_ps; // of the step that is being gathered
    pin_state pins;
    chip_drive drive;
    bool pending, in_gap;

    int64_t written_ps;
    time_digits digits;
    escape escapes[UINT8_MAX + 1];
    pin_state shown[ROW_SOURCES];
    char violations[LONGEST_TEXT];
    int64_t violations_ps;
    bool violations_fail;
};

// 'lcdcosim check' reads these comments, so that it judges the waves as this run did.
static void describe_judging(outfile *file, const lcd_config *config, const pad_delays *delays) {
    lcd_start start = config->judge_from_ps > 0 ? LCD_START_RUNNING : config->start;
    outfile_printf(file, "$comment start %s $end\n", session_config_start_names[start]);
    if (config->resolution_ps > 0) {
        outfile_printf(file, "$comment resolution %" G_GINT64_FORMAT " ps $end\n",
                       config->resolution_ps);
    }
    for (int place = 0; place < WIRING_PLACES; place++) {
        if (delays->max_ps[place] > 0) {
            outfile_printf(file,
                           "$comment delay %d %" G_GINT64_FORMAT " %" G_GINT64_FORMAT " $end\n",
                           place, delays->min_ps[place], delays->max_ps[place]);
        }
    }
}

// A VCD string is one token, so spaces and the like are written in octal.
static escape escape_of(unsigned character) {
    if (character > ' ' && character < 0x7F && character != '\\') {
        return (escape){{(char)character}, 1};
    }
    const char *digits = "01234567";
    return (escape){
        {'\\', digits[character >> 6], digits[character >> 3 & 7], digits[character & 7]}, 4};
}

waves *waves_open(outfile *file, const lcd_bus_info *bus, lcd_pins wired, const lcd_config *config,
                  const pad_delays *delays) {
    waves *out = g_new0(waves, 1);
    out->file = file;
    out->from_ps = config->judge_from_ps;
    out->written_ps = -1;
    for (unsigned character = 0; character <= UINT8_MAX; character++) {
        out->escapes[character] = escape_of(character);
    }
    size_t row_count = pin_rows_list(bus, wired, out->rows);
    outfile_text(file, "$version lcdcosim " LCD_VERSION " $end\n");
    describe_judging(file, config, delays);
    outfile_text(file, "$timescale 1ps $end\n$scope module lcd $end\n");
    for (size_t i = 0; i < row_count; i++) {
        const wave_row *row = &out->rows[i];
        int length = (int)strcspn(row->name, "[");
        out->masks[row->source] |= row->mask;
        memset(&out->row_of[row->source][row->first], (int)i, (size_t)row->width);
        outfile_printf(file, "$var wire %d %c %.*s%s%s $end\n", row->width, FIRST_ID + (int)i,
                       length, row->name, row->name[length] ? " " : "", row->name + length);
    }
    outfile_printf(file,
                   "$var string 1 %c transfer $end\n$var string 1 %c violation $end\n"
                   "$upscope $end\n$enddefinitions $end\n",
                   TRANSFER_ID, VIOLATION_ID);
    return out;
}

static inline char *put_time(waves *out, char *at, int64_t time_ps) {
    if (time_ps > out->written_ps) {
        out->written_ps = MAX(time_ps, out->from_ps);
        *at++ = '#';
        at = time_digits_put(&out->digits, at, (uint64_t)out->written_ps);
        *at++ = '\n';
    }
    return at;
}

static inline char *put_bits(char *at, unsigned levels, unsigned unknown, int width) {
    if (unknown == 0) {
        // The product holds one bit of the byte at the top of each of its own, the highest first.
        uint64_t spread = (uint8_t)(levels << (8 - width)) * UINT64_C(0x8040201008040201);
        uint64_t digits = (spread >> 7 & UINT64_C(0x0101010101010101)) | EIGHT_ZEROS;
        return outfile_put_word(at, digits) - 8 + width;
    }
    for (int bit = width - 1; bit >= 0; bit--) {
        *at++ = "01zx"[(levels >> bit & 1) | (unknown >> bit & 1) << 1];
    }
    return at;
}

static inline char *put_changes(waves *out, char *at, row_source source, bool all) {
    bool is_host_alone = source == ROW_PIN && !(out->drive.high | out->drive.low);
    pin_state state = is_host_alone ? out->pins : pin_state_shown(source, out->pins, out->drive);
    lcd_pins changed = out->masks[source];
    changed &= all ? changed : pin_state_differences(state, out->shown[source]);
    out->shown[source] = state;
    at = changed ? put_time(out, at, out->time_ps) : at;
    while (changed) {
        uint8_t index = out->row_of[source][__builtin_ctzll(changed)];
        const wave_row *row = &out->rows[index];
        unsigned levels = (unsigned)((state.levels & row->mask) >> row->first);
        unsigned unknown = (unsigned)((state.unknown & row->mask) >> row->first);
        changed &= ~row->mask;
        if (row->width == 1) {
            *at++ = "01zx"[levels | unknown << 1];
        } else {
            *at = 'b';
            at = put_bits(at + 1, levels, unknown, row->width);
            *at++ = ' ';
        }
        *at++ = (char)(FIRST_ID + index);
        *at++ = '\n';
    }
    return at;
}

static inline char *put_rows(waves *out, char *at, bool all) {
    at = put_changes(out, at, ROW_PIN, all);
    return out->masks[ROW_HOST_DRIVE] ? put_changes(out, at, ROW_HOST_DRIVE, all) : at;
}

// The first step, and the first after a gap, give every row.
static __attribute__((noinline)) char *put_whole_step(waves *out, char *at) {
    bool first = out->written_ps < 0;
    if (out->in_gap) {
        at = stpcpy(put_time(out, at, out->time_ps), "$dumpon $end\n");
        out->in_gap = false;
    }
    at = put_rows(out, at, true);
    return first ? stpcpy(at, "s- T\ns- V\n") : at;
}

static __attribute__((flatten)) void write_step(waves *out) {
    char *at = outfile_reserve(out->file, STEP_ROOM);
    bool is_whole = out->written_ps < 0 || out->in_gap;
    outfile_filled(out->file, is_whole ? put_whole_step(out, at) : put_rows(out, at, false));
    out->pending = false;
}

static inline void move_to(waves *out, int64_t time_ps) {
    if (time_ps > out->time_ps) {
        if (out->pending && time_ps > out->from_ps) {
            write_step(out);
        }
        out->time_ps = time_ps;
    }
    out->pending = true;
}

void waves_step(waves *out, int64_t time_ps, pin_state pins) {
    move_to(out, time_ps);
    out->pins = pins;
}

void waves_gap(waves *out, int64_t time_ps) {
    if (time_ps < out->from_ps) {
        return;
    }
    if (out->pending) {
        write_step(out);
    }
    char *at = put_time(out, outfile_reserve(out->file, STEP_ROOM), time_ps);
    outfile_filled(out->file, stpcpy(at, "$dumpoff $end\n"));
    out->in_gap = true;
}

void waves_drive(waves *out, int64_t time_ps, chip_drive drive) {
    move_to(out, time_ps);
    out->drive = drive;
}

static char *put_escaped(const waves *out, char *at, const char *text) {
    for (const char *end = text + strnlen(text, LONGEST_TEXT); text < end; text++) {
        escape written = out->escapes[(unsigned char)*text];
        memcpy(at, written.text, sizeof written.text);
        at += written.length;
    }
    return at;
}

static char *start_text(waves *out, int64_t time_ps) {
    if (out->pending && (time_ps >= out->time_ps || out->written_ps < 0)) {
        write_step(out);
    }
    char *at = put_time(out, outfile_reserve(out->file, 4 * LONGEST_TEXT + STEP_ROOM), time_ps);
    *at++ = 's';
    return at;
}

void waves_transfer(waves *out, const lcd_transfer *transfer, const char *meaning) {
    char *at = transfer_log_put_kind(start_text(out, out->time_ps), transfer->kind);
    at = PUT_LITERAL(outfile_put_hex_byte(PUT_LITERAL(at, "\\040"), transfer->value), "\\040");
    at = PUT_LITERAL(put_escaped(out, at, meaning), " T\n");
    // A violation stays on show until a later transfer.
    if (out->violations[0] && out->violations_ps < out->time_ps) {
        out->violations[0] = '\0';
        at = stpcpy(at, "s- V\n");
    }
    outfile_filled(out->file, at);
}

// A row has one value at a time, so violations of one moment share it: "tDS80, tCY80: cycle...".
void waves_violation(waves *out, int64_t time_ps, const char *rule, const char *message,
                     bool fails) {
    bool joins = out->violations[0] && out->violations_ps == time_ps;
    const char *rest = joins ? out->violations : message;
    char text[LONGEST_TEXT];
    char *rest_start =
        stpcpy(mempcpy(text, rule, strnlen(rule, LONGEST_TEXT / 2)), joins ? ", " : ": ");
    size_t room = sizeof text - 1 - (size_t)(rest_start - text);
    *(char *)mempcpy(rest_start, rest, strnlen(rest, room)) = '\0';
    memcpy(out->violations, text, sizeof text);
    out->violations_ps = time_ps;
    out->violations_fail = fails || (joins && out->violations_fail);
    char *at = start_text(out, time_ps);
    at = stpcpy(at, out->violations_fail ? "?red?" : "?orange4?");
    outfile_filled(out->file, stpcpy(put_escaped(out, at, text), " V\n"));
}

outfile *waves_close(waves *out, int64_t end_ps) {
    outfile *file = out->file;
    if (out->pending) {
        write_step(out);
    }
    outfile_filled(file, put_time(out, outfile_reserve(file, STEP_ROOM), end_ps));
    g_free(out);
    return file;
}
