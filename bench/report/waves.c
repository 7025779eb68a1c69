#include "report/waves.h"

#include "report/outcome.h"

#include <stdio.h>

// Identifiers are one letter, from FIRST_ID on.
enum { TRANSFER_ID = 'T', VIOLATION_ID = 'V', FIRST_ID = 'a', LONGEST_TEXT = 200, STEP_ROOM = 512 };

typedef struct {
    lcd_pins levels, unknown;
} pin_state;

struct waves {
    outfile *file;
    wave_row rows[MOST_WAVE_ROWS];
    lcd_pins masks[MOST_WAVE_ROWS];
    size_t row_count;
    int64_t from_ps;

    int64_t time_ps; // of the step that is being gathered
    pin_state fed;
    lcd_drive drive;
    bool pending;

    int64_t written_ps;
    pin_state shown[2]; // by the rows' source
    char violations[LONGEST_TEXT];
    int64_t violations_ps;
};

static void add_row(wave_row *row, const char *name, int first, int width, bool is_bus) {
    *row = (wave_row){.first = first, .width = width};
    int low = first % 8;
    if (is_bus) {
        snprintf(row->name, sizeof row->name, "%s[%d:%d]", name, low + width - 1, low);
    } else {
        g_strlcpy(row->name, name, sizeof row->name);
    }
}

size_t list_wave_rows(const lcd_bus_info *bus, lcd_pins wired, wave_row *rows) {
    size_t count = 0;
    for (const lcd_pin_info *pin = bus->pins; pin->name; pin++) {
        lcd_pins have = pin->mask & wired;
        lcd_pins shown = have == 0x0F || have == 0xF0 ? have : pin->mask;
        int first = __builtin_ctzll(shown);
        int width = __builtin_popcountll(shown);
        if (have) {
            add_row(&rows[count++], pin->name, first, width, width > 1);
        }
        if (pin->direction == LCD_PIN_INOUT && (wired & LCD_DB_OE) &&
            (wired & (LCD_RW | LCD_RDB))) {
            add_row(&rows[count], "db_host", first, width, true);
            rows[count++].source = ROW_HOST_DRIVE;
            add_row(&rows[count++], "db_oe", first + LCD_DB_OE_SHIFT, width, true);
        }
    }
    return count;
}

waves *waves_open(outfile *file, const lcd_bus_info *bus, lcd_pins wired, int64_t from_ps) {
    waves *out = g_new0(waves, 1);
    out->file = file;
    out->from_ps = from_ps;
    out->written_ps = -1;
    out->row_count = list_wave_rows(bus, wired, out->rows);
    outfile_text(file, "$version lcdcosim " LCD_VERSION " $end\n$timescale 1ps $end\n"
                       "$scope module lcd $end\n");
    for (size_t i = 0; i < out->row_count; i++) {
        const wave_row *row = &out->rows[i];
        int length = (int)strcspn(row->name, "[");
        out->masks[i] = ((UINT64_C(1) << row->width) - 1) << row->first;
        outfile_printf(file, "$var wire %d %c %.*s%s%s $end\n", row->width, FIRST_ID + (int)i,
                       length, row->name, row->name[length] ? " " : "", row->name + length);
    }
    outfile_printf(file,
                   "$var string 1 %c transfer $end\n$var string 1 %c violation $end\n"
                   "$upscope $end\n$enddefinitions $end\n",
                   TRANSFER_ID, VIOLATION_ID);
    return out;
}

static char *put_time(waves *out, char *at) {
    if (out->time_ps > out->written_ps) {
        out->written_ps = MAX(out->time_ps, out->from_ps);
        *at++ = '#';
        at = put_decimal(at, (uint64_t)out->written_ps);
        *at++ = '\n';
    }
    return at;
}

static char *put_row(char *at, const wave_row *row, pin_state state, size_t index) {
    unsigned levels = (unsigned)(state.levels >> row->first);
    unsigned unknown = (unsigned)(state.unknown >> row->first);
    *at = 'b';
    at += row->width > 1;
    for (int bit = row->width - 1; bit >= 0; bit--) {
        *at++ = "01zx"[(levels >> bit & 1) | (unknown >> bit & 1) << 1];
    }
    *at = ' ';
    at += row->width > 1;
    *at++ = (char)(FIRST_ID + index);
    *at++ = '\n';
    return at;
}

