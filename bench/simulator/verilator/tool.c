// Finds Verilator and its version, and checks that the shim belongs to this program.
#include "simulator/verilator/tool.h"

#include "support/paths.h"

#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

static GQuark absence_domain(void) {
    return g_quark_from_static_string("lcdcosim-verilator-absent");
}

bool verilator_is_absent(const GError *error) {
    return error->domain == absence_domain();
}

static bool hash_programs(GChecksum *sum, GError **error) {
    static const char *const programs[] = {"verilator", COMPILER, "verilator_bin"};
    for (size_t i = 0; i < G_N_ELEMENTS(programs); i++) {
        g_autofree char *path = g_find_program_in_path(programs[i]);
        if (!path && i < 2) {
            g_set_error(error, absence_domain(), 0,
                        "'run' needs %s, which is not on PATH. On Debian: apt install %s",
                        programs[i], programs[i]);
            return false;
        }
        cache_hash_stamp(sum, path);
    }
    const char *root = g_getenv("VERILATOR_ROOT");
    cache_hash_text(sum, root ? root : "");
    return true;
}

// Asking takes longer than a short run, so the answer is kept.
static char *find_root(cache *store, GChecksum *programs, GError **error) {
    g_autoptr(GChecksum) sum = g_checksum_copy(programs);
    g_autofree char *entry = cache_path(store, sum, ".root");
    g_autofree char *kept = cache_get_text(entry);
    if (kept && g_file_test(kept, G_FILE_TEST_IS_DIR)) {
        return g_steal_pointer(&kept);
    }
    g_autoptr(GPtrArray) command = command_new("verilator");
    command_add(command, "--getenv", "VERILATOR_ROOT", NULL);
    g_auto(process_result) result = {0};
    if (!process_run(command, NULL, &result, error)) {
        return NULL;
    }
    if (!result.succeeded) {
        error_set(error, "verilator does not work: %s", g_strchomp(result.errors));
        return NULL;
    }
    char *root = g_canonicalize_filename(g_strchomp(result.output), NULL);
    cache_put_text(store, entry, root);
    return root;
}

// Verilator's own command is a Perl script, which takes longer to start than a small design takes
// to read. Any other program of that name, such as a site's wrapper, is never passed over.
static char *find_binary(void) {
    g_autofree char *on_path = g_find_program_in_path("verilator");
    g_autofree char *script = on_path ? realpath(on_path, NULL) : NULL;
    g_autoptr(GMappedFile) file = script ? g_mapped_file_new(script, FALSE, NULL) : NULL;
    static const char mark[] = "sub verilator_bin {";
    if (!file || g_getenv("VERILATOR_BIN") || g_getenv("VERILATOR_TEST_FLAGS") ||
        g_mapped_file_get_length(file) < sizeof mark ||
        !memmem(g_mapped_file_get_contents(file), g_mapped_file_get_length(file), mark,
                strlen(mark))) {
        return NULL;
    }
    g_autofree char *binary = g_strconcat(script, "_bin", NULL);
    return g_file_test(binary, G_FILE_TEST_IS_EXECUTABLE) ? g_steal_pointer(&binary) : NULL;
}

// The binary gets what the script would give it: its root, and a stack for deep expressions.
tool_process *verilator_tool_start(const verilator_tool *verilator, const GPtrArray *command,
                                   int most_memory_mb, GError **error) {
    struct rlimit stack;
    if (!verilator->binary || getrlimit(RLIMIT_STACK, &stack) != 0) {
        return process_start(command, verilator->dir->folder, most_memory_mb, error);
    }
    g_autoptr(GPtrArray) direct = command_new(verilator->binary);
    for (guint i = 1; i < command->len; i++) {
        command_add(direct, command->pdata[i], NULL);
    }
    bool had_root = g_getenv("VERILATOR_ROOT") != NULL;
    g_setenv("VERILATOR_ROOT", verilator->root, FALSE);
    setrlimit(RLIMIT_STACK, &(struct rlimit){stack.rlim_max, stack.rlim_max});
    tool_process *tool = process_start(direct, verilator->dir->folder, most_memory_mb, error);
    setrlimit(RLIMIT_STACK, &stack);
    if (!had_root) {
        g_unsetenv("VERILATOR_ROOT");
    }
    return tool;
}

