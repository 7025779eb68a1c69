// Fuzzes the reader of VCD traces, and the merging of a simulator's dump into the waves.
#include "tests/fuzz/target.h"

#include "report/waves/waves_merge.h"

static void merge_waves(const uint8_t *data, size_t size) {
    static const char chip[] = "chip.vcd\n$scope module pins $end\n$var wire 1 ! e $end\n"
                               "$upscope $end\n$enddefinitions $end\n#0\n0!\n#50\n1!\n";
    static const char *folder;
    folder = folder ? folder : fuzz_folder((const uint8_t *)chip, sizeof chip - 1, NULL);
    g_autofree char *chip_path = g_build_filename(folder, "chip.vcd", NULL);
    g_autoptr(outfile) merged = outfile_open(folder, "waves.vcd", NULL);
    bool is_merged =
        waves_merge(merged, chip_path, fuzz_file(data, size), size % 2 ? 1 : 1000, NULL);
    g_assert(is_merged);
}

// A VCD that is all one line is read word by word, so it shows what skimming must also find.
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    g_autoptr(GString) text = g_string_new("$comment $end\n");
    g_string_append_len(text, (const char *)data, (gssize)size);
    uint64_t skimmed = fuzz_trace(text->str, text->len);
    for (char *at = text->str; at < text->str + text->len; at++) {
        if (*at == '\n' || *at == '\r') {
            *at = ' ';
        }
    }
    uint64_t parsed = fuzz_trace(text->str, text->len);
    g_assert(parsed == 0 || parsed == skimmed);
    merge_waves(data, size);
    return 0;
}
