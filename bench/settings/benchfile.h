// Bench files: the long options as INI keys.
#ifndef BENCH_BENCHFILE_H
#define BENCH_BENCHFILE_H

#include "settings/settings.h"

bool is_bench_file(const char *path);
bool read_bench_file(settings *given, const char *path, GError **error);

// "yes", "off" and the like.
bool parse_flag(const option_info *option, const char *value, bool *on, GError **error);

#endif
