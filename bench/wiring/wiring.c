// Connects the pins of a bus to signals: first as --pin says, then by name. It also describes the
// result in the syntax of --pin.
#include "wiring/wiring.h"

#include "wiring/pin_scope.h"

#include <string.h>

enum { NIBBLE = 4 };

typedef struct {
    wiring *connections;
    const signal_table *table;
    pin_target targets[MOST_PIN_TARGETS];
    int count;
} wiring_builder;

static bool check_directions(const wiring_builder *builder, const pin_target *pin,
                             const expression *value, GError **error) {
    for (int i = 0; builder->table->top && pin->from_chip && i < MIN(value->width, pin->width);
         i++) {
        const signal_info *signal = value->bits[i].signal;
        if (!signal || signal->direction == SIGNAL_OUTPUT) {
            return fail(error, "the chip drives this pin, so it needs an input of the core, not %s",
                        signal ? signal->name : "a constant");
        }
    }
    return true;
}

// Connects value to bits left down to right of the pin; whole says that the user gave no range.
static bool connect(wiring_builder *builder, const pin_target *pin, int left, int right, bool whole,
                    const expression *value, GError **error) {
    if (whole && pin->width == 8 && value->width == NIBBLE && !value->fills) {
        left = strcmp(pin->name, "di") == 0 ? NIBBLE - 1 : left;
        right = left - (NIBBLE - 1);
    }
    int width = abs(left - right) + 1;
    bool one_enable = pin->first == LCD_DB_OE_SHIFT && value->width == 1;
    if (value->width != width && !one_enable && !(value->fills && value->width < width)) {
        return fail(error, "it takes %d bit%s%s, not %d%s", width, width > 1 ? "s" : "",
                    whole && width == 8 ? " or 4" : "", value->width,
                    value->width > width ? "; pick some with a range such as name[3:0]" : "");
    }
    for (int i = 0; i < width; i++) {
        int place = pin->first + (left >= right ? right + i : right - i);
        builder->connections->wires[place] = value->bits[one_enable ? 0 : i];
        builder->connections->connected |= pin_targets_mask(place, 1);
    }
    return check_directions(builder, pin, value, error);
}

// ---- --pin ----

static bool take_pin(wiring_builder *builder, const lcd_bus_info *bus, const setting *item,
                     GError **error) {
    pin_selection chosen;
    if (!pin_targets_select(bus, item->name, &chosen, error)) {
        return false;
    }
    const pin_target *pin = &chosen.pin;
    builder->connections->named |= pin_targets_mask(pin->first, pin->width);
    builder->connections->connected &= ~chosen.places;
    if (g_ascii_strcasecmp(item->value, "none") == 0) {
        return true;
    }
    expression_context context = {builder->table, builder->connections->twins,
                                  pin->from_chip ? SIGNAL_INPUT : SIGNAL_OUTPUT, pin->optional};
    expression value;
    return expression_parse(item->value, &context, &value, error) &&
           connect(builder, pin, chosen.left, chosen.right, chosen.whole, &value, error);
}

// ---- Signals that are named as pins ----

// A core's input named rs or reset is its own, not the chip's.
static bool find_suitable(wiring_builder *builder, const pin_target *pin, const char *name,
                          expression *value, GError **error) {
    g_auto(named_signal) match = {0};
    value->width = 0;
    if (!signal_find(builder->table, name, &match, builder->connections->twins, error)) {
        return false;
    }
    if (match.pieces->len == 0) {
        return true;
    }
    signal_direction direction = ((const signal_info *)match.pieces->pdata[0])->direction;
    bool suits = direction == SIGNAL_PLAIN
                     ? !signal_table_has_outputs(builder->table)
                     : direction != (pin->from_chip ? SIGNAL_OUTPUT : SIGNAL_INPUT);
    return !suits || expression_of(&match, value, error);
}

static bool wire_by_name(wiring_builder *builder, const pin_target *pin, GError **error) {
    g_autofree char *suffixed = g_strconcat(pin->name, pin->from_chip ? "_i" : "_o", NULL);
    g_autofree char *active_low = g_strconcat(pin->name, "_no", NULL);
    const char *plain[] = {pin->name, suffixed, pin->from_chip ? NULL : active_low, NULL};
    expression value;
    for (const char *const *name = *pin->usual_names ? pin->usual_names : plain; *name; name++) {
        if (!find_suitable(builder, pin, *name, &value, error)) {
            return false;
        }
        if (value.width > 0) {
            return connect(builder, pin, pin->width - 1, 0, true, &value, error) ||
                   fail_within(error, *name);
        }
    }
    for (int bit = 0; pin->first == 0 && bit < pin->width; bit++) {
        g_autofree char *name = g_strdup_printf("%s%d", pin->name, bit);
        if (!find_suitable(builder, pin, name, &value, error) ||
            (value.width > 0 && !connect(builder, pin, bit, bit, false, &value, error))) {
            return false;
        }
    }
    return true;
}

