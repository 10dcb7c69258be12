#include "track/story/writers.h"

void source_list_watched(const Circuit *circuit, LitList *watched) {
    for (size_t i = 0; i < circuit->source->variables.count; i++) {
        const Variable *variable = circuit->source->variables.at[i];
        for (uint32_t bit = 0; bit < variable->enables.count; bit++) {
            const Lit enable = circuit->marks.at[variable->enables.first + bit];
            if (!watched->count || vec_last(watched) != enable)
                vec_push(watched, enable);
        }
    }
    for (SignalId face = first_face(circuit); face < circuit->signals.count; face++)
        vec_push(watched, signal_lit(circuit, face));
}

typedef struct {
    const SourceRun *run;
    Cycle cycle;
} Instant;

static Level level_at(const void *self, uint32_t mark) {
    const Instant *instant = self;
    return mark_level(instant->run, instant->cycle, mark);
}

bool slice_start(const SourceRun *run, const Expr *slice, Cycle cycle, int64_t *start) {
    return slice_start_at((MarkLevels){cycle == NEVER ? NULL : level_at, &(Instant){run, cycle}},
                          slice, start);
}

Landing write_landing(const SourceRun *run, const Write *write, Cycle cycle) {
    return landing_of((MarkLevels){cycle == NEVER ? NULL : level_at, &(Instant){run, cycle}},
                      write->target);
}

bool process_ticks(const SourceRun *run, const Process *process, Cycle cycle) {
    if (!run->circuit->follows_clocks)
        return mark_level(run, cycle, process->clock) != LEVEL_0;
    return mark_level(run, cycle, process->clock) != LEVEL_1 &&
           mark_level(run, cycle + 1, process->clock) != LEVEL_0;
}

typedef struct {
    const SourceRun *run;
    Slice slice;
    Writer *writers;
    Writer *weak; /* what stands if nothing else drives the bit: a z, or a pull */
    uint32_t open;
    bool is_shared; /* some assignment to the variable can give z */
} Search;

static Lit enable_of(const Search *search, uint32_t bit) {
    const Stretch enables = search->slice.variable->enables;
    return enables.count
               ? search->run->circuit->marks.at[enables.first + search->slice.bits.first + bit]
               : LIT_FALSE;
}

bool write_lets_go(const SourceRun *run, const Write *write, Cycle cycle, uint32_t bit) {
    if (!write->floats.count || write->process->kind != PROCESS_SETTLING)
        return false;
    const Landing landing = write_landing(run, write, cycle);
    return !landing.is_unknown &&
           mark_level(run, cycle, write->floats.first + (uint32_t)(bit - landing.first)) == LEVEL_1;
}

static bool is_rival(const Search *search, Writer holder, Writer writer, uint32_t bit) {
    return search->is_shared && !holder.rival && !holder.is_within && holder.ran == writer.ran &&
           holder.write->process != writer.write->process && !writer.write->is_pull &&
           !write_lets_go(search->run, writer.write, writer.ran, bit);
}

/* With an x in its index, or as in `q = open ? d : q`, an assignment reaches only the bits whose
 * enable says that it may. */
static void claim_bits(Search *search, Writer writer) {
    const Write *write = writer.write;
    const Stretch bits = search->slice.bits;
    const Landing landing = write_landing(search->run, write, writer.ran);
    const bool is_clocked = write->process->kind == PROCESS_CLOCKED;
    for (int64_t bit = landing.low > bits.first ? landing.low : bits.first;
         bit < landing.high && bit < bits.first + bits.count; bit++) {
        const uint32_t i = (uint32_t)(bit - bits.first);
        const Lit enable = enable_of(search, i);
        Writer *weak = &search->weak[i];
        writer.is_stored =
            !writer.is_within &&
            (is_clocked ? search->slice.variable->role != ROLE_CHECK : enable > LIT_TRUE);
        const bool is_overridden = weak->write && weak->write->process == write->process;
        if (search->writers[i].write && !is_overridden &&
            is_rival(search, search->writers[i], writer, (uint32_t)bit))
            search->writers[i].rival = write;
        if (search->writers[i].write || is_overridden ||
            ((landing.is_unknown || !is_clocked) && writer.is_stored &&
             replay_level(search->run->replay, writer.ran, enable) == LEVEL_0))
            continue;
        if (!writer.is_within && !landing.is_unknown &&
            (write->is_pull || write_lets_go(search->run, write, writer.ran, (uint32_t)bit))) {
            *weak = weak->write && !write->is_pull ? *weak : writer;
            continue;
        }
        search->writers[i] = writer;
        search->open--;
    }
}

typedef enum {
    AT_ONCE = 1, /* wires, open latches and asynchronous resets */
    AT_EDGE = 2,
} Moments;

