/* The story of a value: the assignments that really produced it in one run, as steps.
 *
 * A narrator knows how one kind of design gets its values. It makes steps on demand, so the same
 * story serves a full listing to some depth and an outline that goes further along a few ways. */
#ifndef TRACK_STORY_STEPS_H
#define TRACK_STORY_STEPS_H

#include "base/arena.h"
#include "circuit/source/source.h"
#include "track/story/replay.h"

typedef uint32_t StepId;
#define NO_STEP UINT32_MAX

typedef enum {
    STEP_INPUT,
    STEP_WIRE,
    STEP_REGISTER,
    STEP_MEMORY,
    STEP_POWER_UP,
} StepKind;

const char *step_kind_name(StepKind kind);

/* Some bits of whatever a narrator counts as one signal. */
typedef struct {
    const void *whole;
    Stretch bits;
} Subject;

typedef struct {
    StepId step;
    const char *name; /* as it was read, which differs across a port */
    bool is_whole;    /* as of a step */
    bool is_minor;    /* it only kept an earlier arm of a case from matching */
} Link;

typedef VEC(Link) Links;

typedef struct {
    Subject subject;
    const char *name;
    Cycle cycle;
    const char *value; /* a character a bit, highest first */
    const char *label; /* or NULL */
    StepKind kind;
    Place place;      /* NOWHERE in a netlist, and where slices have assignments of their own */
    const char *text; /* of the assignment, or NULL */
    Place rival;      /* of another that drives it at the same time, or NOWHERE */
    Cycle written;    /* or NEVER */
    bool is_sliced;   /* `from` lists its slices */
    bool is_whole;    /* it is all of a signal, a word or a member, so its range says nothing new */
    bool is_undriven;
    bool is_memory; /* also at power-up */
    const void
        *how; /* the narrator's: what tells this step from others of the same bits and cycle */

    /* Once it is expanded. */
    bool is_expanded;
    Links from, when;
    const ChoiceArm *arm; /* if its value is a ?:, the innermost arm that was taken; or NULL */
    bool is_renaming;     /* it only passes on the one signal that it reads */
    bool reads_x_constant, is_out_of_range;

    uint32_t number; /* 1 + its place in the listing, or 0 */
    bool is_cut;     /* the listing ends here */
} Step;

/* An assignment to the signal asked about that took no effect. */
typedef struct {
    Place place;
    const char *text;
    Cycle cycle;
    Links when;          /* what stopped it */
    Place overridden_by; /* or NOWHERE */
    bool lacks_edge;     /* its clock had none; `when` may then have what gates it */
    bool is_of_next;     /* it is to the wire that the signal only ever copies, and is not listed */
} Skip;

/* All zero is empty. */
typedef struct {
    Arena arena;
    VEC(Step) steps; /* the first is the one asked about */
    Names keys;      /* numbered as the steps are */
    VEC(Skip) skipped;
    VEC(StepId) listing;
} Story;

void story_free(Story *story);

/* The step with this subject, cycle and `identity`; or NO_STEP, and then story_add must follow. */
StepId story_find(Story *story, Subject subject, Cycle cycle, uint64_t identity);
StepId story_add(Story *story, Step step);

/* Adds it unless it is there. */
void links_add(Links *links, Link link);

typedef struct {
    void *self;
    Replay *replay;
    /* The step of a subject as the rest of the design sees it. */
    StepId (*tell)(void *self, Story *story, Subject subject, Cycle cycle);
    void (*expand)(void *self, Story *story, StepId step);
    /* Appends literals that the replay watches, and that change when the subject does. */
    void (*list_lits)(void *self, Subject subject, LitList *lits);
} Narrator;

/* Expands a step unless that is done. The result is valid until the story grows. */
const Step *story_expand(Story *story, const Narrator *narrator, StepId step);

/* Lists, nearest first, what is within `depth` of the first step or of what stopped an assignment.
 */
void story_list(Story *story, const Narrator *narrator, uint32_t depth);

#endif