static bool read_version(verilator_tool *verilator, GError **error) {
    static const char mark[] = "VERILATOR_VERSION \"";
    g_autofree char *path = g_build_filename(verilator->include_folder, "verilated_config.h", NULL);
    g_autofree char *text = NULL;
    const char *at = g_file_get_contents(path, &text, NULL, NULL) ? strstr(text, mark) : NULL;
    if (!at) {
        return fail(error, "cannot read Verilator's version from %s; is VERILATOR_ROOT right?",
                    path);
    }
    char *dot = NULL;
    long major = strtol(at + strlen(mark), &dot, 10);
    long minor = *dot == '.' ? strtol(dot + 1, NULL, 10) : 0;
    verilator->version = (int)(major * 1000 + minor);
    return verilator->version >= OLDEST_VERILATOR ||
           fail(error, "'run' needs Verilator 5.006 or later, and this is %ld.%03ld", major, minor);
}

// The shim is compiled at run time and shares structures with this program, so another version of
// it would crash. verilator.mk gives SHIM_FILES, and SHIM_DIGEST, the SHA-256 of their bytes.
static bool check_shim(const verilator_tool *verilator, GError **error) {
    g_auto(GStrv) names = g_strsplit(SHIM_FILES, " ", -1);
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
    for (char **name = names; *name; name++) {
        g_autofree char *path = paths_data(*name);
        g_autofree char *bytes = NULL;
        gsize length = 0;
        if (!g_file_get_contents(path, &bytes, &length, NULL)) {
            return fail(error, "%s is missing; run make again, or install lcdcosim again", path);
        }
        g_checksum_update(sum, (const guchar *)bytes, (gssize)length);
    }
    return strcmp(g_checksum_get_string(sum), SHIM_DIGEST) == 0 ||
           fail(error,
                "this program is older than its shim in %s, or was built with another; run make "
                "again, or install lcdcosim again",
                verilator->shim_folder);
}

verilator_tool *verilator_tool_find(build_dir *dir, GError **error) {
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
    g_autofree char *root = hash_programs(sum, error) ? find_root(dir->cache, sum, error) : NULL;
    if (!root) {
        return NULL;
    }
    g_autoptr(verilator_tool) verilator = g_new0(verilator_tool, 1);
    verilator->dir = dir;
    verilator->binary = find_binary();
    verilator->root = g_strdup(root);
    verilator->include_folder = g_build_filename(root, "include", NULL);
    verilator->shim_folder = paths_data("bench/simulator/verilator/shim");
    if (!read_version(verilator, error) || !check_shim(verilator, error)) {
        return NULL;
    }
    g_autofree char *runtime = g_build_filename(verilator->include_folder, "verilated.cpp", NULL);
    cache_hash_stamp(sum, runtime);
    cache_hash_text(sum, SHIM_DIGEST);
    g_autoptr(GChecksum) runtime_sum = g_checksum_copy(sum);
    verilator->runtime_identity = g_strdup(g_checksum_get_string(runtime_sum));
    cache_hash_program(sum);
    verilator->identity = g_strdup(g_checksum_get_string(sum));
    return g_steal_pointer(&verilator);
}

void verilator_tool_free(verilator_tool *verilator) {
    g_free(verilator->binary);
    g_free(verilator->root);
    g_free(verilator->include_folder);
    g_free(verilator->shim_folder);
    g_free(verilator->runtime_identity);
    g_free(verilator->identity);
    g_free(verilator->errors);
    g_free(verilator);
}
