#include "cosim/setup.h"

#include "cosim/chiplink.h"
#include "support/quantity.h"

setup *setup_new(const settings *given, GError **error) {
    g_autoptr(setup) ready = g_new0(setup, 1);
    ready->time_ps = LCD_FOREVER;
    ready->seed = 1;
    ready->allow_stop = settings_flag(given, "allow-stop");
    const setting *seed = settings_get(given, "seed");
    const setting *handshake = settings_get(given, "handshake");
    if (seed && !parse_number(seed->text, &ready->seed, NULL, error)) {
        g_prefix_error(error, "%s: ", seed->origin);
        return NULL;
    }
    if (handshake && !settings_get(given, "vectors")) {
        set_failure(error, "%s: a handshake has nothing to send without --vectors",
                    handshake->origin);
        return NULL;
    }
    bool valid = settings_time(given, "time", &ready->time_ps, error) &&
                 (ready->given = sources_new(given, error));
    return valid ? g_steal_pointer(&ready) : NULL;
}

static bool read_vectors(setup *ready, const settings *given, const plan *judged, GError **error) {
    const setting *vectors = settings_get(given, "vectors");
    const setting *handshake = settings_get(given, "handshake");
    if (!vectors) {
        return true;
    }
    g_autoptr(GArray) clocks = g_array_new(FALSE, FALSE, sizeof(port_slice));
    for (int i = 0; i < ready->driven->clock_count; i++) {
        g_array_append_val(clocks, ready->driven->clocks[i].port);
    }
    g_autofree char *path = setting_path(vectors);
    g_autofree char *handshakes = data_path("vectors/handshakes");
    script_context context = {&ready->design->table, judged->chip,
                              pins_of_bus(judged->bus) & (LCD_RW | LCD_RDB | LCD_SOD), clocks,
                              handshakes};
    script_source source = {.path = path};
    if (handshake) {
        source = (script_source){path, NULL, handshake->text, handshake->origin, handshake->folder};
    }
    ready->vectors = script_parse(&source, &context, error);
    return ready->vectors != NULL;
}

static bool fit_to_design(setup *ready, workshop *shop, const settings *given, const plan *judged,
                          GError **error) {
    return (ready->design = netlist_find(shop, error)) &&
           (ready->driven = inputs_new(given, &ready->design->table, error)) &&
           (ready->wired = wiring_new(judged->bus, &ready->design->table, given, error)) &&
           read_vectors(ready, given, judged, error);
}

bool setup_rehearse(setup *ready, const settings *given, const plan *judged, GError **error) {
    g_autoptr(workshop) shop = workshop_open(ready->given, error);
    return shop && fit_to_design(ready, shop, given, judged, error);
}

static int only_clock_slot(const setup *ready) {
    const signal_info *port = ready->driven->clocks[0].port.port;
    bool is_alone = ready->driven->clock_count == 1 && signal_width(port) == 1;
    return is_alone ? ready->around->slots[port->channel].drive : NO_SLOT;
}

bool setup_build(setup *ready, const settings *given, const plan *judged, GError **error) {
    g_autoptr(workshop) shop = workshop_open(ready->given, error);
    g_auto(snapshot) copy = {0};
    if (!shop || !fit_to_design(ready, shop, given, judged, error) ||
        !snapshot_take(&copy, shop, ready->design, ready->wired, error)) {
        return false;
    }
    ready->around = wrapper_new(ready->given, ready->design, &copy, ready->wired,
                                chip_driven_places(judged->bus));
    blueprint wanted = {ready->design, &copy, ready->around, judged->waves == WAVES_ALL,
                        only_clock_slot(ready)};
    ready->calls = load_core(shop, &wanted, error);
    return ready->calls != NULL;
}

void setup_free(setup *ready) {
    g_clear_pointer(&ready->around, wrapper_free);
    g_clear_pointer(&ready->vectors, script_free);
    g_clear_pointer(&ready->driven, inputs_free);
    g_clear_pointer(&ready->wired, wiring_free);
    g_clear_pointer(&ready->design, netlist_free);
    g_clear_pointer(&ready->given, sources_free);
    g_free(ready);
}