// What a probe on the pins would show: x where the chip's data is wrong, or both sides drive.
static pin_state resolve(pin_state fed, const lcd_drive *drive) {
    lcd_pins spoilt = drive->invalid | (drive->driven & (fed.levels >> LCD_DB_OE_SHIFT) & LCD_DB);
    return (pin_state){(fed.levels & ~drive->driven) | drive->levels | spoilt,
                       (fed.unknown & ~drive->driven) | spoilt};
}

static void write_step(waves *out) {
    lcd_pins released = ~(out->fed.levels >> LCD_DB_OE_SHIFT) & LCD_DB;
    pin_state states[] = {
        [ROW_PIN] = resolve(out->fed, &out->drive),
        [ROW_HOST_DRIVE] = {out->fed.levels & ~released, out->fed.unknown | released}};
    bool first = out->written_ps < 0;
    lcd_pins changed[2];
    for (size_t i = 0; i < 2; i++) {
        changed[i] = first ? ~(lcd_pins)0
                           : (states[i].levels ^ out->shown[i].levels) |
                                 (states[i].unknown ^ out->shown[i].unknown);
        out->shown[i] = states[i];
    }
    char *at = outfile_reserve(out->file, STEP_ROOM);
    for (size_t i = 0; i < out->row_count; i++) {
        const wave_row *row = &out->rows[i];
        if (changed[row->source] & out->masks[i]) {
            at = put_row(put_time(out, at), row, states[row->source], i);
        }
    }
    outfile_filled(out->file, first ? stpcpy(at, "s- T\ns- V\n") : at);
    out->pending = false;
}

static void move_to(waves *out, int64_t time_ps) {
    if (out->pending && time_ps > out->time_ps && time_ps > out->from_ps) {
        write_step(out);
    }
    out->time_ps = MAX(time_ps, out->time_ps);
    out->pending = true;
}

void waves_step(waves *out, int64_t time_ps, lcd_pins levels, lcd_pins unknown) {
    move_to(out, time_ps);
    out->fed = (pin_state){levels, unknown};
}

void waves_drive(waves *out, int64_t time_ps, const lcd_drive *drive) {
    move_to(out, time_ps);
    out->drive = *drive;
}

// A VCD string is one token, so spaces and the like are written in octal.
static char *put_escaped(char *at, const char *text) {
    for (size_t i = 0; text[i] && i < LONGEST_TEXT; i++) {
        unsigned letter = (unsigned char)text[i];
        if (letter > ' ' && letter < 0x7F && letter != '\\') {
            *at++ = (char)letter;
            continue;
        }
        *at++ = '\\';
        for (int shift = 6; shift >= 0; shift -= 3) {
            *at++ = (char)('0' + (letter >> shift & 7));
        }
    }
    return at;
}

static char *start_text(waves *out) {
    if (out->pending) {
        write_step(out);
    }
    char *at = put_time(out, outfile_reserve(out->file, 4 * LONGEST_TEXT + STEP_ROOM));
    *at++ = 's';
    return at;
}

void waves_transfer(waves *out, const lcd_transfer *transfer, const char *meaning) {
    char *at = stpcpy(stpcpy(start_text(out), transfer_kind_names[transfer->kind]), "\\040");
    at = stpcpy(put_hex_byte(at, transfer->value), "\\040");
    at = stpcpy(put_escaped(at, meaning), " T\n");
    // A violation stays on show until a later transfer.
    if (out->violations[0] && out->violations_ps < out->time_ps) {
        out->violations[0] = '\0';
        at = stpcpy(at, "s- V\n");
    }
    outfile_filled(out->file, at);
}

void waves_violation(waves *out, const lcd_violation *violation) {
    bool joins = out->violations[0] && out->violations_ps == out->time_ps;
    char earlier[LONGEST_TEXT];
    g_strlcpy(earlier, joins ? out->violations : "", sizeof earlier);
    char *text = out->violations;
    g_strlcpy(text, violation->rule->name, LONGEST_TEXT);
    g_strlcat(text, joins ? ", " : ": ", LONGEST_TEXT);
    g_strlcat(text, joins ? earlier : violation->message, LONGEST_TEXT);
    out->violations_ps = out->time_ps;
    char *at = stpcpy(start_text(out), violation->rule->warning && !joins ? "?orange?" : "?red?");
    outfile_filled(out->file, stpcpy(put_escaped(at, text), " V\n"));
}

outfile *waves_close(waves *out, int64_t end_ps) {
    outfile *file = out->file;
    if (out->pending) {
        write_step(out);
    }
    out->time_ps = end_ps;
    outfile_filled(file, put_time(out, outfile_reserve(file, STEP_ROOM)));
    g_free(out);
    return file;
}
