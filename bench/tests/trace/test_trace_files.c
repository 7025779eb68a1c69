// What holds a trace: sigrok's archives, gzip, UTF-16, and files of the wrong kind.
#include "tests/trace/trace_rig.h"

#include <string.h>
#include <zip.h>
#include <zlib.h>

#define VCD   "$timescale 1ns $end\n$var wire 1 ! e $end\n$enddefinitions $end\n#0\n0!\n#5\n1!\n"
#define STEPS "0:0 5:1 end:5"

typedef struct {
    const char *name, *bytes;
    size_t length;
} member;

// members ends with a NULL name. They are stored, not packed, so that a test can find them.
static GString *archive_of(const member *members) {
    const char *path = scratch_file("archive", "", 0);
    zip_t *archive = zip_open(path, ZIP_TRUNCATE, NULL);
    for (; members->name; members++) {
        zip_source_t *source = zip_source_buffer(archive, members->bytes, members->length, 0);
        zip_set_file_compression(archive, zip_file_add(archive, members->name, source, 0),
                                 ZIP_CM_STORE, 0);
    }
    zip_close(archive);
    g_autofree char *bytes = NULL;
    gsize length = 0;
    g_file_get_contents(path, &bytes, &length, NULL);
    return g_string_new_len(bytes, (gssize)length);
}

static trace_reading read_session(const member *members, const char *bits, const char *period) {
    g_autoptr(GString) archive = archive_of(members);
    return read_trace(archive->str, archive->len, bits, period);
}

#define METADATA(keys)                                                                             \
    { "metadata", BYTES("[global]\n[device 1]\ncapturefile=logic-1\n" keys) }
#define ONE_PROBE METADATA("samplerate=1 MHz\nunitsize=1\nprobe1=e\n")

TEST(a_sigrok_sample_may_lie_across_parts_which_count_in_numeric_order) {
    member members[14] = {
        METADATA("samplerate=2 mHz\nunitsize=5\nprobe1=R/W\nprobe34=CS#\nprobe41=beyond\n")};
    static const char samples[] = "\0\0\0\0\0\1\0\0\0\0\1\7\7\7\0\0\0\0\0\2\0\0\0\0\2\1\0\0\0\2";
    char names[10][16];
    for (int part = 10; part >= 1; part--) {
        g_snprintf(names[part - 1], sizeof names[0], "logic-1-%d", part);
        members[11 - part] = (member){names[part - 1], samples + 3 * (part - 1), 3};
    }
    trace_reading reading = read_session(members, "{CS#,R/W}", NULL);
    ASSERT_TEXT("0:00 500:01 1500:10 2500:11 end:3000", reading.steps);
    ASSERT_TEXT("R/W CS#", reading.signals);
    ASSERT_INT(500000, reading.period_ps);
}

TEST(an_old_sigrok_session_has_one_part_and_may_lack_its_rate) {
    const member members[] = {
        METADATA("unitsize = 1\nprobe1 = e\n trigger1 = 0\n"), {"logic-1", BYTES("\0\1\1")}, {0}};
    ASSERT_CONTAINS("does not give the sample rate", read_session(members, "e", NULL).steps);
    ASSERT_TEXT("0:0 10:1 end:30", read_session(members, "e", "10ns").steps);
}

static void count_message(const char *domain, GLogLevelFlags level, const char *text, void *count) {
    (void)domain, (void)level, (void)text;
    ++*(int *)count;
}

TEST(a_back_slash_in_a_sigrok_name_is_an_escape_only_if_all_of_them_are) {
    const member members[] = {
        METADATA("samplerate=1 MHz\nunitsize=1\nprobe1=e\nprobe2=c\\x\\y\nprobe3=a\\\\b\n"),
        {"logic-1", BYTES("\0\1")},
        {0}};
    int warnings = 0;
    guint handler = g_log_set_handler("GLib", G_LOG_LEVEL_WARNING, count_message, &warnings);
    ASSERT_TEXT("e c\\x\\y a\\b", read_session(members, "e", NULL).signals);
    g_log_remove_handler("GLib", handler);
    ASSERT_INT(0, warnings);
}

