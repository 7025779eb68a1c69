#include "trace/reader.h"

static bool open_csv(trace *recorded, GError **error) {
    return fail(error, "%s is not a trace: it is none of VCD, FST and sigrok .sr",
                recorded->facts.name);
}

const trace_format csv_format = {.open = open_csv};
