// Runs the checks of checks/ on the design's netlist, and keeps their result in the build cache.
#include "simulator/verilator/frontend/review.h"

#include "simulator/verilator/frontend/checks/checks.h"
#include "simulator/verilator/frontend/kept.h"

static void review_clear(review *job) {
    g_hash_table_unref(job->bench_driven);
    g_ptr_array_unref(job->reached);
    g_hash_table_unref(job->reached_bits);
    g_ptr_array_unref(job->processes);
    g_ptr_array_unref(job->reads);
    g_free(job->fault);
    g_free(job->early_reset);
    g_ptr_array_unref(job->assumptions);
    for (int place = 0; place < WIRING_PLACES; place++) {
        g_free(job->glitch_risks[place]);
    }
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(review, review_clear)

// The chip also drives a data bus that is a net of a top with no ports.
static void find_bench_driven(review *job, const signal_table *table) {
    bool has_ports = false;
    for (size_t i = 0; i < table->count; i++) {
        has_ports |= table->signals[i].direction != SIGNAL_PLAIN;
    }
    for (int place = 0; place < WIRING_PLACES; place++) {
        if ((job->use->chip_driven | (has_ports ? 0 : LCD_DB)) >> place & 1) {
            g_hash_table_add(job->bench_driven, (gpointer)review_wired_bit(job, place).variable);
        }
    }
    for (guint i = 0; job->use->driven && i < job->use->driven->len; i++) {
        g_hash_table_add(job->bench_driven, netlist_find(job->nets, job->use->driven->pdata[i]));
    }
}

static bool run_checks(review *job, GError **error) {
    check_reach(job);
    g_autoptr(GHashTable) releases = check_find_releases(job);
    if (!check_missing_modules(job, releases, error)) {
        return false;
    }
    if (job->nets->is_partial) {
        g_ptr_array_add(
            job->assumptions,
            g_strdup(
                "the design is too large, or has classes or names that could not be followed, so "
                "it "
                "was checked only in part for races, undriven nets and what Verilator gets wrong"));
    } else {
        check_undriven(job);
    }
    check_assigned_x(job);
    check_tristates(job, releases);
    check_scheduling(job);
    check_delays(job);
    check_resets(job);
    check_races(job);
    check_glitches(job);
    return true;
}

static json_t *list_stub_outputs(const design_description *design, const design_use *use) {
    json_t *outputs = json_array();
    for (guint i = 0; use->driven && i < use->driven->len; i++) {
        const signal_info *port = use->driven->pdata[i];
        json_t *module =
            json_object_get(json_object_get(design->outline, "empty_instances"), port->scope);
        if (module) {
            json_array_append_new(outputs,
                                  json_pack("[Osi]", module, port->name, signal_width(port)));
        }
    }
    return outputs;
}

static json_t *findings_as_json(const review *job, const design_description *design) {
    json_t *assumptions = json_deep_copy(json_object_get(design->outline, "assumptions"));
    for (guint i = 0; i < job->assumptions->len; i++) {
        json_array_append_new(assumptions, json_string_nocheck(job->assumptions->pdata[i]));
    }
    json_t *risks = json_array();
    for (int place = 0; place < WIRING_PLACES; place++) {
        json_array_append_new(risks, job->glitch_risks[place]
                                         ? json_string_nocheck(job->glitch_risks[place])
                                         : json_null());
    }
    return json_pack("{sosososIsoso}", "early_reset",
                     json_string_nocheck(job->early_reset ? job->early_reset : ""),
                     "verilator_fault", json_string_nocheck(job->fault ? job->fault : ""),
                     "assumptions", assumptions, "undriven_places",
                     (json_int_t)job->undriven_places, "glitch_risks", risks, "stub_outputs",
                     list_stub_outputs(design, job->use));
}

static json_t *review_anew(const design_description *design, verilator_tool *verilator,
                           const design_use *use, GError **error) {
    g_autoptr(json_t) elaboration = verilator_elaboration(design, verilator, error);
    if (!elaboration) {
        return NULL;
    }
    const sources *given = verilator->dir->sources;
    g_autoptr(netlist) nets = netlist_from_tree(
        json_object_get(elaboration, "tree"), json_object_get(design->outline, "empty_instances"));
    g_auto(verilog_edits) source = verilog_edits_start(tree_text(elaboration, "verilog"));
    g_auto(review) job = {
        .nets = nets,
        .use = use,
        .source = &source,
        .missing_modules = design->missing_modules,
        .version = verilator->version,
        .has_initial_edge = g_ptr_array_find_with_equal_func(given->arguments, "--x-initial-edge",
                                                             g_str_equal, NULL),
        .bench_driven = g_hash_table_new(NULL, NULL),
        .reached = g_ptr_array_new(),
        .reached_bits = g_hash_table_new_full(NULL, NULL, NULL, g_free),
        .processes = g_ptr_array_new(),
        .reads = g_ptr_array_new_with_free_func(g_free),
        .assumptions = g_ptr_array_new_with_free_func(g_free),
    };
    find_bench_driven(&job, &design->table);
    g_autoptr(GError) cause = NULL;
    if (!run_checks(&job, &cause)) {
        g_autofree char *shown = build_dir_restore_paths(given, cause->message);
        error_set(error, "%s", shown);
        return NULL;
    }
    return findings_as_json(&job, design);
}

static void hash_signals(GChecksum *sum, const GPtrArray *signals) {
    for (guint i = 0; signals && i < signals->len; i++) {
        g_autofree char *path = signal_path(signals->pdata[i]);
        cache_hash_text(sum, path);
    }
    cache_hash_text(sum, "");
}

static char *cache_entry(const design_description *design, const verilator_tool *verilator,
                         const design_use *use) {
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
    cache_hash_text(sum, design->fingerprint);
    for (int place = 0; place < WIRING_PLACES; place++) {
        wire bit = use->wired->wires[place];
        g_autofree char *text = use->wired->connected >> place & 1 && bit.signal
                                    ? g_strdup_printf("%d %d %d", bit.signal->channel, bit.offset,
                                                      (int)(use->chip_driven >> place & 1))
                                    : g_strdup("");
        cache_hash_text(sum, text);
    }
    hash_signals(sum, use->watched);
    hash_signals(sum, use->driven);
    return cache_path(verilator->dir->cache, sum, ".review");
}

// The cache is shared by copies of a design in different folders, so it keeps the names of the
// links.
static void restore_path(json_t *text, const sources *given) {
    if (json_is_string(text)) {
        g_autofree char *shown = build_dir_restore_paths(given, json_string_value(text));
        json_string_set_nocheck(text, shown);
    }
}

bool verilator_review(design_description *design, verilator_tool *verilator, const design_use *use,
                      GError **error) {
    g_autofree char *entry = cache_entry(design, verilator, use);
    json_t *findings = kept_json(entry);
    if (!findings) {
        findings = review_anew(design, verilator, use, error);
        if (!findings) {
            return false;
        }
        kept_store_json(verilator->dir, entry, findings);
    }
    static const char *const lists[] = {"assumptions", "glitch_risks"};
    for (size_t i = 0; i < G_N_ELEMENTS(lists); i++) {
        const json_t *list = json_object_get(findings, lists[i]);
        for (size_t k = 0; k < json_array_size(list); k++) {
            restore_path(json_array_get(list, k), verilator->dir->sources);
        }
    }
    restore_path(json_object_get(findings, "verilator_fault"), verilator->dir->sources);
    description_take_review(design, findings);
    return true;
}
