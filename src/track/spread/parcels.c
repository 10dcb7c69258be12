#include "track/spread/parcels.h"

/* Asking for the writers of a held value would search back to its assignment in every cycle. */
static bool may_be_hidden(const SourceRun *run, const Variable *variable, Cycle cycle,
                          Viewpoint viewpoint) {
    for (size_t i = 0; i < variable->writes.count; i++) {
        const Write *write = variable->writes.at[i];
        if ((write->process->kind == PROCESS_SETTLING || write->is_asynchronous ||
             (write->process == viewpoint.process && write->kind != WRITE_NONBLOCKING)) &&
            mark_level(run, cycle, write->guard) != LEVEL_0)
            return true;
    }
    return false;
}

bool parcel_seen(const SourceRun *run, const Parcel *parcel, Cycle cycle, Viewpoint viewpoint,
                 bool *seen) {
    Writer *writers =
        parcel->is_held && !may_be_hidden(run, parcel->slice.variable, cycle, viewpoint)
            ? NULL
            : writers_find(run, parcel->slice, cycle, viewpoint);
    bool is_any = false;
    for (uint32_t i = 0; i < parcel->slice.bits.count; i++) {
        const Write *now = writers && writers[i].ran == cycle ? writers[i].write : NULL;
        seen[i] =
            parcel->mask[i] && (now == (parcel->is_held ? NULL : parcel->write) ||
                                (now && !parcel->is_held && writers[i].rival == parcel->write));
        is_any = is_any || seen[i];
    }
    free(writers);
    return is_any;
}

Level assigned_level(const SourceRun *run, const Variable *variable, const Write *write,
                     uint32_t bit, Cycle cycle) {
    if (write && write->result.count) {
        const Landing landing = write_landing(run, write, cycle);
        return landing.is_unknown
                   ? LEVEL_X
                   : mark_level(run, cycle, write->result.first + (uint32_t)(bit - landing.first));
    }
    const bool is_later = write && write_is_at_edge(write);
    return variable->value.count ? mark_level(run, cycle + is_later, variable->value.first + bit)
                                 : LEVEL_X;
}

typedef struct {
    const SourceRun *run;
    const Parcel *parcel;
    const VariableReader *reader;
    Cycle cycle;
    Taking taking;
    bool *seen; /* from `viewpoint`, once that was needed */
    Viewpoint viewpoint;
    Level *levels; /* for each bit that may be a copy, that of its original */
} Offer;

static uint32_t count_carrying(Offer *offer, const Read *read) {
    const Slice own = offer->parcel->slice;
    const Stretch bits = read->slice.bits;
    const uint32_t low = bits.first > own.bits.first ? bits.first : own.bits.first;
    const uint32_t own_end = own.bits.first + own.bits.count;
    const uint32_t high = bits.first + bits.count < own_end ? bits.first + bits.count : own_end;
    if (read->slice.variable != own.variable || low >= high)
        return 0;
    if (!offer->seen || offer->viewpoint.process != read->viewpoint.process ||
        offer->viewpoint.order != read->viewpoint.order) {
        offer->seen = offer->seen ? offer->seen : NEW(bool, own.bits.count);
        offer->viewpoint = read->viewpoint;
        parcel_seen(offer->run, offer->parcel, offer->cycle, read->viewpoint, offer->seen);
    }
    uint32_t count = 0;
    for (uint32_t bit = low; bit < high; bit++)
        count += offer->seen[bit - own.bits.first];
    return count;
}

/* The most carrying bits in one read of data for these bits of the target; that read is *widest. */
static uint32_t look_at(Offer *offer, Stretch bits, Stretch *widest) {
    const Write *write = offer->reader->write;
    Reads reads = {offer->run, .cycle = offer->cycle};
    reads_of_expr(&reads, write->value, value_bits(offer->run, write, offer->cycle, bits),
                  READ_DATA);
    uint32_t most = 0;
    for (size_t i = 0; i < reads.list.count; i++) {
        const Read *read = &reads.list.at[i];
        const uint32_t count = read->role == READ_DATA ? count_carrying(offer, read) : 0;
        *widest = count > most ? read->slice.bits : *widest;
        most = count > most ? count : most;
    }
    offer->taking.work += 1 + reads.list.count;
    vec_free(&reads.list);
    return most;
}

/* Halving finds the bits that read it, and leaves out what one operand decides for a whole part. */
/* NOLINTNEXTLINE(misc-no-recursion): a stretch can be halved 32 times */
static void narrow(Offer *offer, Stretch bits) {
    const Parcel *parcel = offer->parcel;
    Stretch read = {0};
    if (!look_at(offer, bits, &read))
        return;
    if (bits.count > 1) {
        narrow(offer, (Stretch){bits.first, bits.count / 2});
        narrow(offer, (Stretch){bits.first + bits.count / 2, bits.count - bits.count / 2});
        return;
    }
    const uint32_t place = bits.first - offer->taking.bits.first;
    offer->taking.taken[place] = parcel->is_copy && read.count == 1 ? TAKES_COPY : TAKES_COMPUTED;
    if (offer->taking.taken[place] == TAKES_COPY)
        offer->levels[place] =
            assigned_level(offer->run, parcel->slice.variable,
                           parcel->is_held ? NULL : parcel->write, read.first, offer->cycle);
}

/* Bits that were taken one for one are a copy only if none was changed or masked. */
static void judge_copies(const Offer *offer, uint32_t bits_read) {
    const Taking *taking = &offer->taking;
    uint32_t count = 0;
    bool is_same = true;
    for (uint32_t i = 0; i < taking->bits.count; i++) {
        count += taking->taken[i] != TAKES_NO_BIT;
        if (is_same && taking->taken[i] == TAKES_COPY)
            is_same = offer->levels[i] == assigned_level(offer->run, offer->reader->target,
                                                         offer->reader->write,
                                                         taking->bits.first + i, offer->cycle);
    }
    for (uint32_t i = 0; (!is_same || count < bits_read) && i < taking->bits.count; i++)
        taking->taken[i] = taking->taken[i] == TAKES_NO_BIT ? TAKES_NO_BIT : TAKES_COMPUTED;
}

static bool is_condition(Offer *offer) {
    Reads reads = {offer->run, .cycle = offer->cycle};
    reads_of_write(&reads, offer->reader->write, offer->taking.bits);
    bool is = false;
    for (size_t i = 0; !is && i < reads.list.count; i++)
        is = reads.list.at[i].role == READ_CONDITION && count_carrying(offer, &reads.list.at[i]);
    offer->taking.work += reads.list.count;
    vec_free(&reads.list);
    return is;
}

Taking parcel_offer(const SourceRun *run, const Parcel *parcel, const VariableReader *reader,
                    Cycle cycle, bool wants_conditions) {
    const Landing landing = write_landing(run, reader->write, cycle);
    if (landing.low >= landing.high)
        return (Taking){0};
    const Stretch bits = {(uint32_t)landing.low, (uint32_t)(landing.high - landing.low)};
    Offer offer = {run, parcel, reader, cycle, .taking.bits = bits};
    offer.taking.is_condition = wants_conditions && is_condition(&offer);
    const uint32_t bits_read = reader->in_value ? look_at(&offer, bits, &(Stretch){0}) : 0;
    if (bits_read) {
        offer.taking.taken = NEW(Taken, bits.count);
        offer.levels = NEW(Level, bits.count);
        narrow(&offer, bits);
        judge_copies(&offer, bits_read);
    }
    free(offer.levels);
    free(offer.seen);
    return offer.taking;
}
