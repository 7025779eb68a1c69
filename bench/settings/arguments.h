// The command line.
#ifndef BENCH_ARGUMENTS_H
#define BENCH_ARGUMENTS_H

#include "settings/settings.h"

// argv[0] is the command's name, and command its FOR_ bit. A bench file among the arguments is read
// first, so that the command line wins. The other files become values of the key file_key, and
// replace the bench file's.
settings *parse_arguments(int argc, char **argv, unsigned command, const char *file_key,
                          GError **error);

#endif
