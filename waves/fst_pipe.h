/* Opens an FST file as VCD text, through GTKWave's fst2vcd.
 *
 * The libfst that we link may lack the fixes that make its reader safe on other people's files. */
#ifndef WAVES_FST_PIPE_H
#define WAVES_FST_PIPE_H

#include "base/child.h"
#include "base/input.h"

typedef struct {
    Input *text;
    pid_t child;
} FstPipe;

/* Reads nothing away. */
bool is_fst(Input *input);

/* Reads all of `fst`, whose name the text gets. */
bool fst_pipe_open(FstPipe *pipe, Input *fst, Diags *diags);

/* Whether fst2vcd did well. If not all of the text was read, it need not have. */
bool fst_pipe_close(FstPipe *pipe);

#endif