TEST(analog_channels_switch_around_half_of_the_supply_and_ignore_noise) {
    static const float e[] = {0.1F, 1.7F, 1.6F, 1.9F, 1.6F, 3.3F, 1.4F};
    static const float rs[] = {1.7F, 3.3F, 0, 0, 0, 0, 0, 0};
    const member members[] = {
        {"metadata", BYTES("[device 1]\nsamplerate=1 MHz\nanalog1=e\nanalog3=rs\n")},
        {"analog-1-1-1", (const char *)e, 6},
        {"analog-1-1-2", (const char *)e + 6, sizeof e - 6},
        {"analog-1-3-1", (const char *)rs, sizeof rs},
        {0}};
    trace_reading reading = read_session(members, "{e,rs}", NULL);
    ASSERT_TEXT("0:01 2000:00 3000:10 6000:00 end:7000", reading.steps);
    ASSERT_CONTAINS("high above half of --vdd, 1.65 V", reading.notes);
    ASSERT_CONTAINS("is cut off", reading.notes);
}

TEST(sigrok_times_do_not_drift_over_many_windows) {
    enum { SAMPLES = 240000 };
    g_autofree char *samples = g_malloc0(SAMPLES);
    samples[65535] = samples[65536] = samples[SAMPLES - 1] = 1;
    const member members[] = {METADATA("samplerate=24 MHz\nunitsize=1\nprobe1=e\n"),
                              {"logic-1-1", samples, SAMPLES},
                              {0}};
    ASSERT_TEXT("0:0 2730625:1 2730708.333:0 9999958.333:1 end:10000000",
                read_session(members, "e", NULL).steps);
}