// ---- The complete wiring ----

static bool check_complete(const wiring_builder *builder, const lcd_bus_info *bus,
                           const pin_target *pin, GError **error) {
    lcd_pins all = pin_targets_mask(pin->first, pin->width);
    lcd_pins have = builder->connections->connected & all;
    if (have == 0 && !pin->optional) {
        g_autofree char *missing =
            signal_describe_missing(builder->table, pin->name, SIGNAL_OUTPUT);
        return fail(error, "pin %s is not wired: %s. Wire it with --pin %s=NAME", pin->name,
                    missing, pin->name);
    }
    bool shifts = strcmp(pin->name, "di") == 0;
    bool has_nibbles = shifts || strcmp(bus->name, "parallel") == 0;
    if (pin->first != 0 || have == all || pin->optional ||
        (has_nibbles && have == (shifts ? 0x0F : 0xF0))) {
        return true;
    }
    lcd_pins expected = has_nibbles && !shifts ? 0xF0 : all;
    return fail(error, "pin %s: %s[%d] is not wired; this bus needs %s[7:0]%s", pin->name,
                pin->name, __builtin_ctzll(expected & ~have ? expected & ~have : ~have), pin->name,
                !has_nibbles ? ""
                : shifts     ? " or di[3:0]"
                             : " or db[7:4]");
}

// Only these show where the bus is. A reset or an output enable is often taken from elsewhere.
static lcd_pins required_places(const wiring_builder *builder) {
    lcd_pins places = 0;
    for (const pin_target *pin = builder->targets; pin < builder->targets + builder->count; pin++) {
        places |= pin->optional ? 0 : pin_targets_mask(pin->first, pin->width);
    }
    return places;
}

// Explains a missing pin whose name a signal elsewhere in the trace has.
static bool check_not_elsewhere(const wiring_builder *builder, const pin_target *pin,
                                GError **error) {
    g_auto(named_signal) match = {0};
    signal_find(builder->table, pin->name, &match, NULL, NULL);
    if ((builder->connections->connected | builder->connections->named) &
            pin_targets_mask(pin->first, pin->width) ||
        match.pieces->len == 0) {
        return true;
    }
    const signal_info *signal = match.pieces->pdata[0];
    return fail(error,
                "pin %s is not wired: %s.%s lies outside the scope of the other pins. If it is the "
                "pin, give --pin %s=%s.%s; if not, name the right signal",
                pin->name, signal->scope, signal->name, pin->name, signal->scope, signal->name);
}

// Wires by name either the optional pins or the others. In a trace it looks only beside the pins
// that are already wired, unless it may look anywhere.
static bool wire_unnamed(const wiring_builder *builder, const lcd_bus_info *bus, bool optional,
                         GError **error) {
    bool anywhere = builder->table->top || (builder->table->is_selection && !optional);
    g_autoptr(GHashTable) channels =
        anywhere
            ? NULL
            : pin_scope_channels(builder->connections, required_places(builder), builder->table);
    signal_table nearby = *builder->table;
    nearby.channels = channels;
    wiring_builder confined = *builder;
    confined.table = &nearby;
    for (const pin_target *pin = builder->targets; pin < builder->targets + builder->count; pin++) {
        if (pin->optional != optional) {
            continue;
        }
        if (!(builder->connections->named & pin_targets_mask(pin->first, 1)) &&
            !wire_by_name(&confined, pin, error)) {
            g_prefix_error(error, "pin %s: ", pin->name);
            return false;
        }
        if ((channels && !optional && !check_not_elsewhere(builder, pin, error)) ||
            !check_complete(builder, bus, pin, error)) {
            return false;
        }
    }
    return anywhere || channels ||
           pin_scope_check_shared(builder->connections, required_places(builder), builder->table,
                                  error);
}

wiring *wiring_new(const lcd_bus_info *bus, const signal_table *table, const settings *options,
                   GError **error) {
    g_autoptr(wiring) connections = g_new0(wiring, 1);
    connections->twins = g_array_new(FALSE, FALSE, sizeof(signal_twins));
    connections->open_drain = pin_targets_open_drain(bus);
    wiring_builder builder = {.connections = connections, .table = table};
    builder.count = pin_targets_list(bus, builder.targets);

    const setting *item = NULL;
    for (guint at = 0; (item = settings_next(options, "pin", &at));) {
        if (!setting_has_value(item, error)) {
            return NULL;
        }
        if (!take_pin(&builder, bus, item, error)) {
            g_prefix_error(error, "%s %s: ", item->origin, item->name);
            return NULL;
        }
    }
    if (!wire_unnamed(&builder, bus, false, error) || !wire_unnamed(&builder, bus, true, error)) {
        return NULL;
    }
    connections->connected &= ~((~connections->connected & LCD_DB) << LCD_DB_OE_SHIFT);
    return g_steal_pointer(&connections);
}

