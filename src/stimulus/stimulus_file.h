/* Loads a stimulus in any form we know, which is told from the content: rows (rows_reader.h), a CSV
 * with names in its header, or a VCD or FST dump. The last two may also say what the outputs were.
 */
#ifndef STIMULUS_STIMULUS_FILE_H
#define STIMULUS_STIMULUS_FILE_H

#include "stimulus/contents.h"

/* Whether or not it succeeds, the caller frees the file. */
bool stimulus_file_load(StimulusFile *file, const char *path, const StimulusRequest *request,
                        Diags *diags);
void stimulus_file_free(StimulusFile *file);

#endif
