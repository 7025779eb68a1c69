#include "chips/catalogue.h"

const chip_entry *const graphic_chips[] = {NULL};
