// What 'init' was pointed at: source files, a project file or a folder, read into one index.
#ifndef BENCH_INIT_SURVEY_H
#define BENCH_INIT_SURVEY_H

#include "design/project/constraints.h"
#include "design/project/project.h"
#include "design/sources.h"
#include "settings/settings.h"

typedef struct {
    sources *named;            // from the files and lists on the command line; may be NULL
    char *folder;              // that was searched; NULL if only files were named
    GPtrArray *found;          // the paths of all files in and below it
    fpga_project *project;     // may be NULL
    GPtrArray *rival_projects; // the paths of other projects there that drive a display too
    GPtrArray *named_constraints;
    hdl_index *index;
} source_survey;

// Takes the folder, the project file and any constraint files out of the "source" settings.
source_survey *survey_new(settings *options, GError **error);
void survey_free(source_survey *survey);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(source_survey, survey_free)

// Also looks for a file of the module's name, as Verilator does. May be NULL.
const hdl_unit *survey_find_module(const source_survey *survey, const char *name,
                                   const hdl_file *user);

// Why a source or a list of them could not be read, which may explain a missing module; else NULL.
const char *survey_unread(const source_survey *survey);

// NULL if the project names no top, or the index lacks it.
const hdl_unit *survey_find_projects_top(const hdl_index *index, const fpga_project *project);

// The constraints that hold for a top in this file, or for any top if top_path is NULL.
constraints *survey_read_constraints(const source_survey *survey, const char *top_path);

#endif
