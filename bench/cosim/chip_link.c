// Carries the host's pins to the chip, and the chip's timed answers back.
#include "cosim/chip_link.h"

#define ALL_PINS ((UINT64_C(1) << SLOTS_PIN_COUNT) - 1)

// With these bits flipped, a 1 in the host's levels means that it may be asking for an answer.
#define WAKE_FLIP (LOOP_ANY_CHANGE | LCD_RDB)

// The chip's answer could change the design's pins, and those the answer.
enum { MOST_ROUNDS = 4 };

// ---- Writing the design's ports ----

static uint8_t bits_of(const answer_wire *answer, lcd_pins pins) {
    return (uint8_t)((pins & answer->pins) << 8 >> answer->shift);
}

static void put_levels(const answer_wire *answer, lcd_pins pins, lcd_pins levels) {
    *answer->level = (uint8_t)((*answer->level & ~bits_of(answer, pins)) |
                               bits_of(answer, pins & (levels ^ answer->inverted)));
}

// Gives the inputs of a split I2C bus the levels of the lines, and returns whether they changed.
static bool feed_lines_back(chip_link *link, lcd_pins high) {
    bool changed = false;
    for (const answer_wire *answer = link->answers; answer < link->answers + link->answer_count;
         answer++) {
        uint8_t old = *answer->level;
        if (!answer->enable) {
            put_levels(answer, link->open_drain, high);
        }
        changed = changed || *answer->level != old;
    }
    return changed;
}

// ---- From the host to the chip ----

static void judge_changes(void *context, const void *records, size_t length) {
    const chip_link *link = context;
    chip_session *session = link->session;
    pin_log *log = link->taps->log;
    const lcd_pins floating = link->floating;
    const lcd_pins kept = ~(floating | (floating & LCD_DB) << LCD_DB_OE_SHIFT);
    const loop_change *end = (const void *)((const char *)records + length);
    for (const loop_change *change = records; change < end; change++) {
        loop_pins pins = {change->pins.levels & kept, change->pins.unknown | floating};
        session_step(session, change->time_ps, pins.levels, pins.unknown);
        if (log) {
            pin_log_add(log, change->time_ps, pins);
        }
    }
}

// Empties the loop's log, and returns the bytes that its changes take up.
static size_t take_changes(chip_link *link) {
    loop_state *loop = link->sim->loop;
    size_t count = (size_t)loop->change_count;
    if (count > 0) {
        link->fed = loop->changes[count - 1].pins;
        link->last_change_ps = loop->changes[count - 1].time_ps;
        link->change_count += count;
        loop->change_count = 0;
    }
    return count * sizeof(loop_change);
}

void link_drain(chip_link *link) {
    relay_catch_up(&link->backlog);
    if (link->sim->loop->change_count > 0) {
        judge_changes(link, link->sim->loop->changes, take_changes(link));
    }
}

void link_drain_later(chip_link *link) {
    size_t length = take_changes(link);
    memcpy(relay_reserve(&link->backlog, length), link->sim->loop->changes, length);
}

// ---- Setting up ----

lcd_pins link_chip_driven_places(const lcd_bus_info *bus) {
    lcd_pins places = WIRING_DB_IN;
    for (const lcd_pin_info *pin = bus->pins; pin->name; pin++) {
        places |= pin->direction == LCD_PIN_OUT ? pin->mask : 0;
    }
    return places;
}

// An inout or an enable shows it. A plain output with no way back is taken to drive always.
static bool sees_host_drive(const simulator_build *build) {
    const wiring *wired = build->request.wired;
    for (int bit = 0; bit < 8 && !(wired->connected & LCD_DB_OE); bit++) {
        const signal_info *signal = wired->connected >> bit & 1 ? wired->wires[bit].signal : NULL;
        const signal_slots *slots = signal ? slots_of(&build->slots, signal) : NULL;
        bool has_way_back = wired->connected >> (WIRING_DB_IN_SHIFT + bit) & 1;
        if (slots && slots->enable == NO_SLOT && (has_way_back || slots->seen == NO_SLOT)) {
            return false;
        }
    }
    return true;
}

