/* Where a word went in one run: the steps whose stories reach it through their data.
 *
 * An assignment that goes on carrying it the same way, or round a loop, is one carrier, so a
 * journey does not grow while nothing new happens. */
#ifndef TRACK_SPREAD_JOURNEY_H
#define TRACK_SPREAD_JOURNEY_H

#include "track/story/source_story.h"

typedef uint32_t CarrierId;
#define NO_CARRIER UINT32_MAX

/* How many carriers are on the way from the word, and how many of those are stored. */
typedef struct {
    uint32_t steps, stores;
} Depth;

typedef struct {
    StepId step; /* of the first time */
    Slice slice;
    const Write *write;
    bool is_copy;     /* it has bits of the word as they were, and not something made from them */
    bool is_stored;   /* at a clock's edge */
    CarrierId parent; /* the first that gave it the word; the word itself has none */
    CarrierId last_child, elder;
    VEC(CarrierId) sources; /* all that gave it the word */
    Depth depth;
    Cycle until;     /* the last cycle in which it carried it */
    uint64_t times;  /* how many values it had in turn, */
    uint64_t digest; /* and a hash of the last */
    uint32_t uses;
    bool has_effect; /* the rest of the design could see it, or something made from it */
    bool goes_round; /* it is on the way from an earlier carrier back to that */
    bool is_cut;     /* a limit kept it from being followed */
} Carrier;

/* An output had it. */
typedef struct {
    Slice slice;
    CarrierId carrier;
    bool is_copy;
    Cycle cycle, until;
} Delivery;

/* It was a condition or an address of an assignment that ran. */
typedef struct {
    CarrierId carrier;
    const Write *write;
    Cycle cycle; /* the first */
} Use;

/* The end of the last copy. The story's skipped assignments are those that did not take it then. */
typedef struct {
    Cycle cycle; /* the first without one, or NEVER */
    CarrierId last;
    StepId overwriter; /* NO_STEP if it was in nothing that stores it */
} Death;

/* All zero is none. */
typedef struct {
    Story story;
    VEC(Carrier) carriers; /* the word itself, then in the order of time */
    VEC(Delivery) deliveries;
    VEC(Use) uses;
    Death death;
    Cycle until;      /* the last cycle that was looked at */
    Cycle gone_at;    /* the first in which nothing that was followed carries it, or NEVER */
    Cycle gave_up_at; /* from which only copies were followed, or NEVER */
    bool is_cut;      /* some carrier is, */
    bool is_copy_cut; /* and one with a copy */
} Journey;

void journey_free(Journey *journey);

/* The step of some bits with one name, as they are seen from there; expanded. */
StepId journey_tell(Journey *journey, SourceRun *run, Read read, Cycle cycle);

/* The carrier that stands for `wanted`, of which the slice, write, flags, parent and digest are
 * set; a new one, told from that viewpoint, if there is none. NO_CARRIER past the limits. */
CarrierId journey_carry(Journey *journey, SourceRun *run, Carrier wanted, Viewpoint viewpoint,
                        Cycle cycle, Depth most);

void journey_add_source(Journey *journey, CarrierId carrier, CarrierId source);
void journey_note_effect(Journey *journey, CarrierId carrier);
void journey_note_delivery(Journey *journey, Delivery delivery);
void journey_note_use(Journey *journey, Use use);

/* Fills in the story's listing: the carriers with an effect, then the steps that those and the
 * death refer to. Returns the carriers of the first part, which the caller frees. */
VarList journey_list(Journey *journey);

#endif
