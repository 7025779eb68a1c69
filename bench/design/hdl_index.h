// The outlines of a set of Verilog and VHDL files, with their design units found by name.
#ifndef BENCH_DESIGN_HDL_INDEX_H
#define BENCH_DESIGN_HDL_INDEX_H

#include "design/outline/hdl_file.h"

typedef struct {
    GPtrArray *files;    // hdl_file, in the order read
    GHashTable *by_path; // paths_identity to hdl_file
    GHashTable *by_name; // kind and name to an array of hdl_unit
    char *unread;        // why the first file that could not be read was not; else NULL
} hdl_index;

hdl_index *hdl_index_new(void);
void hdl_index_free(hdl_index *index);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(hdl_index, hdl_index_free)

// Reads a file, unless it has been read. One that cannot be read has an empty outline.
hdl_file *hdl_index_read(hdl_index *index, const char *path);

// Every hdl_unit of this kind and name, in any letter case; NULL if there is none.
const GPtrArray *hdl_index_definitions(const hdl_index *index, hdl_unit_kind kind,
                                       const char *name);

// The unit that the file user, which may be NULL, means by this name; NULL if there is none. Of
// several, it is one in a listed file, then the nearest to user, and then the one read first.
const hdl_unit *hdl_index_find(const hdl_index *index, hdl_unit_kind kind, const char *name,
                               const hdl_file *user);

// NULL if the module is in none of the files.
const hdl_unit *hdl_index_module_of(const hdl_index *index, const hdl_instance *instance);

// The unit with a module's statements: an entity's last architecture, or else the module itself.
const hdl_unit *hdl_index_body(const hdl_index *index, const hdl_unit *module);

// The modules that no other instantiates. The array does not own them.
GPtrArray *hdl_index_roots(const hdl_index *index);

// top and every module below it, each once. The array does not own them.
GPtrArray *hdl_index_hierarchy(const hdl_index *index, const hdl_unit *top);

#endif
