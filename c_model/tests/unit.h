// CUnit tests that register themselves; each file is a suite.
//
//     TEST(short_pulse_breaks_the_rule) { ASSERT_INT(1, violations); }
#ifndef LCD_UNIT_H
#define LCD_UNIT_H

#include <CUnit/CUnit.h>
#include <stdint.h>

void unit_register(const char *file, const char *name, CU_TestFunc test);
void unit_assert_int(int64_t expected, int64_t actual, const char *what, const char *file,
                     unsigned line);
void unit_assert_text(const char *expected, const char *actual, int whole, const char *file,
                      unsigned line);

#define TEST(name)                                                                                 \
    static void name(void);                                                                        \
    __attribute__((constructor)) static void register_##name(void) {                               \
        unit_register(__FILE__, #name, name);                                                      \
    }                                                                                              \
    static void name(void)

// Unlike CUnit's own assertions, these print both values.
#define ASSERT_INT(expected, actual)                                                               \
    unit_assert_int((int64_t)(expected), (int64_t)(actual), #actual, __FILE__, __LINE__)
#define ASSERT_TEXT(expected, actual) unit_assert_text(expected, actual, 1, __FILE__, __LINE__)
#define ASSERT_CONTAINS(part, actual) unit_assert_text(part, actual, 0, __FILE__, __LINE__)

#endif
