#include "track/story/skipped.h"

#include <string.h>

typedef struct {
    const SourceRun *run;
    Story *story;
    Slice slice;
    Cycle cycle;
    Writer *winners;
    bool is_of_next;
} Inquiry;

static bool is_accounted_for(const Inquiry *inquiry, const Write *write) {
    for (uint32_t i = 0; i < inquiry->slice.bits.count; i++)
        if (inquiry->winners[i].rival == write ||
            (inquiry->winners[i].write &&
             write_is_statement(inquiry->winners[i].write, write->place, write->text)))
            return true;
    for (size_t i = 0; i < inquiry->story->skipped.count; i++) {
        const Skip *skip = &inquiry->story->skipped.at[i];
        if (write_is_statement(write, skip->place, skip->text))
            return true;
    }
    return false;
}

/* The lowest of the bits asked about that it reaches, counted among them; or their count. */
static uint32_t first_reached(const Inquiry *inquiry, const Write *write, Cycle cycle) {
    const Landing landing = write_landing(inquiry->run, write, cycle);
    const Stretch bits = inquiry->slice.bits;
    const int64_t low = landing.low > bits.first ? landing.low : bits.first;
    return low < landing.high && low < bits.first + bits.count ? (uint32_t)(low - bits.first)
                                                               : bits.count;
}

static void add_skip(const Inquiry *inquiry, const Write *write, bool reaches) {
    const SourceRun *run = inquiry->run;
    Skip skip = {write->place, write->text, inquiry->cycle, .is_of_next = inquiry->is_of_next};
    Reads reads = {run, .cycle = inquiry->cycle};
    skip.lacks_edge =
        write_is_at_edge(write) && !process_ticks(run, write->process, inquiry->cycle);
    const uint32_t place = first_reached(inquiry, write, inquiry->cycle);
    const uint32_t bit = inquiry->slice.bits.first + place;
    if (!reaches)
        reads_that_stopped(&reads, write);
    else if (skip.lacks_edge)
        reads_of_clock_gates(&reads, write->process);
    else if (write_lets_go(run, write, inquiry->cycle, bit))
        reads_of_write(&reads, write, (Stretch){bit, 1});
    else if (inquiry->winners[place].write)
        skip.overridden_by = inquiry->winners[place].write->place;
    link_reads(inquiry->story, &reads, &skip.when, &skip.when);
    vec_push(&inquiry->story->skipped, skip);
}

static int compare_skips(const void *first, const void *second) {
    const Skip *a = first;
    const Skip *b = second;
    if (a->is_of_next != b->is_of_next)
        return ORDER(a->is_of_next, b->is_of_next);
    const int by_file = strcmp(a->place.file, b->place.file);
    return by_file ? by_file
           : a->place.line != b->place.line
               ? ORDER(a->place.line, b->place.line)
               : strcmp(a->text ? a->text : "", b->text ? b->text : "");
}

/* Of the rounds of a loop, one that ran and was overridden says more than one that did not run. */
static void add_skips(const SourceRun *run, Story *story, Slice slice, Cycle cycle,
                      bool is_of_next) {
    const Inquiry inquiry = {run,       story, slice, cycle, writers_in_cycle(run, slice, cycle),
                             is_of_next};
    for (unsigned pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < slice.variable->writes.count; i++) {
            const Write *write = slice.variable->writes.at[i];
            if (write->kind >= WRITE_PORT ||
                first_reached(&inquiry, write, NEVER) == slice.bits.count ||
                is_accounted_for(&inquiry, write))
                continue;
            const bool reaches = mark_level(run, cycle, write->guard) != LEVEL_0 &&
                                 first_reached(&inquiry, write, cycle) < slice.bits.count;
            if (reaches == !pass)
                add_skip(&inquiry, write, reaches);
        }
    }
    free(inquiry.winners);
}

static bool is_clocked(const Variable *variable) {
    for (size_t i = 0; i < variable->writes.count; i++)
        if (variable->writes.at[i]->process->kind == PROCESS_CLOCKED)
            return true;
    return false;
}

/* Where the style is `q <= q_next`, the decisions are all made for the wire. */
static void add_skips_of_next(SourceRun *run, Story *story) {
    const Narrator narrator = source_narrator(run);
    const Step *step = story_expand(story, &narrator, 0);
    const Cycle cycle = step->cycle;
    for (bool is_first = true; step->from.count == 1 && (is_first || step->is_renaming);
         is_first = false) {
        const char *value = step->value;
        step = story_expand(story, &narrator, step->from.at[0].step);
        if (step->kind != STEP_WIRE || step->cycle < cycle - 1 || strcmp(step->value, value) != 0)
            return;
        if (!step->is_renaming || step_slice(step).variable->writes.count > 1) {
            add_skips(run, story, step_slice(step), step->cycle, true);
            return;
        }
    }
}

void skipped_find(SourceRun *run, Story *story) {
    const Step *step = &story->steps.at[0];
    const Slice slice = step_slice(step);
    const Cycle cycle = step->cycle - is_clocked(slice.variable);
    if (slice.variable->role == ROLE_CHECK || cycle < 0)
        return;
    add_skips(run, story, slice, cycle, false);
    add_skips_of_next(run, story);
    vec_sort(&story->skipped, compare_skips);
}
