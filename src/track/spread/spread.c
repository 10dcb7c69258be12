#include "track/spread/spread.h"

#include "base/random.h"
#include "circuit/source/signals.h"
#include "track/spread/ends.h"
#include "track/spread/load.h"

#include <string.h>

enum {
    MOST_USES = 4 /* of one carrier that are noted */
};

struct Spread {
    SourceRun *run;
    Journey *journey;
    SpreadLimits limits;
    VariableReaders index;
    Load now, next;
    Cycle cycle, last_seen;
    uint64_t work;
};

static bool is_a_step(const Spread *spread, const Parcel *parcel) {
    const Write *write = parcel->write;
    return parcel->slice.variable->role != ROLE_HIDDEN && write->kind != WRITE_BINDING &&
           !(write->kind == WRITE_PORT &&
             expr_passes_on(write->value,
                            value_bits(spread->run, write, spread->cycle, parcel->slice.bits),
                            &(Read){0}));
}

/* Turns its carrier from its giver to its own step, if it is one. False past the limits. */
static bool give_carrier(const Spread *spread, Parcel *parcel) {
    if (!is_a_step(spread, parcel))
        return true;
    const Slice slice = parcel->slice;
    const Write *write = parcel->is_held ? NULL : parcel->write;
    Carrier wanted = {
        .slice = slice, parcel->write, parcel->is_copy, parcel->is_held, parcel->carrier};
    Writer *writers =
        write ? writers_find(spread->run, slice, spread->cycle, (Viewpoint){0}) : NULL;
    Viewpoint viewpoint = {0};
    for (uint32_t i = 0; i < slice.bits.count; i++) {
        wanted.digest =
            random_at(wanted.digest, assigned_level(spread->run, slice.variable, write,
                                                    slice.bits.first + i, spread->cycle));
        if (write && write->result.count &&
            (writers[i].write != write || writers[i].ran != spread->cycle))
            viewpoint = (Viewpoint){write->process, write->order + 1};
    }
    free(writers);
    parcel->is_own = true;
    parcel->carrier = journey_carry(spread->journey, spread->run, wanted, viewpoint, spread->cycle,
                                    spread->limits.depth);
    return parcel->carrier != NO_CARRIER;
}

static void add_parcels(Spread *spread, const VariableReader *reader, const Taking *taking,
                        Parcel parcel) {
    Load *load = parcel.is_held ? &spread->next : &spread->now;
    const Stretch all = taking->bits;
    /* A nonblocking assignment counts only where no later one overrides it. */
    Writer *winners =
        parcel.is_held || !parcel.write->result.count
            ? writers_in_cycle(spread->run, (Slice){reader->target, all}, spread->cycle)
            : NULL;
    for (uint32_t done = 0, count = 0; done < all.count; done += count) {
        count =
            shape_nameable(reader->target->shape, (Stretch){all.first + done, all.count - done});
        for (uint32_t i = 1; winners && i < count; i++)
            count = winners[done + i].write == winners[done].write ? count : i;
        if (winners && winners[done].write != parcel.write)
            continue;
        Parcel part = parcel;
        part.slice = (Slice){reader->target, {all.first + done, count}};
        part.mask = ARENA_NEW(&load->masks, bool, count);
        part.fellow = intmap_get(&load->latest, reader->number);
        for (uint32_t i = 0; i < count; i++)
            part.mask[i] = taking->taken[done + i] == (part.is_copy ? TAKES_COPY : TAKES_COMPUTED);
        load_yield_to_fellows(load, spread->journey, &part);
        if (!parcel_tighten(&part) || !(part.is_held || give_carrier(spread, &part)))
            continue;
        vec_push(&load->parcels, part);
        *intmap_at(&load->latest, reader->number) = (uint32_t)load->parcels.count;
    }
    free(winners);
}

