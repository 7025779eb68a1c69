// Replays the first steps of a run through fresh models, once for each usual mistake with that
// mistake undone. A mistake is reported only if the run itself makes no sense and the replay makes
// full sense: a set-up, no stray codes, and something on the glass.
#include "session/diagnosis.h"

#include "session/diagnosis_mistakes.h"
#include "support/wide_text.h"

#include <string.h>

enum {
    // Drawing is slow, so the text on the glass is looked at only after each of the first writes.
    MOST_DRAWINGS = 400,

    // Less than this could make sense by chance.
    LEAST_SET_UP_INSTRUCTIONS = 2,
    ALL_SET_UP_INSTRUCTIONS = 4,
    LEAST_CHARACTERS = 2,
    LEAST_CHARACTERS_AGAINST_RUBBISH = 4,
    LEAST_GRAPHIC_KINDS = 4,
    LEAST_GRAPHIC_INSTRUCTIONS = 8,
};

// ---- What a finished model says of its traffic ----

static uint64_t count_violations(lcd_model *model, const char *const *names) {
    uint64_t count = 0;
    const lcd_rule *rule = NULL;
    for (size_t i = 0; (rule = lcd_rule_at(model, i)); i++) {
        count += g_strv_contains(names, rule->name) ? rule->violations : 0;
    }
    return count;
}

static bool is_blank(lcd_model *model) {
    return count_violations(model, (const char *const[]){"nothing-shown", NULL}) > 0 ||
           lcd_outcome_of(model)->transfers == 0;
}

static bool lacks_power(lcd_model *model) {
    return count_violations(model, (const char *const[]){"no-power", NULL}) > 0;
}

// Counts the bytes that no host would send on purpose.
static uint64_t count_stray_codes(lcd_model *model) {
    static const char *const rules[] = {"undefined-instruction",
                                        "test-instruction",
                                        "missing-operand",
                                        "page-range",
                                        "ddram-address",
                                        "gdram-address",
                                        "misaligned-code",
                                        "text-in-cgram",
                                        "nibble-order",
                                        "bus-width",
                                        "start-byte",
                                        "padding",
                                        "control-byte",
                                        "scroll-access",
                                        NULL};
    return count_violations(model, rules);
}

// Counts how many kinds of instruction were sent: of those named, or of all if names is NULL.
static int count_kinds(lcd_model *model, const char *const *names) {
    int kinds = 0;
    const lcd_instruction *instruction = NULL;
    for (size_t i = 0; (instruction = lcd_instruction_at(model, i)); i++) {
        kinds += instruction->count > 0 && (!names || g_strv_contains(names, instruction->name));
    }
    return kinds;
}

static int count_set_up_instructions(lcd_model *model) {
    static const char *const set_up[] = {"function set", "display on/off control", "entry mode set",
                                         "clear display", NULL};
    return count_kinds(model, set_up);
}

// ---- The text on a glass ----

typedef struct {
    int plain;  // characters of ASCII or everyday Chinese, without spaces
    int others; // without the host's own glyphs
} text_counts;

static text_counts count_text(const lcd_picture *picture) {
    enum { FIRST_CGRAM_MARK = 0x2080, LAST_CGRAM_MARK = 0x2087 };
    text_counts counts = {0};
    for (int line = 0; line < picture->text_lines; line++) {
        for (const char *at = picture->text[line]; *at; at = g_utf8_next_char(at)) {
            gunichar character = g_utf8_get_char(at);
            if ((character > ' ' && character <= '~') || wide_text_is_everyday(character)) {
                counts.plain++;
                continue;
            }
            counts.others +=
                character > '~' && (character < FIRST_CGRAM_MARK || character > LAST_CGRAM_MARK);
        }
    }
    return counts;
}

// A degree sign or an arrow now and then is part of ordinary text.
static bool is_legible(text_counts counts) {
    return counts.plain >= 4 * counts.others;
}

