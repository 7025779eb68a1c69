// Helps a user who mistyped a name.
#ifndef BENCH_NAMES_H
#define BENCH_NAMES_H

#include <glib.h>

// Small for names that are alike, in any letter case; one inside the other counts as near.
int name_distance(const char *typed, const char *known);

// " Did you mean 'chip'? The options: bus, chip, vdd", to end a message with. The question is
// left out if no name is near, and the list if heading is NULL. names holds strings.
char *offer_names(const char *typed, const char *heading, const GPtrArray *names);

#endif
