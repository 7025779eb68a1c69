// Turns the JSON that the build cache keeps of a design into typed fields.
#include "design/description.h"

static const char *text_field(const json_t *object, const char *field) {
    const char *text = json_string_value(json_object_get(object, field));
    return text ? text : "";
}

static bool flag_field(const json_t *object, const char *field) {
    return json_is_true(json_object_get(object, field));
}

static void add_texts(GPtrArray *texts, const json_t *object, const char *field) {
    const json_t *list = json_object_get(object, field);
    for (size_t i = 0; i < json_array_size(list); i++) {
        const char *text = json_string_value(json_array_get(list, i));
        g_ptr_array_add(texts, g_strdup(text ? text : ""));
    }
}

design_description *description_new(json_t *outline) {
    const json_t *list = json_object_get(outline, "signals");
    signal_info *signals = g_new0(signal_info, json_array_size(list) + 1); // never NULL
    for (size_t i = 0; i < json_array_size(list); i++) {
        signal_info *signal = &signals[i];
        int direction = 0;
        *signal = (signal_info){.scope = "", .name = "", .channel = (int)i};
        json_unpack(json_array_get(list, i), "[ssiii]", &signal->scope, &signal->name,
                    &signal->left, &signal->right, &direction);
        signal->direction = (signal_direction)direction;
    }
    const char *top = text_field(outline, "top");
    design_description design = {
        .table = {signals, json_array_size(list), top, top},
        .legacy = flag_field(outline, "legacy"),
        .has_delays = flag_field(outline, "has_delays"),
        .has_pulls = flag_field(outline, "has_pulls"),
        .has_classes = flag_field(outline, "has_classes"),
        .has_events = flag_field(outline, "has_events"),
        .has_finish = flag_field(outline, "has_finish"),
        .stores_z = flag_field(outline, "stores_z"),
        .state_is_variables = flag_field(outline, "state_is_variables"),
        .missing_modules = g_ptr_array_new_with_free_func(g_free),
        .fingerprint = text_field(outline, "fingerprint"),
        .verilator_fault = "",
        .early_reset = "",
        .assumptions = g_ptr_array_new_with_free_func(g_free),
        .outline = outline,
    };
    add_texts(design.missing_modules, outline, "missing_modules");
    return g_memdup2(&design, sizeof design);
}

void description_take_review(design_description *design, json_t *review) {
    json_decref(design->review);
    design->review = review;
    design->verilator_fault = text_field(review, "verilator_fault");
    design->early_reset = text_field(review, "early_reset");
    g_ptr_array_set_size(design->assumptions, 0);
    add_texts(design->assumptions, review, "assumptions");
    design->undriven_places =
        (lcd_pins)json_integer_value(json_object_get(review, "undriven_places"));
    for (size_t place = 0; place < WIRING_PLACES; place++) {
        design->glitch_risks[place] =
            json_string_value(json_array_get(json_object_get(review, "glitch_risks"), place));
    }
}

void description_free(design_description *design) {
    g_free((gpointer)design->table.signals);
    g_ptr_array_unref(design->missing_modules);
    g_ptr_array_unref(design->assumptions);
    json_decref(design->outline);
    json_decref(design->review);
    json_decref(design->elaboration);
    g_free(design);
}
