#include "track/spread/digest.h"

typedef struct {
    CarrierId above; /* the nearest ancestor that is not folded */
    bool is_delivered, is_folded, is_chosen, has_more;
    bool is_first_result; /* of the computed words that an output register gets */
} Standing;

typedef struct {
    const Journey *journey;
    Standing *standings;
    VarList chosen;
} Digester;

static void judge(const Digester *digester) {
    const Journey *journey = digester->journey;
    Standing *standings = digester->standings;
    for (size_t i = 0; i < journey->deliveries.count; i++)
        standings[journey->deliveries.at[i].carrier].is_delivered = true;
    for (CarrierId id = 1; id < journey->carriers.count; id++) {
        const Carrier *carrier = &journey->carriers.at[id];
        const Step *step = &journey->story.steps.at[carrier->step];
        const Standing *parent = &standings[carrier->parent];
        const bool only_holds = carrier->goes_round && !carrier->is_stored && carrier->times == 1 &&
                                carrier->last_child == NO_CARRIER;
        standings[id].above = parent->is_folded ? parent->above : carrier->parent;
        standings[id].is_folded = !carrier->has_effect || step->is_renaming ||
                                  (only_holds && !standings[id].is_delivered);
    }
    for (CarrierId id = 1; id < journey->carriers.count; id++)
        if (standings[id].is_folded && standings[id].is_delivered)
            standings[standings[id].above].is_delivered = true;
}

static bool is_wide(const Journey *journey, const Carrier *carrier) {
    return 2 * carrier->slice.bits.count > journey->carriers.at[0].slice.bits.count;
}

static void find_first_result(const Digester *digester) {
    const Journey *journey = digester->journey;
    for (size_t i = 0; i < journey->deliveries.count; i++) {
        const Delivery *delivery = &journey->deliveries.at[i];
        const Carrier *carrier = &journey->carriers.at[delivery->carrier];
        if (!carrier->is_copy && carrier->is_stored && is_wide(journey, carrier)) {
            digester->standings[delivery->carrier].is_first_result = true;
            return;
        }
    }
}

/* Sorts by urgency, then by time. The carrier is in the low half. */
static uint64_t rank_of(const Digester *digester, CarrierId id) {
    const Carrier *carrier = &digester->journey->carriers.at[id];
    const bool is_delivered = digester->standings[id].is_delivered;
    const bool is_word = is_wide(digester->journey, carrier);
    const bool ranks[] = {carrier->is_copy && is_delivered,
                          digester->standings[id].is_first_result,
                          carrier->is_copy && carrier->is_stored && is_word,
                          is_delivered && is_word,
                          carrier->is_copy && carrier->is_stored,
                          is_delivered,
                          carrier->is_stored,
                          carrier->is_copy};
    uint64_t rank = 0;
    while (rank < COUNT_OF(ranks) && !ranks[rank])
        rank++;
    return rank << 32 | id;
}

/* An assignment that has a row below the same one already, with another value. */
static bool is_echo(const Digester *digester, CarrierId id) {
    const Carrier *all = digester->journey->carriers.at;
    for (size_t i = 0; i < digester->chosen.count; i++) {
        const CarrierId other = digester->chosen.at[i];
        if (all[other].write == all[id].write && all[other].is_copy == all[id].is_copy &&
            all[other].slice.bits.first == all[id].slice.bits.first &&
            !(all[id].is_copy && all[id].is_stored))
            return true;
    }
    return false;
}

static void choose(Digester *digester, CarrierId id, size_t most_rows) {
    Standing *standings = digester->standings;
    size_t rows = digester->chosen.count;
    for (CarrierId at = id; !standings[at].is_chosen; at = standings[at].above)
        rows++;
    if (rows > most_rows || is_echo(digester, id))
        return;
    for (; !standings[id].is_chosen; id = standings[id].above) {
        standings[id].is_chosen = true;
        vec_push(&digester->chosen, id);
    }
}

/* NOLINTNEXTLINE(misc-no-recursion): no deeper than there are rows */
static void write_out(const Digester *digester, CarrierId id, uint32_t parent, Digest *digest) {
    const Carrier *all = digester->journey->carriers.at;
    const uint32_t own = (uint32_t)digest->outline.count;
    const bool has_more = digester->standings[id].has_more || all[id].is_cut;
    vec_push(&digest->outline, (OutlineRow){all[id].step, .parent = parent,
                                            .end = has_more ? ROW_HAS_MORE : ROW_WHOLE});
    vec_push(&digest->carriers, id);
    for (int kind = 0; kind < 2; kind++)
        for (size_t i = 1; i < digester->chosen.count; i++)
            if (digester->standings[digester->chosen.at[i]].above == id &&
                all[digester->chosen.at[i]].is_copy == !kind)
                write_out(digester, digester->chosen.at[i], own, digest);
}

Digest digest_make(const Journey *journey, size_t most_rows) {
    Digester digester = {journey, .standings = NEW(Standing, journey->carriers.count)};
    Standing *standings = digester.standings;
    Digest digest = {0};
    VEC(uint64_t) ranks = {0};
    judge(&digester);
    find_first_result(&digester);
    standings[0].is_chosen = true;
    vec_push(&digester.chosen, 0);
    for (CarrierId id = 1; id < journey->carriers.count; id++)
        if (!standings[id].is_folded)
            vec_push(&ranks, rank_of(&digester, id));
    vec_sort(&ranks, compare_uint64);
    for (size_t i = 0; i < ranks.count; i++)
        choose(&digester, (CarrierId)ranks.at[i], most_rows);
    digester.chosen.count = 0;
    for (CarrierId id = 0; id < journey->carriers.count; id++) {
        const bool is_left_out = !standings[id].is_chosen && !standings[id].is_folded;
        if (standings[id].is_chosen)
            vec_push(&digester.chosen, id);
        else if (is_left_out || journey->carriers.at[id].is_cut)
            standings[standings[id].above].has_more = true;
        digest.left_out += is_left_out;
    }
    write_out(&digester, 0, 0, &digest);
    vec_free(&ranks);
    vec_free(&digester.chosen);
    free(standings);
    return digest;
}

void digest_free(Digest *digest) {
    vec_free(&digest->outline);
    vec_free(&digest->carriers);
}