TEST(a_faulty_sigrok_session_is_refused) {
    static const struct {
        member members[4];
        const char *message;
    } cases[] = {{{{"sheet.xml", BYTES("<a/>")}}, "no sigrok session"},
                 {{{"meta.json", BYTES("{}")}, {"digital-0.bin", BYTES("<SALEAE>")}},
                  "a Saleae Logic 2 capture (.sal)"},
                 {{{"xl/workbook.xml", BYTES("<a/>")}}, "an Excel workbook"},
                 {{{"metadata", BYTES("what?")}}, "metadata is corrupt"},
                 {{{"metadata", BYTES("[device 1]\nanalog1=CH1\n")}}, "analog-1-1 is missing"},
                 {{{"metadata", BYTES("[device 1]\n")}}, "names no channel"},
                 {{METADATA("unitsize=0\nprobe1=e\n")}, "needs a unitsize"},
                 {{METADATA("unitsize=257\nprobe1=e\n")}, "the limit of 256 bytes"},
                 {{METADATA("unitsize=1\n")}, "names no probe"},
                 {{ONE_PROBE}, "holds no samples"},
                 {{ONE_PROBE, {"logic-1-1", BYTES("\1")}, {"logic-1-3", BYTES("\1")}},
                  "logic-1-2 is missing"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        ASSERT_CONTAINS(cases[i].message, read_session(cases[i].members, "e", NULL).steps);
    }
    g_autoptr(GString) archive =
        archive_of((member[]){ONE_PROBE, {"logic-1", BYTES("samples")}, {0}});
    ASSERT_CONTAINS("cut off or corrupt",
                    read_trace(archive->str, archive->len / 2, "e", NULL).steps);
    *(char *)memmem(archive->str, archive->len, BYTES("samples")) = 'S';
    ASSERT_CONTAINS("part 1 of the samples is corrupt",
                    read_trace(archive->str, archive->len, "e", NULL).steps);
}

TEST(a_session_that_unpacks_past_the_limit_is_refused_unread) {
    enum { PARTS = 17, SIZE_IN_DIRECTORY = 24 };
    member members[PARTS + 2] = {ONE_PROBE};
    char names[PARTS][16];
    for (int i = 0; i < PARTS; i++) {
        g_snprintf(names[i], sizeof names[0], "logic-1-%d", i + 1);
        members[i + 1] = (member){names[i], BYTES("\1")};
    }
    g_autoptr(GString) archive = archive_of(members);
    char *end = archive->str + archive->len;
    char *entry = memmem(archive->str, archive->len, BYTES("PK\1\2"));
    while ((entry = memmem(entry + 1, (size_t)(end - entry - 1), BYTES("PK\1\2")))) {
        memset(entry + SIZE_IN_DIRECTORY, 0xFE, 4); // nearly 4 GB each
    }
    ASSERT_CONTAINS("more than the limit of 64 GB",
                    read_trace(archive->str, archive->len, "e", NULL).steps);
}

static void append_gzip(GString *packed, const char *text, size_t length) {
    unsigned char bytes[512];
    z_stream state = {
        .next_in = (Bytef *)text, .avail_in = length, .next_out = bytes, .avail_out = sizeof bytes};
    deflateInit2(&state, Z_NO_COMPRESSION, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY);
    deflate(&state, Z_FINISH);
    g_string_append_len(packed, (const char *)bytes, (gssize)state.total_out);
    deflateEnd(&state);
}

TEST(gzip_may_be_joined_cut_or_corrupt) {
    enum { TRAILER = 8 };
    g_autoptr(GString) packed = g_string_new("");
    append_gzip(packed, BYTES(VCD));
    append_gzip(packed, BYTES("#9\n0!\n"));
    ASSERT_TEXT("0:0 5:1 9:0 end:9", read_trace(packed->str, packed->len, "e", NULL).steps);
    trace_reading cut = read_trace(packed->str, packed->len - TRAILER - strlen("0!\n"), "e", NULL);
    ASSERT_TEXT("0:0 5:1 end:9", cut.steps);
    ASSERT_CONTAINS("is cut off", cut.notes);
    packed->str[packed->len - TRAILER] ^= 1;
    ASSERT_CONTAINS("the gzip data is corrupt",
                    read_trace(packed->str, packed->len, "e", NULL).steps);
}

TEST(utf16_in_either_order_with_a_mark_or_without) {
    static const char *const texts[] = {VCD, "\xEF\xBB\xBF" VCD,
                                        "\xEF\xBB\xBFTime [µs];e\r\n0;0\r\n0,005;1\r\n"};
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(texts); i++) {
        gsize length = 0;
        g_autofree char *bytes = g_convert(texts[i / 2], -1, i % 2 ? "UTF-16BE" : "UTF-16LE",
                                           "UTF-8", NULL, &length, NULL);
        ASSERT_TEXT(STEPS, read_trace(bytes, length, "e", NULL).steps);
    }
    ASSERT_CONTAINS("starts as UTF-16, but this is not", read_trace(BYTES("\xFF\xFE"
                                                                          "a\0\0\xDC"
                                                                          "b\0c\0"),
                                                                    "e", NULL)
                                                             .steps);
}

TEST(a_file_of_the_wrong_kind_is_named) {
    ASSERT_CONTAINS("trace is empty", steps_of("", "e"));
    ASSERT_CONTAINS("trace is empty", steps_of("\xEF\xBB\xBF\r\n", "e"));
    ASSERT_CONTAINS("is a GHW file", steps_of("GHDLwave\n", "e"));
    ASSERT_CONTAINS("xzcat", steps_of("\xFD"
                                      "7zXZ",
                                      "e"));
    ASSERT_CONTAINS("is not a trace",
                    read_trace(BYTES("\x89PNG\r\n\x1A\n\0\0\0\r"), "e", NULL).steps);
}
