#include "chips/catalogue.h"

const chip_entry *const character_chips[] = {NULL};