static char *quote_text(const lcd_picture *picture) {
    GString *quote = g_string_new("");
    for (int i = 0; i < picture->text_lines; i++) {
        g_autofree char *line = g_strstrip(wide_text_decode(picture->text[i]));
        if (*line) {
            g_string_append_printf(quote, "%s\"%s\"", quote->len ? " and " : "", line);
        }
    }
    return g_string_free(quote, FALSE);
}

// ---- Replays ----

typedef struct {
    lcd_listener listener;
    lcd_model *model;
    uint64_t instructions;
    bool wrote; // since the glass was last drawn

    // The fullest text that the glass showed.
    text_counts counts;
    char *quote;
} step_replay;

static void replay_clear(step_replay *replay) {
    lcd_destroy(replay->model);
    g_free(replay->quote);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(step_replay, replay_clear)

static void on_transfer(lcd_listener *self, const lcd_transfer *transfer) {
    step_replay *replay = (step_replay *)self;
    replay->instructions += transfer->kind == LCD_CMD;
    replay->wrote |= transfer->kind == LCD_CMD || transfer->kind == LCD_DATA;
}

static void keep_fullest_text(step_replay *replay, int64_t time_ps) {
    const lcd_picture *picture = lcd_glass(replay->model, time_ps);
    text_counts counts = count_text(picture);
    int gain = counts.plain + counts.others - replay->counts.plain - replay->counts.others;
    // The first byte of a Chinese character counts as another character until the second comes.
    if (gain > 0 || (gain == 0 && counts.plain > replay->counts.plain)) {
        replay->counts = counts;
        g_free(replay->quote);
        replay->quote = quote_text(picture);
    }
    replay->wrote = false;
}

// Returns false if there is no memory for a model. The recording must not be empty.
static bool replay_steps(step_replay *replay, lcd_config config, const step_recording *recording) {
    replay->listener.on_transfer = on_transfer;
    config.listener = &replay->listener;
    config.judge_from_ps = 0;
    config.drop_when_busy = false;
    replay->model = lcd_create(&config, NULL);
    if (!replay->model) {
        return false;
    }
    int drawings_left = lcd_glass(replay->model, 0)->text_lines > 0 ? MOST_DRAWINGS : 0;
    int64_t time_ps = 0;
    for (size_t i = 0; i < recording->count; i++) {
        const recorded_step *step = &recording->steps[i];
        time_ps = step->time_ps;
        lcd_step(replay->model, time_ps, recording_unpack(step->levels),
                 recording_unpack(step->unknown));
        if (replay->wrote && drawings_left > 0) {
            keep_fullest_text(replay, time_ps);
            drawings_left--;
        }
    }
    lcd_finish(replay->model, time_ps);
    keep_fullest_text(replay, time_ps);
    return true;
}

// ---- Deciding ----

// Reversing the data lines turns the usual set-up into another legal one (0x30 into 0x0C, 0x80 into
// 0x01), and some katakana into ASCII. So where the run showed something without stray codes, its
// rival needs more text, and a set-up that is complete where the run's own is not.
static char *describe_text(const step_replay *rival, const step_replay *original) {
    bool against_rubbish = !is_blank(original->model) && count_stray_codes(original->model) <= 1;
    int set_up = count_set_up_instructions(rival->model);
    bool is_better =
        set_up >= (against_rubbish ? ALL_SET_UP_INSTRUCTIONS : LEAST_SET_UP_INSTRUCTIONS) &&
        set_up >= count_set_up_instructions(original->model) + against_rubbish;
    int least_characters = against_rubbish ? LEAST_CHARACTERS_AGAINST_RUBBISH : LEAST_CHARACTERS;
    return is_better && is_legible(rival->counts) && rival->counts.plain >= least_characters
               ? g_strdup(rival->quote)
               : NULL;
}

static char *describe_dots(const step_replay *rival, int64_t end_ps) {
    if (count_kinds(rival->model, NULL) < LEAST_GRAPHIC_KINDS ||
        rival->instructions < LEAST_GRAPHIC_INSTRUCTIONS || lacks_power(rival->model)) {
        return NULL;
    }
    const lcd_picture *picture = lcd_glass(rival->model, end_ps);
    int dots = 0;
    for (int i = 0; i < picture->width * picture->height; i++) {
        dots += picture->dots[i];
    }
    return dots ? g_strdup_printf("a picture of %d %s dots, after a valid set-up", dots,
                                  picture->emits_light ? "lit" : "dark")
                : g_strdup("a picture, after a valid set-up");
}

// One stray code, such as another chip's booster instruction, does not spoil a picture.
static bool seems_to_work(lcd_model *model, bool shows_text, text_counts counts) {
    if (is_blank(model)) {
        return false;
    }
    return shows_text ? is_legible(counts) : !lacks_power(model) && count_stray_codes(model) <= 1;
}

// The layouts that backpacks are sold with, the usual one first.
static char *try_expander_layouts(lcd_config config, const step_recording *recording,
                                  const step_replay *original) {
    static const lcd_expander layouts[] = {{0, 1, 2, 4}, {6, 5, 4, 0}, {4, 5, 6, 0},
                                           {4, 5, 7, 0}, {2, 1, 0, 4}, {0, 2, 1, 4}};
    for (size_t i = 0; i < G_N_ELEMENTS(layouts); i++) {
        lcd_expander layout = config.expander = layouts[i];
        g_auto(step_replay) rival = {0};
        bool shows = replay_steps(&rival, config, recording) && !is_blank(rival.model);
        g_autofree char *shown = shows ? describe_text(&rival, original) : NULL;
        if (shown) {
            return g_strdup_printf("with --expander rs=%d,rw=%d,e=%d,db=%d, this would show %s; "
                                   "check which pins of the PCF8574 go to the chip on your board",
                                   layout.rs, layout.rw, layout.e, layout.db, shown);
        }
    }
    return NULL;
}

static char *try_mistake(const host_mistake *mistake, const lcd_config *config,
                         const step_recording *recording, const step_replay *original) {
    g_autofree recorded_step *steps = g_memdup2(recording->steps, recording->count * sizeof *steps);
    step_recording undone = {.steps = steps, .count = recording->count};
    mistake->undo(mistake, &undone, config->wired);
    g_auto(step_replay) rival = {0};
    if (!replay_steps(&rival, *config, &undone) || is_blank(rival.model) ||
        count_stray_codes(rival.model) > 0) {
        return NULL;
    }
    int64_t end_ps = steps[undone.count - 1].time_ps;
    const lcd_picture *picture = lcd_glass(rival.model, end_ps);
    bool shows_text = picture->has_graphics ? rival.quote != NULL : picture->text_lines > 0;
    g_autofree char *shown =
        shows_text ? describe_text(&rival, original) : describe_dots(&rival, end_ps);
    return shown ? g_strdup_printf("with %s, this would show %s; %s", mistake->remedy, shown,
                                   mistake->advice)
                 : NULL;
}

char *diagnosis_find_cause(lcd_model *model, const lcd_config *config,
                           const step_recording *recording, int64_t end_ps) {
    if (recording->count == 0) {
        return NULL;
    }
    const lcd_picture *picture = lcd_glass(model, end_ps);
    bool shows_text = picture->text_lines > 0;
    if (seems_to_work(model, shows_text, count_text(picture))) {
        return NULL;
    }
    // A mistake in the wiring is there from the start, so a run that began well has another cause.
    g_auto(step_replay) original = {0};
    if (!replay_steps(&original, *config, recording) ||
        seems_to_work(original.model, shows_text, original.counts)) {
        return NULL;
    }
    if (g_strcmp0(config->bus, "pcf8574") == 0) {
        return try_expander_layouts(*config, recording, &original);
    }
    char *cause = NULL;
    for (const host_mistake *mistake = host_mistakes; mistake->remedy && !cause; mistake++) {
        if ((config->wired & mistake->needs) == mistake->needs) {
            cause = try_mistake(mistake, config, recording, &original);
        }
    }
    return cause;
}