static void offer(Spread *spread, const Parcel *parcel, const VariableReader *reader) {
    const Write *write = reader->write;
    const bool wants_uses = spread->journey->carriers.at[parcel->carrier].uses < MOST_USES;
    if ((!reader->in_value && !wants_uses) ||
        mark_level(spread->run, spread->cycle, write->guard) == LEVEL_0 ||
        (write_is_at_edge(write) && !process_ticks(spread->run, write->process, spread->cycle)))
        return;
    const Taking taking = parcel_offer(spread->run, parcel, reader, spread->cycle, wants_uses);
    spread->work += parcel->is_copy ? 0 : taking.work;
    if (taking.is_condition && !taking.taken && write->text)
        journey_note_use(spread->journey, (Use){parcel->carrier, write, spread->cycle});
    const int kinds = spread->journey->gave_up_at == NEVER ? 2 : 1;
    for (int kind = 0; taking.taken && kind < kinds; kind++) {
        Parcel made = {.write = write, .is_copy = !kind, .carrier = parcel->carrier};
        if (!write_is_at_edge(write) || write->kind != WRITE_NONBLOCKING)
            add_parcels(spread, reader, &taking, made);
        made.is_held = true;
        if (write_is_at_edge(write) && reader->target->enables.count)
            add_parcels(spread, reader, &taking, made);
    }
    free(taking.taken);
}

/* Notes what the rest of the design sees of a parcel. */
static void show(Spread *spread, Parcel parcel) {
    bool *seen = ARENA_NEW(&spread->now.masks, bool, parcel.slice.bits.count);
    if (!parcel_seen(spread->run, &parcel, spread->cycle, (Viewpoint){0}, seen))
        return;
    journey_note_effect(spread->journey, parcel.carrier);
    spread->journey->carriers.at[parcel.carrier].until = spread->last_seen = spread->cycle;
    parcel.mask = seen;
    parcel_tighten(&parcel);
    const Variable *variable = parcel.slice.variable;
    Matches bits = {0};
    if ((variable->is_port || variable->role == ROLE_CHECK) && (parcel.write || parcel.is_held) &&
        slice_signals(spread->run->circuit, parcel.slice, KIND(SIGNAL_OUTPUT) | KIND(SIGNAL_BAD),
                      &bits))
        journey_note_delivery(
            spread->journey,
            (Delivery){parcel.slice, parcel.carrier, parcel.is_copy, spread->cycle, spread->cycle});
    vec_free(&bits);
}

/* Copies go first, so that bits which could count as either are copies. */
static void offer_all(Spread *spread) {
    for (int kind = 0; kind < 2; kind++) {
        for (size_t i = 0; i < spread->now.parcels.count; i++) {
            const Parcel parcel = spread->now.parcels.at[i];
            if (parcel.is_copy != !kind || !parcel.slice.bits.count)
                continue;
            show(spread, parcel);
            const VariableReaders readers = readers_of(&spread->index, parcel.slice.variable);
            for (size_t k = 0; k < readers.count; k++)
                offer(spread, &parcel, &readers.at[k]);
        }
    }
}

/* What the last edge stored gets its steps, unless an asynchronous reset has already undone it. */
static void receive(Spread *spread) {
    Load *load = &spread->now;
    for (size_t i = 0; i < load->parcels.count; i++) {
        Parcel *parcel = &load->parcels.at[i];
        if (parcel->is_own || !parcel->is_held)
            continue;
        Parcel seen = *parcel;
        seen.mask = ARENA_NEW(&load->masks, bool, seen.slice.bits.count);
        if (parcel_seen(spread->run, parcel, spread->cycle, (Viewpoint){0}, seen.mask))
            *parcel = seen;
        else
            continue;
        if (!parcel_tighten(parcel) || !give_carrier(spread, parcel))
            parcel->slice.bits.count = 0;
    }
    for (size_t i = 0; i < load->joins.count; i++) {
        const Parcel *parcel = &load->parcels.at[load->joins.at[i].parcel];
        if (parcel->is_own && parcel->slice.bits.count)
            journey_add_source(spread->journey, parcel->carrier, load->joins.at[i].source);
    }
}

/* Passes what is left of it on to the next cycle. Returns an assignment that overwrote some. */
static const Write *keep(Spread *spread, Parcel parcel) {
    const Write *own = parcel.is_held ? NULL : parcel.write;
    if (!parcel.slice.variable->enables.count || !parcel.slice.bits.count ||
        (!parcel.is_held && (!own || write_is_at_edge(own))))
        return NULL;
    Writer *writers = writers_in_cycle(spread->run, parcel.slice, spread->cycle);
    bool *mask = ARENA_NEW(&spread->next.masks, bool, parcel.slice.bits.count);
    const Write *overwriter = NULL;
    for (uint32_t i = 0; i < parcel.slice.bits.count; i++) {
        mask[i] = parcel.mask[i] && writers[i].write == own && (!own || writers[i].is_stored);
        overwriter = parcel.mask[i] && !mask[i] && !own ? writers[i].write : overwriter;
    }
    free(writers);
    parcel.mask = mask;
    parcel.is_held = parcel.is_own = true;
    if (parcel_tighten(&parcel) && (parcel.is_copy || spread->journey->gave_up_at == NEVER))
        vec_push(&spread->next.parcels, parcel);
    return overwriter;
}