lcd_pins link_wired_pins(const simulator_build *build) {
    lcd_pins connected = build->request.wired->connected;
    lcd_pins drives = (connected & LCD_DB) << LCD_DB_OE_SHIFT;
    bool sees_drive = build->request.wired->open_drain || sees_host_drive(build);
    return (connected & ALL_PINS) | (sees_drive ? drives : 0);
}

static void add_answer(chip_link *link, int place, int pin, bool only_if_inout) {
    const wiring *wired = link->sim->build->request.wired;
    wire bit = wired->wires[place];
    if (!(wired->connected >> place & 1) || !bit.signal) {
        return;
    }
    const signal_slots *slots = slots_of(&link->sim->build->slots, bit.signal);
    bool is_inout = slots->enable != NO_SLOT;
    if (slots->drive == NO_SLOT || (only_if_inout && !is_inout)) {
        return;
    }
    port_slice port = {bit.signal, bit.offset, 1, bit.inverted};
    answer_wire added = {.shift = pin + 8 - bit.offset % 8,
                         .level = simulator_byte(link->sim, slots->drive, &port),
                         .enable =
                             is_inout ? simulator_byte(link->sim, slots->enable, &port) : NULL};
    answer_wire *answer = link->answers;
    while (answer->pins && (answer->level != added.level || answer->shift != added.shift)) {
        answer++;
    }
    if (!answer->pins) {
        link->answers[link->answer_count++] = added;
    }
    answer->pins |= UINT64_C(1) << pin;
    answer->inverted |= (lcd_pins)bit.inverted << pin;
    link->shared |= (lcd_pins)is_inout << pin;
}

// The bench has to pass on what the host itself puts on a split line, so every change wakes it.
static void open_i2c(chip_link *link) {
    const wiring *wired = link->sim->build->request.wired;
    link->open_drain = wired->open_drain;
    link->asking_mask = LOOP_ANY_CHANGE;
    add_answer(link, __builtin_ctzll(LCD_SDA), __builtin_ctzll(LCD_SDA), true);
    for (int pin = 0; link->open_drain >> pin; pin++) {
        add_answer(link, WIRING_DB_IN_SHIFT + pin, pin, false);
    }
    lcd_pins has_way_back = wired->connected >> WIRING_DB_IN_SHIFT;
    lcd_pins has_enable = wired->connected >> LCD_DB_OE_SHIFT;
    link->releases_by_one = LCD_SDA & has_way_back & ~has_enable & ~link->shared;
    feed_lines_back(link, link->open_drain);
}

void link_open(chip_link *link, simulator *sim, link_taps *taps) {
    const build_request *request = &sim->build->request;
    lcd_pins connected = request->wired->connected;
    lcd_pins chip_only = request->chip_driven & ALL_PINS;
    *link = (chip_link){.sim = sim,
                        .session = sim->session,
                        .taps = taps,
                        .floating = chip_only | (request->design->undriven_places & ALL_PINS),
                        .asking_mask = connected & (LCD_RW | LCD_RDB),
                        .drive_unseen = !(sim->session->results.wired & LCD_DB_OE),
                        .drive = {.until_ps = LCD_FOREVER},
                        .fed = {.levels = LOOP_ANY_CHANGE}};
    for (int pin = 0; link->asking_mask && pin < 8; pin++) {
        add_answer(link, pin, pin, true);
        add_answer(link, WIRING_DB_IN_SHIFT + pin, pin, false);
    }
    for (int pin = 0; pin < SLOTS_PIN_COUNT; pin++) {
        if ((chip_only & connected) >> pin & 1) {
            add_answer(link, pin, pin, false);
            link->asking_mask = LOOP_ANY_CHANGE;
        }
    }
    link->probes_pull_ups = sim->build->hides_pull_ups && (link->shared & LCD_DB);
    if (request->wired->open_drain) {
        open_i2c(link);
    }
    link->asking_mask = link->probes_pull_ups ? LOOP_ANY_CHANGE : link->asking_mask;
    sim->loop->wake_flip = WAKE_FLIP;
    relay_open(&link->backlog, judge_changes, link);
}

