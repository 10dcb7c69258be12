#include "track/spread/ends.h"

#include "circuit/source/signals.h"

enum {
    MOST_REFUSALS = 64
};

/* An asynchronous reset may hide a power-up value even in cycle 0. */
static StepId tell_power_up(Story *story, const SourceRun *run, Slice slice) {
    Step step = story->steps.at[0];
    Matches latches = {0};
    if (step.kind == STEP_POWER_UP ||
        !slice_signals(run->circuit, slice, KIND(SIGNAL_LATCH), &latches)) {
        vec_free(&latches);
        return 0;
    }
    char *value = ARENA_NEW(&story->arena, char, latches.count + 1);
    for (size_t i = 0; i < latches.count; i++)
        value[i] = level_char(
            replay_level(run->replay, 0, signal_lit(run->circuit, latches.at[i].signal)));
    vec_free(&latches);
    story_find(story, step.subject, POWER_UP, 0);
    return story_add(story, (Step){step.subject, step.name, 0, value, .kind = STEP_POWER_UP,
                                   .place = slice.variable->place, .written = NEVER,
                                   .is_whole = step.is_whole, .is_expanded = true});
}

void journey_begin(Journey *journey, const SourceRun *run, Slice slice, Cycle cycle) {
    const Cycle first = cycle == POWER_UP ? 0 : cycle;
    *journey = (Journey){
        .death = {NEVER, 0, NO_STEP}, .until = first - 1, .gone_at = NEVER, .gave_up_at = NEVER};
    source_story_start(run, &journey->story, slice, first);
    const StepId step = cycle == POWER_UP ? tell_power_up(&journey->story, run, slice) : 0;
    vec_push(&journey->carriers,
             (Carrier){step, slice, .is_copy = true, .parent = NO_CARRIER, .last_child = NO_CARRIER,
                       .elder = NO_CARRIER, .until = first, .times = 1, .has_effect = true});
}

/* Whether an expression has those bits as data on any of its arms, at any index. */
/* NOLINTNEXTLINE(misc-no-recursion): the depth of an expression is limited when it is read */
static bool may_take(const Expr *expr, Slice slice) {
    Read read = {0};
    if (!expr)
        return false;
    if (expr_passes_on(expr, (Stretch){0, expr->width}, &read))
        return read.slice.variable == slice.variable &&
               read.slice.bits.first < slice.bits.first + slice.bits.count &&
               slice.bits.first < read.slice.bits.first + read.slice.bits.count;
    const size_t end = expr->kind == EXPR_SLICE ? 1 : COUNT_OF(expr->operands);
    for (size_t i = expr->kind == EXPR_CHOICE; i < end; i++)
        if (may_take(expr->operands[i], slice))
            return true;
    return false;
}

static bool is_noted(const Story *story, const Write *write) {
    for (size_t i = 0; i < story->skipped.count; i++)
        if (story->skipped.at[i].place.line == write->place.line &&
            story->skipped.at[i].place.file == write->place.file)
            return true;
    return false;
}

/* A wire that has the word by one assignment has no need of the others. */
static bool has_it(const Journey *journey, const Variable *variable, Cycle cycle) {
    for (size_t i = 1; i < journey->carriers.count; i++) {
        const Carrier *carrier = &journey->carriers.at[i];
        if (carrier->slice.variable == variable && carrier->until == cycle && carrier->has_effect &&
            !carrier->is_stored)
            return true;
    }
    return false;
}

/* Of an assignment that ran: the one that overrode it, or else whether it took the parcel. */
static bool took_effect(const SourceRun *run, const Parcel *parcel, const VariableReader *reader,
                        Skip *skip) {
    const Taking taking = parcel_offer(run, parcel, reader, skip->cycle, false);
    if (!taking.taken)
        return false;
    Writer *writers = writers_in_cycle(run, (Slice){reader->target, taking.bits}, skip->cycle);
    bool did = false;
    for (uint32_t i = 0; i < taking.bits.count; i++) {
        did = did || (taking.taken[i] && writers[i].write == reader->write);
        if (taking.taken[i] && writers[i].write)
            skip->overridden_by = writers[i].write->place;
    }
    free(writers);
    free(taking.taken);
    return did;
}

static void note_refusal(Story *story, const SourceRun *run, const Parcel *parcel,
                         const VariableReader *reader, Cycle cycle) {
    const Write *write = reader->write;
    Skip skip = {write->place, write->text, .cycle = cycle};
    Reads reads = {run, .cycle = cycle};
    Links data = {0};
    if (mark_level(run, cycle, write->guard) == LEVEL_0)
        reads_that_stopped(&reads, write);
    else if (write->process->kind == PROCESS_CLOCKED && !write->is_asynchronous &&
             !process_ticks(run, write->process, cycle))
        skip.lacks_edge = true;
    else if (took_effect(run, parcel, reader, &skip))
        return;
    else if (!skip.overridden_by.file)
        reads_of_expr(&reads, write->value, (Stretch){0, write->value->width}, READ_DATA);
    link_reads(story, &reads, &data, &skip.when);
    /* Without a condition, it was an operand that decided an AND or OR. */
    for (size_t i = 0, count = skip.when.count ? 0 : data.count; i < count; i++)
        links_add(&skip.when, data.at[i]);
    vec_free(&data);
    vec_push(&story->skipped, skip);
}

void journey_note_refusals(Journey *journey, const SourceRun *run, const Parcel *parcel,
                           const VariableReaders *index, Cycle cycle) {
    const VariableReaders readers = readers_of(index, parcel->slice.variable);
    for (size_t i = 0; i < readers.count && journey->story.skipped.count < MOST_REFUSALS; i++) {
        const Write *write = readers.at[i].write;
        if (write->kind != WRITE_PORT && write->kind != WRITE_BINDING && write->place.file &&
            readers.at[i].target->role != ROLE_HIDDEN && may_take(write->value, parcel->slice) &&
            !is_noted(&journey->story, write) && !has_it(journey, readers.at[i].target, cycle))
            note_refusal(&journey->story, run, parcel, &readers.at[i], cycle);
    }
}