void wiring_free(wiring *connections) {
    g_array_unref(connections->twins);
    g_free(connections);
}

int wiring_pulled_up_bit(const wiring *connections, const signal_info *signal, lcd_pins line) {
    wire bit = connections->wires[__builtin_ctzll(line)];
    bool carries =
        (connections->open_drain & connections->connected & line) && bit.signal == signal;
    return carries && !bit.inverted ? bit.offset : -1;
}

bool wiring_pulls_up(const wiring *connections, const signal_info *signal) {
    return wiring_pulled_up_bit(connections, signal, LCD_SCL) >= 0 ||
           wiring_pulled_up_bit(connections, signal, LCD_SDA) >= 0;
}

// ---- The wiring as text ----

static int index_of(wire bit) {
    return signal_index(bit.signal, bit.offset);
}

static bool have_same_path(const signal_info *a, const signal_info *b) {
    return strcmp(a->name, b->name) == 0 && strcmp(a->scope, b->scope) == 0;
}

static bool is_piece_of_bus(const signal_table *table, const signal_info *signal) {
    for (size_t i = 0; i < table->count; i++) {
        if (table->signals[i].right != signal->right &&
            have_same_path(&table->signals[i], signal)) {
            return true;
        }
    }
    return false;
}

static void append_name(GString *text, const signal_table *table, const signal_info *signal) {
    const char *scope = signal->scope + (table->top ? strcspn(signal->scope, ".") : 0);
    scope += *scope == '.';
    g_autofree char *path = g_strconcat(scope, *scope ? "." : "", signal->name, NULL);
    bool quoted = !g_ascii_isalpha(*path) ? *path != '_' : strpbrk(path, ",{}") != NULL;
    g_string_append_printf(text, quoted ? "\"%s\"" : "%s", path);
}

// Appends the run of neighbouring bits of one bus that starts at top, and returns its length.
static int append_run(GString *text, const wiring *connections, const signal_table *table, int top,
                      int bottom) {
    wire first = connections->wires[top];
    const signal_info *signal = first.signal;
    if (!signal) {
        g_string_append_printf(text, "%d", first.inverted);
        return 1;
    }
    int direction = signal->left >= signal->right ? -1 : 1;
    int length = 1;
    for (; top - length >= bottom; length++) {
        wire next = connections->wires[top - length];
        if (!next.signal || !have_same_path(next.signal, signal) ||
            next.inverted != first.inverted ||
            index_of(next) != index_of(first) + direction * length) {
            break;
        }
    }
    g_string_append(text, first.inverted ? "!" : "");
    append_name(text, table, signal);
    if (length != signal_width(signal) || is_piece_of_bus(table, signal)) {
        g_string_append_printf(text, length > 1 ? "[%d:%d]" : "[%d]", index_of(first),
                               index_of(connections->wires[top - length + 1]));
    }
    return length;
}

static char *describe_target(const wiring *connections, const signal_table *table,
                             const pin_target *pin) {
    lcd_pins have = connections->connected & pin_targets_mask(pin->first, pin->width);
    int top = 63 - __builtin_clzll(have);
    int bottom = __builtin_ctzll(have);
    g_autoptr(GString) name = g_string_new(pin->name);
    if (pin->first == LCD_DB_OE_SHIFT &&
        connections->wires[top].signal == connections->wires[bottom].signal &&
        connections->wires[top].offset == connections->wires[bottom].offset) {
        bottom = top;
    } else if (top - bottom + 1 < pin->width) {
        g_string_append_printf(name, "[%d:%d]", top - pin->first, bottom - pin->first);
    }
    g_autoptr(GString) value = g_string_new("");
    int runs = 0;
    for (; top >= bottom; runs++) {
        g_string_append(value, runs ? "," : "");
        top -= append_run(value, connections, table, top, bottom);
    }
    return g_strdup_printf(runs > 1 ? "%s={%s}" : "%s=%s", name->str, value->str);
}

GPtrArray *wiring_describe(const wiring *connections, const lcd_bus_info *bus,
                           const signal_table *table) {
    pin_target targets[MOST_PIN_TARGETS];
    int count = pin_targets_list(bus, targets);
    GPtrArray *lines = g_ptr_array_new_with_free_func(g_free);
    for (int i = 0; i < count; i++) {
        if (connections->connected & pin_targets_mask(targets[i].first, targets[i].width)) {
            g_ptr_array_add(lines, describe_target(connections, table, &targets[i]));
        }
    }
    return lines;
}
