/* What an assignment really read in one cycle, and what chose it.
 *
 * The other arm of a ?: is left out, and so is the rest of an AND or OR that one operand decides.
 * Through slices, concatenations and bitwise operators, only the bits that matter count. */
#ifndef TRACK_STORY_READS_H
#define TRACK_STORY_READS_H

#include "track/story/writers.h"

typedef enum {
    READ_DATA,
    READ_CONDITION, /* also an address or an index */
    READ_MINOR,     /* a condition that only kept an earlier arm of a case from matching */
} ReadRole;

typedef struct {
    Slice slice;
    Viewpoint viewpoint;
    ReadRole role;
} Read;

/* With only the run and the cycle set, it is empty. */
typedef struct {
    const SourceRun *run;
    Cycle cycle;
    VEC(Read) list;
    const Label *label; /* of a constant that is all of the data */
    bool has_x_constant, is_out_of_range;
} Reads;

void reads_of_expr(Reads *reads, const Expr *expr, Stretch bits, ReadRole role);

/* For these bits of its variable: the conditions from the outermost on, then the rest. */
void reads_of_write(Reads *reads, const Write *write, Stretch bits);

/* What kept it from running, or from reaching the bits of its variable that it might have. */
void reads_that_stopped(Reads *reads, const Write *write);

/* Whether these bits of an expression are just some of a variable's, wherever it runs. */
bool expr_passes_on(const Expr *expr, Stretch bits, Read *read);

/* The bits of an assignment's value that land on these bits of its variable. */
Stretch value_bits(const SourceRun *run, const Write *write, Cycle cycle, Stretch bits);

/* Makes one of any of the last reads that touch or overlap. */
void reads_join(Reads *reads);

/* With one clock: the registers, latches and inputs that gate it on its way to this process. */
void reads_of_clock_gates(Reads *reads, const Process *process);

/* NULL unless the value is a ?: whose conditions are known. */
const ChoiceArm *arm_taken(const SourceRun *run, const Expr *value, Cycle cycle);

#endif
