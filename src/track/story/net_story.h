/* The narrator of a netlist. Its subjects are stretches of buses of named signals.
 *
 * A step reads the named signals that are reached through the gates in its cycle, without the rest
 * of an AND that one operand decides. Of each bus it reads one stretch, from the lowest bit that is
 * reached to the highest. */
#ifndef TRACK_STORY_NET_STORY_H
#define TRACK_STORY_NET_STORY_H

#include "track/story/outline.h"

typedef struct NetRun NetRun;

/* The replay must outlive it. */
NetRun *net_run_new(const Circuit *circuit, Replay *replay);
void net_run_free(NetRun *run);

/* Makes the first step of an empty story; the signals are from the highest bit down. */
void net_story_start(NetRun *run, Story *story, const SignalList *signals, const char *name,
                     Cycle cycle);

/* As outline_make and story_list. A netlist may be vast and have no names, so each also ends the
 * story at a step that reads too many signals, and after some thousand steps. */
Outline net_story_outline(NetRun *run, Story *story, OutlineLimits limits);
void net_story_list(NetRun *run, Story *story, uint32_t depth);

#endif
