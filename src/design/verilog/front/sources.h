/* The files, folders and macros of a Verilog design, from the command line and its file lists.
 *
 * A list holds names, `+incdir+`, `+define+`, `+libext+`, `-I`, `-D`, `-y`, `-v`, `-f`, `-F`,
 * comments and `$VARIABLES`. Names in it are relative to the working folder, or under `-F` to the
 * list; one that is not there is looked for in the other place. */
#ifndef DESIGN_VERILOG_FRONT_SOURCES_H
#define DESIGN_VERILOG_FRONT_SOURCES_H

#include "base/arena.h"
#include "base/input.h"

typedef struct {
    const char *path;
    Text text;
    bool is_library; /* none of its modules is the top unless it is named */
} SourceFile;

/* All zero is empty. */
typedef struct {
    Arena strings;
    VEC(SourceFile) files;
    Words lists;
    Words include_folders, library_folders, library_suffixes;
    Words macros; /* NAME or NAME=VALUE */
} Sources;

/* Whether the suffix is that of Verilog, SystemVerilog or a file list, perhaps packed. */
bool is_verilog_path(const char *path);

/* Whether a file that starts with this line is Verilog. */
bool is_verilog_line(const char *line);

/* Reads the rest of a source, or of a list and all that it names. */
bool sources_add_input(Sources *sources, Input *input, Diags *diags);
bool sources_add(Sources *sources, const char *path, Diags *diags);

/* Adds the file for a module from the library folders; false if there is none that is new. */
bool sources_add_module(Sources *sources, const char *module, Diags *diags);

void sources_free(Sources *sources);

#endif