void link_close(chip_link *link) {
    relay_close(&link->backlog);
}

// ---- From the chip to the host ----

static void drive_inouts(chip_link *link, lcd_pins driven, lcd_pins levels) {
    loop_state *loop = link->sim->loop;
    bool may_probe = !link->probes_pull_ups && !link->open_drain;
    loop->probed_pins = may_probe ? driven & link->shared & LCD_DB : 0;
    loop->driver_count = 0;
    for (const answer_wire *answer = link->answers; answer < link->answers + link->answer_count;
         answer++) {
        if (!answer->enable) {
            continue;
        }
        uint8_t enabled = bits_of(answer, driven);
        put_levels(answer, driven, levels);
        *answer->enable = (uint8_t)((*answer->enable & ~bits_of(answer, answer->pins)) | enabled);
        if (loop->probed_pins) {
            loop->drivers[loop->driver_count++] = (loop_driver){answer->enable, enabled};
        }
    }
}

static void apply(chip_link *link, lcd_drive drive) {
    lcd_drive old = link->applied;
    link->applied = drive;
    drive_inouts(link, drive.driven, drive.levels);
    if (link->open_drain) {
        feed_lines_back(link, (link->fed.levels | link->fed.unknown) & ~drive.driven);
        return;
    }
    // An input has no z, so it is left with wrong data for a core that samples too late.
    lcd_pins levels = (drive.levels & drive.driven) | (~(old.levels ^ old.invalid) & ~drive.driven);
    for (const answer_wire *answer = link->answers; answer < link->answers + link->answer_count;
         answer++) {
        if (!answer->enable) {
            put_levels(answer, drive.driven | old.driven, levels);
        }
    }
}

// Takes the chip's drive, and returns whether the design now sees something else.
static bool take_drive(chip_link *link, int64_t time_ps, lcd_drive drive) {
    link_taps *taps = link->taps;
    link->drive = drive;
    link->was_read = link->was_read || (drive.driven & LCD_DB & ~link->open_drain);
    // Only on an inout can the host's own drive take the place of an answer that is held.
    lcd_pins host_levels = link->fed.levels & ~((LCD_DB & ~link->shared) << LCD_DB_OE_SHIFT);
    lcd_drive shown = link->open_drain
                          ? drive
                          : answer_windows_follow(&taps->windows, time_ps, drive, host_levels);
    if (taps->on_first_read && taps->windows.read_count > 0 && link->answer_count > 0) {
        void (*notify)(link_taps *) = taps->on_first_read;
        taps->on_first_read = NULL;
        notify(taps);
    }
    if (shown.driven == link->applied.driven && shown.levels == link->applied.levels) {
        link->applied = shown;
        return false;
    }
    apply(link, shown);
    return true;
}

// ---- Both ways ----

static loop_pins probe(chip_link *link, lcd_pins driven, lcd_pins levels) {
    drive_inouts(link, driven, levels);
    simulator_evaluate(link->sim);
    return simulator_sample(link->sim);
}

// A bit that reads 1 while the chip is released, and 0 while the chip drives 0, is only pulled up.
static loop_pins sample_with_pull_ups(chip_link *link) {
    loop_pins alone = probe(link, 0, 0);
    lcd_pins pulled_up = alone.levels & ~probe(link, LCD_DB, 0).levels & LCD_DB;
    loop_pins rest = probe(link, link->applied.driven, link->applied.levels);
    lcd_pins bus = LCD_DB | LCD_DB_OE;
    lcd_pins host_bus = bus & ~(pulled_up << LCD_DB_OE_SHIFT);
    return (loop_pins){(rest.levels & ~bus) | (alone.levels & host_bus),
                       (rest.unknown & ~bus) | (alone.unknown & bus)};
}

