// Lists names for a message, and helps a user who mistyped one.
#ifndef BENCH_SUPPORT_NAMES_H
#define BENCH_SUPPORT_NAMES_H

#include <glib.h>

// Returns the edit distance, ignoring letter case. If typed is part of known, it is 2 at most.
int names_distance(const char *typed, const char *known);

// Returns the end of a message, such as " Did you mean 'chip'? The options: bus, chip, vdd". The
// question is left out if no name is near, and the list if heading is NULL. names holds strings.
char *names_offer(const char *typed, const char *heading, const GPtrArray *names);

// Returns only the list: " The options: bus, chip, vdd".
char *names_list(const char *heading, const GPtrArray *names);

// Sorts an array of strings by their bytes.
void names_sort(GPtrArray *names);

#endif