static bool runs(const SourceRun *run, const Write *write, Cycle cycle, Moments moments) {
    const bool is_at_once = write_acts_at_once(write);
    return moments & (is_at_once ? AT_ONCE : AT_EDGE) &&
           mark_level(run, cycle, write->guard) != LEVEL_0 &&
           (is_at_once || process_ticks(run, write->process, cycle));
}

/* The last assignment wins, and nonblocking ones come last. */
static void claim_in_cycle(Search *search, Cycle cycle, Moments moments) {
    const Variable *variable = search->slice.variable;
    for (unsigned pass = 0; pass < 2; pass++) {
        for (size_t i = variable->writes.count; (search->open || search->is_shared) && i-- > 0;) {
            const Write *write = variable->writes.at[i];
            if ((write->kind == WRITE_NONBLOCKING) == !pass &&
                runs(search->run, write, cycle, moments))
                claim_bits(search, (Writer){write, .ran = cycle});
        }
    }
}

static void claim_within(Search *search, Cycle cycle, Viewpoint viewpoint) {
    const Variable *variable = search->slice.variable;
    for (size_t i = variable->writes.count; search->open && i-- > 0;) {
        const Write *write = variable->writes.at[i];
        if (write->process == viewpoint.process && write->order < viewpoint.order &&
            write->kind != WRITE_NONBLOCKING &&
            mark_level(search->run, cycle, write->guard) != LEVEL_0)
            claim_bits(search, (Writer){write, .ran = cycle, .is_within = true});
    }
}

static void claim_earlier(Search *search, Cycle cycle) {
    while (search->open && cycle > 0) {
        Cycle latest = POWER_UP;
        for (uint32_t i = 0; i < search->slice.bits.count && latest < cycle - 1; i++) {
            const Cycle last =
                search->writers[i].write
                    ? POWER_UP
                    : replay_last_active(search->run->replay, enable_of(search, i), cycle - 1);
            latest = last > latest ? last : latest;
        }
        cycle = latest;
        if (cycle >= 0)
            claim_in_cycle(search, cycle, AT_ONCE | AT_EDGE);
    }
}

/* Of the rounds of a loop that make one check, the one that fired is the story. */
static void claim_check(Search *search, Cycle cycle) {
    const Variable *variable = search->slice.variable;
    for (size_t i = 0; i < variable->writes.count; i++) {
        const Write *write = variable->writes.at[i];
        const Cycle ran = cycle - (search->run->circuit->follows_clocks &&
                                   write->process->kind == PROCESS_CLOCKED);
        if (ran < 0 || !runs(search->run, write, ran, AT_ONCE | AT_EDGE))
            continue;
        search->writers[0] = (Writer){write, .ran = ran};
        if (mark_level(search->run, ran, write->result.first) != LEVEL_0)
            return;
    }
}

static void claim_the_rest(const Search *search) {
    const Variable *variable = search->slice.variable;
    const Stretch bits = search->slice.bits;
    for (uint32_t i = 0; i < bits.count; i++) {
        if (!search->writers[i].write && variable->role != ROLE_INOUT)
            search->writers[i] = search->weak[i];
        if (!search->writers[i].write && variable->role != ROLE_INOUT)
            search->writers[i].is_stored = variable->enables.count > 0;
    }
    for (size_t k = 0; search->open && k < variable->initialisers.count; k++) {
        const Initialiser *initialiser = &variable->initialisers.at[k];
        const uint32_t end = initialiser->bits.first + initialiser->bits.count;
        for (uint32_t bit = initialiser->bits.first > bits.first ? initialiser->bits.first
                                                                 : bits.first;
             bit < end && bit < bits.first + bits.count; bit++)
            if (!search->writers[bit - bits.first].write)
                search->writers[bit - bits.first].initialiser = initialiser;
    }
}

static Search start_search(const SourceRun *run, Slice slice) {
    return (Search){run,
                    slice,
                    NEW(Writer, slice.bits.count),
                    NEW(Writer, slice.bits.count),
                    slice.bits.count,
                    slice.variable->can_float};
}

Writer *writers_find(const SourceRun *run, Slice slice, Cycle cycle, Viewpoint viewpoint) {
    Search search = start_search(run, slice);
    if (viewpoint.process)
        claim_within(&search, cycle, viewpoint);
    if (slice.variable->role == ROLE_CHECK) {
        claim_check(&search, cycle);
    } else if (slice.variable->value.count) {
        claim_in_cycle(&search, cycle, AT_ONCE);
        claim_earlier(&search, cycle);
        claim_the_rest(&search);
    }
    free(search.weak);
    return search.writers;
}

Writer *writers_in_cycle(const SourceRun *run, Slice slice, Cycle cycle) {
    Search search = start_search(run, slice);
    claim_in_cycle(&search, cycle, AT_ONCE | AT_EDGE);
    for (uint32_t i = 0; i < slice.bits.count; i++)
        search.writers[i] = search.writers[i].write ? search.writers[i] : search.weak[i];
    free(search.weak);
    return search.writers;
}
