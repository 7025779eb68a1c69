#include "chips/catalogue.h"

const chip_entry *const stn_chips[] = {NULL};