// Letting go of SDA to look under the chip's pull would be an edge to the core, so the host's drive
// is worked out from the line. While the chip pulls, a line that is not low shows a host that
// drives it high. A low one hides the host, which is taken to go on pulling if it did before.
static loop_pins sample_open_drain(chip_link *link) {
    loop_pins pins = simulator_sample(link->sim);
    lcd_pins lines = link->open_drain;
    lcd_pins enabled = pins.levels >> LCD_DB_OE_SHIFT;
    lcd_pins low = lines & enabled & ~pins.levels & ~pins.unknown;
    lcd_pins unknown = lines & enabled & pins.levels & pins.unknown;
    lcd_pins high = LCD_SDA & enabled & pins.levels & ~pins.unknown & ~link->releases_by_one;

    lcd_pins pulled = link->applied.driven & link->shared;
    high = (high & (~link->shared | pulled)) | (unknown & pulled);
    unknown &= ~pulled;
    low &= ~(pulled & link->fed.levels);

    lcd_pins others = ~(LCD_DB | LCD_DB_OE);
    lcd_pins drives = (low | high | unknown) << LCD_DB_OE_SHIFT;
    return (loop_pins){(pins.levels & others) | (lines & ~low) | drives,
                       (pins.unknown & others) | unknown};
}

// Where the host's drive cannot be seen, it is taken to let go whenever the chip drives. A pulled
// level is hidden then too, or the model would take it for a recording of its own answer.
static loop_pins sample_host(chip_link *link) {
    loop_pins pins =
        link->probes_pull_ups ? sample_with_pull_ups(link) : simulator_sample(link->sim);
    lcd_pins host_drives = link->drive_unseen ? 0 : pins.levels >> LCD_DB_OE_SHIFT;
    lcd_pins let_go = link->drive.driven & LCD_DB & ~host_drives;
    return (loop_pins){pins.levels & ~(let_go | let_go << LCD_DB_OE_SHIFT), pins.unknown | let_go};
}

static bool is_answering(const chip_link *link) {
    return link->applied.driven || link->drive.until_ps != LCD_FOREVER;
}

bool link_validate(chip_link *link, int64_t time_ps) {
    session_advance(link->session, time_ps);
    if (time_ps < link->drive.until_ps) {
        return false;
    }
    lcd_drive drive = session_output_before_step(link->session, time_ps);
    lcd_pins was_valid = link->drive.driven & ~link->drive.invalid;
    lcd_pins valid = drive.driven & ~drive.invalid;
    return valid && !(was_valid & ~valid) && take_drive(link, time_ps, drive);
}

void link_exchange(chip_link *link, int64_t time_ps) {
    loop_state *loop = link->sim->loop;
    session_advance(link->session, time_ps);
    for (int round = 0; round < MOST_ROUNDS && !link->sim->dead; round++) {
        loop_pins pins = link->open_drain ? sample_open_drain(link) : sample_host(link);
        bool changed = pins.levels != link->fed.levels || pins.unknown != link->fed.unknown;
        if (changed) {
            loop->changes[loop->change_count++] = (loop_change){time_ps, pins};
            link_drain(link);
        }
        // The host's change and the chip's reach a split line together, so that it has no glitch.
        bool fed_back = false;
        if (link->open_drain && changed) {
            fed_back = take_drive(link, time_ps, session_output(link->session, time_ps));
            fed_back |= feed_lines_back(link, pins.levels & ~link->applied.driven);
        }
        if (fed_back) {
            simulator_evaluate(link->sim);
            continue;
        }
        bool is_asking = (pins.levels ^ WAKE_FLIP) & link->asking_mask;
        bool may_differ =
            time_ps >= link->drive.until_ps || (changed && (is_answering(link) || is_asking));
        if (!may_differ) {
            break;
        }
        lcd_pins was_driven = link->drive.driven;
        if (take_drive(link, time_ps, session_output(link->session, time_ps))) {
            simulator_evaluate(link->sim);
        } else if (link->drive.driven == was_driven) {
            break;
        }
    }
    loop->wake_mask = is_answering(link) ? LOOP_ANY_CHANGE : link->asking_mask;
}