static void note_death(Spread *spread, const Parcel *last, const Write *overwriter) {
    Journey *journey = spread->journey;
    const Cycle cycle = spread->cycle + (!overwriter || write_is_at_edge(overwriter));
    journey->death = (Death){cycle, last->carrier, NO_STEP};
    if (overwriter)
        journey->death.overwriter =
            journey_tell(journey, spread->run, (Read){.slice = last->slice}, cycle);
    for (size_t i = 0; i < spread->now.parcels.count; i++)
        if (spread->now.parcels.at[i].is_copy && spread->now.parcels.at[i].slice.bits.count)
            journey_note_refusals(journey, spread->run, &spread->now.parcels.at[i], &spread->index,
                                  spread->cycle);
}

/* An open latch that is open again in the next cycle has passed the word on as a wire does. */
static bool lasts(Spread *spread, const Parcel *parcel) {
    return !parcel->write || parcel->write->process->kind != PROCESS_SETTLING ||
           parcel_seen(spread->run, parcel, spread->cycle + 1, (Viewpoint){0},
                       ARENA_NEW(&spread->now.masks, bool, parcel->slice.bits.count));
}

static void end_cycle(Spread *spread) {
    const Parcel *last = NULL;
    const Write *overwriter = NULL;
    for (size_t i = 0; i < spread->now.parcels.count; i++) {
        const Parcel *parcel = &spread->now.parcels.at[i];
        const Write *write = keep(spread, *parcel);
        if (parcel->is_copy && parcel->slice.bits.count && (!last || (write && !overwriter))) {
            last = parcel;
            overwriter = write;
        }
    }
    bool has_copy = spread->journey->is_copy_cut;
    for (size_t i = 0; i < spread->next.parcels.count; i++)
        has_copy = has_copy || (spread->next.parcels.at[i].is_copy &&
                                lasts(spread, &spread->next.parcels.at[i]));
    if (last && !has_copy && spread->journey->death.cycle == NEVER)
        note_death(spread, last, overwriter);
}

bool spread_step(Spread *spread) {
    Journey *journey = spread->journey;
    spread->cycle = ++journey->until;
    if (spread->work > spread->limits.work && journey->gave_up_at == NEVER)
        journey->gave_up_at = spread->cycle;
    receive(spread);
    offer_all(spread);
    if (spread->cycle == spread->limits.last)
        return false;
    end_cycle(spread);
    load_free(&spread->now);
    spread->now = spread->next;
    spread->next = (Load){0};
    intmap_free(&spread->now.latest);
    spread->now.latest = (IntMap){0};
    if (!spread->now.parcels.count)
        journey->gone_at = spread->last_seen + 1;
    return journey->gone_at == NEVER;
}

Spread *spread_new(SourceRun *run, Journey *journey, Slice slice, Cycle cycle,
                   SpreadLimits limits) {
    Spread *spread = NEW(Spread, 1);
    *spread = (Spread){run, journey, limits, .index = readers_index(run->circuit->source)};
    journey_begin(journey, run, slice, cycle);
    const Cycle first = journey->until + 1;
    spread->last_seen = first;
    Writer *writers = writers_find(run, slice, first, (Viewpoint){0});
    bool *mask = ARENA_NEW(&spread->now.masks, bool, slice.bits.count);
    memset(mask, true, slice.bits.count);
    for (uint32_t start = 0, end = 1; start < slice.bits.count; start = end++) {
        const Writer writer = writers[start];
        while (end < slice.bits.count && writer_equals(writers[end], writer))
            end++;
        const bool is_held =
            cycle == POWER_UP || (writer.is_stored && (!writer.write || writer.ran < first));
        vec_push(&spread->now.parcels,
                 (Parcel){{slice.variable, {slice.bits.first + start, end - start}},
                          mask + start,
                          writer.write,
                          is_held,
                          true,
                          .is_own = true});
    }
    free(writers);
    return spread;
}

void spread_free(Spread *spread) {
    if (!spread)
        return;
    load_free(&spread->now);
    load_free(&spread->next);
    vec_free(&spread->index);
    free(spread);
}
