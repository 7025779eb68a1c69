// Where files are: those that the user names, and those that come with the program.
#ifndef BENCH_SUPPORT_PATHS_H
#define BENCH_SUPPORT_PATHS_H

#include <glib.h>

// Resolves path against folder, which may be NULL for the working folder. "~/" is the home folder.
char *paths_resolve(const char *folder, const char *path);

// Returns a text that is the same for every path to one file. Through a link to its own folder, a
// file that names itself has endlessly many.
char *paths_identity(const char *path);

// Finds one of the program's own files, such as "vectors/handshakes" or "rtl". They lie in the
// source tree above the executable, or in ../share/lcdcosim once it is installed.
char *paths_data(const char *relative);

// Finds one of its libraries, such as "liblcdmodel.a". They lie in lib beside the executable, or in
// ../lib once it is installed.
char *paths_library(const char *relative);

#endif
