/* Reads candidate assertions off samples. A relation is proposed only if chance alone would have
 * broken it several times, and a signal that merely copies another takes no further part. */
#include "base/match.h"
#include "circuit/bus.h"
#include "search/mine/mine.h"
#include "sva/sva.h"

#include <inttypes.h>

enum {
    LEAST_EVIDENCE = 8,
    MAX_FLAGS = 200,
    WIDEST_FLAG_BUS = 4,
};

#define NO_PARTNER UINT32_MAX

/* A signal is a constant, or what another is or was. */
typedef struct {
    bool is_constant;
    Sampled partner; /* for a constant, `negated` says that it is 0 */
    unsigned delay;
    bool same_value;
} Link;

typedef struct {
    const Samples *samples;
    const Circuit *circuit;
    MinedList *list;
    Buses buses;
    uint32_t *index_of; /* by signal: its place in the samples */
    size_t *ones;       /* by that place, as are the next two */
    Link *links;
    uint32_t *groups; /* 1 + the one-hot group that it is in, or 0 */
    VarList flags;    /* the places of narrow signals that copy nothing */
} Miner;

static SignalId signal_at(const Miner *miner, uint32_t index) {
    return miner->samples->signals.at[index];
}

static bool is_kind(const Miner *miner, uint32_t index, SignalKind kind) {
    return signal_kind(miner->circuit, signal_at(miner, index)) == kind;
}

/* A register that is a port is listed once, as a latch. */
static bool is_output(const Miner *miner, uint32_t index) {
    const Circuit *circuit = miner->circuit;
    for (SignalId s = circuit->first[SIGNAL_OUTPUT]; s < circuit->first[SIGNAL_BAD]; s++)
        if (circuit->signals.at[s].name == circuit->signals.at[signal_at(miner, index)].name)
            return true;
    return false;
}

static double share(const Miner *miner, Sampled signal) {
    const double ones = (double)miner->ones[signal.index] / (double)miner->samples->count;
    return signal.negated ? 1 - ones : ones;
}

static Mined *propose(const Miner *miner, MinedKind kind, Text *property, double evidence) {
    vec_push(miner->list,
             (Mined){kind, text_take(property), miner->samples->warm_up, .evidence = evidence});
    return &vec_last(miner->list);
}

/* The signal, or `width` bits from it downwards. */
static void add_operand(const Miner *miner, Sampled signal, uint32_t width, Text *text) {
    const char *name = signal_name(miner->circuit, signal_at(miner, signal.index));
    const BitName bit = split_bit_name(name);
    const Bus bus = {.high = bit.index, .ascends = bit_name_ascends(miner->circuit, name)};
    char *range = width == 1 ? mem_string(name)
                             : string_printf("%.*s[%" PRId32 ":%" PRId32 "]", (int)bit.bus_length,
                                             name, bit.index, bus_index(&bus, width - 1));
    text_add(text, !signal.negated ? "" : width == 1 ? "!" : "~");
    assertion_spell(text, range);
    free(range);
}

static Link find_link(const Miner *miner, uint32_t index) {
    const Samples *samples = miner->samples;
    const Sampled own = {index, false};
    if (miner->ones[index] == 0 || miner->ones[index] == samples->count)
        return (Link){true, {NO_PARTNER, miner->ones[index] == 0}, 0, false};
    for (uint32_t other = 0; other < index; other++) {
        const Sampled partner = {other,
                                 miner->ones[other] != miner->ones[index] ||
                                     !samples_follow(samples, (Sampled){other, false}, own, 0)};
        if (miner->ones[other] + (partner.negated ? miner->ones[index] : 0) ==
                (partner.negated ? samples->count : miner->ones[index]) &&
            samples_follow(samples, partner, own, 0))
            return (Link){false, partner, 0, samples->stories[other] == samples->stories[index]};
    }
    const bool is_port = is_output(miner, index);
    for (uint32_t input = 0; is_port && input < index && is_kind(miner, input, SIGNAL_INPUT);
         input++)
        for (unsigned tried = 2; tried < 2 * (MAX_SAMPLE_SHIFT + 1); tried++)
            if (samples_follow(samples, (Sampled){input, tried % 2}, own, tried / 2))
                return (Link){false, {input, tried % 2}, tried / 2, false};
    return (Link){false, {NO_PARTNER, false}, 0, false};
}

/* Whether the next lower bit of a bus has the same link, to the next lower bit of the partner. */
static bool continues(const Miner *miner, Link above, Link below) {
    if (above.is_constant || below.is_constant || below.partner.index == NO_PARTNER)
        return above.is_constant && below.is_constant;
    const char *high = signal_name(miner->circuit, signal_at(miner, above.partner.index));
    const char *low = signal_name(miner->circuit, signal_at(miner, below.partner.index));
    const BitName bit = split_bit_name(low);
    return above.partner.negated == below.partner.negated && above.delay == below.delay &&
           above.same_value == below.same_value && bit.is_bit &&
           bit_name_weight(miner->circuit, high) == bit_name_weight(miner->circuit, low) + 1 &&
           strncmp(high, low, bit.bus_length + 1) == 0;
}

static void propose_link(const Miner *miner, const Match *bits, uint32_t width) {
    const uint32_t index = miner->index_of[bits[0].signal];
    const Link link = miner->links[index];
    Text text = {0};
    if (!link.is_constant && !link.delay &&
        lit_var(signal_lit(miner->circuit, bits[0].signal)) ==
            lit_var(signal_lit(miner->circuit, signal_at(miner, link.partner.index))))
        return; /* two names of one net */
    add_operand(miner, (Sampled){index, link.is_constant && width == 1 && link.partner.negated},
                width, &text);
    if (link.is_constant && width > 1)
        text_printf(&text, " == %" PRIu32 "'b", width);
    for (uint32_t i = 0; link.is_constant && width > 1 && i < width; i++)
        text_add_char(&text, miner->ones[miner->index_of[bits[i].signal]] ? '1' : '0');
    if (!link.is_constant) {
        text_add(&text, link.delay ? " == $past(" : " == ");
        add_operand(miner, link.partner, width, &text);
    }
    if (link.delay)
        text_printf(&text, ", %u)", link.delay);
    const MinedKind kind = link.is_constant       ? MINED_CONSTANT
                           : link.delay           ? MINED_LATENCY
                           : link.partner.negated ? MINED_OPPOSITE
                                                  : MINED_EQUAL;
    const double p = share(miner, (Sampled){index, false});
    Mined *mined =
        propose(miner, kind, &text,
                width * (link.is_constant ? 1 : 2 * p * (1 - p) * (double)miner->samples->count));
    mined->start += link.delay;
    mined->same_value = link.same_value;
}

static void propose_links(const Miner *miner, const Bus *bus) {
    const Match *bits = miner->buses.bits.at + bus->first;
    for (uint32_t first = 0, end = 1; first < bus->width; first = end++) {
        const Link *link = &miner->links[miner->index_of[bits[first].signal]];
        if (!link->is_constant && link->partner.index == NO_PARTNER)
            continue;
        while (end < bus->width &&
               continues(miner, miner->links[miner->index_of[bits[end - 1].signal]],
                         miner->links[miner->index_of[bits[end].signal]]))
            end++;
        if (!is_kind(miner, miner->index_of[bits[first].signal], SIGNAL_INPUT))
            propose_link(miner, bits + first, end - first);
    }
}

static bool excludes_all(const Miner *miner, const VarList *group, uint32_t index) {
    for (size_t i = 0; i < group->count; i++)
        if (samples_both(miner->samples, (Sampled){group->at[i], false}, (Sampled){index, false}))
            return false;
    return true;
}

/* The members exclude each other. They are the bits of a bus, highest first, if `is_bus`. */
static void propose_one_hot(const Miner *miner, const VarList *group, bool is_bus) {
    size_t ones = 0;
    double clashes = 0;
    for (size_t i = 0; i < group->count; i++) {
        clashes += (double)ones * share(miner, (Sampled){group->at[i], false});
        ones += miner->ones[group->at[i]];
    }
    if (group->count < 3 || clashes < LEAST_EVIDENCE)
        return;
    Text text = {0};
    text_printf(&text, "$onehot%s(%s", ones == miner->samples->count ? "" : "0", is_bus ? "" : "{");
    for (size_t i = 0; i < group->count; i++) {
        text_add(&text, i && !is_bus ? ", " : "");
        if (!i || !is_bus)
            add_operand(miner, (Sampled){group->at[i], false}, is_bus ? (uint32_t)group->count : 1,
                        &text);
        miner->groups[group->at[i]] = 1 + group->at[0];
    }
    text_add(&text, is_bus ? ")" : "})");
    propose(miner, MINED_ONE_HOT, &text, clashes);
}

static void study_bus(Miner *miner, const Bus *bus) {
    VarList group = {0};
    propose_links(miner, bus);
    for (uint32_t i = 0; i < bus->width; i++) {
        const uint32_t index = miner->index_of[miner->buses.bits.at[bus->first + i].signal];
        if (group.count == i && excludes_all(miner, &group, index))
            vec_push(&group, index);
        if (bus->width <= WIDEST_FLAG_BUS && miner->flags.count < MAX_FLAGS &&
            !miner->links[index].is_constant && miner->links[index].partner.index == NO_PARTNER)
            vec_push(&miner->flags, index);
    }
    if (group.count == bus->width)
        propose_one_hot(miner, &group, true);
    vec_free(&group);
}

static void group_flags(const Miner *miner) {
    for (size_t first = 0; first < miner->flags.count; first++) {
        VarList group = {0};
        for (size_t i = first; i < miner->flags.count && (group.count || i == first); i++)
            if (!miner->groups[miner->flags.at[i]] &&
                excludes_all(miner, &group, miner->flags.at[i]))
                vec_push(&group, miner->flags.at[i]);
        propose_one_hot(miner, &group, false);
        vec_free(&group);
    }
}

/* `a` and `b` are never 1 together. */
static void propose_implication(const Miner *miner, Sampled a, Sampled b) {
    const double evidence = share(miner, a) * share(miner, b) * (double)miner->samples->count;
    const bool is_grouped = !a.negated && !b.negated && miner->groups[a.index] &&
                            miner->groups[a.index] == miner->groups[b.index];
    if (evidence < LEAST_EVIDENCE || is_grouped || samples_both(miner->samples, a, b))
        return;
    const bool swaps = a.negated && !b.negated;
    Text text = {0};
    add_operand(miner, swaps ? b : a, 1, &text);
    text_add(&text, " |-> ");
    add_operand(miner, swaps ? (Sampled){a.index, !a.negated} : (Sampled){b.index, !b.negated}, 1,
                &text);
    propose(miner, MINED_IMPLICATION, &text, evidence);
}

/* Of the cycles in which `trigger` is 1 (or all, without one), how many have no `answer` from `low`
 * to `high` cycles later. */
static size_t unanswered(const Samples *samples, const Sampled *trigger, Sampled answer,
                         unsigned low, unsigned high) {
    size_t count = 0;
    for (size_t word = 0; word < samples->words; word++) {
        uint64_t open = samples_valid(samples, word, high) &
                        (trigger ? samples_word(samples, *trigger, word, 0) : UINT64_MAX);
        for (unsigned shift = low; open && shift <= high; shift++)
            open &= ~samples_word(samples, answer, word, shift);
        count += (size_t)__builtin_popcountll(open);
    }
    return count;
}

static void propose_response(const Miner *miner, Sampled trigger, Sampled answer) {
    const Samples *samples = miner->samples;
    unsigned low = 1;
    unsigned high = MAX_SAMPLE_SHIFT;
    if (unanswered(samples, &trigger, answer, low, high))
        return;
    while (high > low && !unanswered(samples, &trigger, answer, low, high - 1))
        high--;
    while (low < high && !unanswered(samples, &trigger, answer, low + 1, high))
        low++;
    const double evidence =
        share(miner, trigger) * (double)unanswered(samples, NULL, answer, low, high);
    if (evidence < LEAST_EVIDENCE)
        return;
    Text text = {0};
    add_operand(miner, trigger, 1, &text);
    text_printf(&text, low == high ? " |-> ##%u " : " |-> ##[%u:%u] ", low, high);
    add_operand(miner, answer, 1, &text);
    propose(miner, MINED_RESPONSE, &text, evidence)->span = high;
}

static void relate_flags(const Miner *miner) {
    for (size_t j = 0; j < miner->flags.count; j++) {
        const uint32_t second = miner->flags.at[j];
        const bool answers = is_output(miner, second);
        for (size_t i = 0; i < j && !is_kind(miner, second, SIGNAL_INPUT); i++) {
            for (unsigned signs = 0; signs < 4; signs++) {
                const Sampled a = {miner->flags.at[i], signs & 1};
                propose_implication(miner, a, (Sampled){second, signs >> 1});
                if (answers && is_kind(miner, a.index, SIGNAL_INPUT))
                    propose_response(miner, a, (Sampled){second, signs >> 1});
            }
        }
    }
}

void mine_candidates(const Samples *samples, MinedList *list) {
    const size_t count = samples->signals.count;
    Miner miner = {samples,
                   samples->circuit,
                   list,
                   buses_group(samples->circuit, &samples->signals),
                   NEW(uint32_t, samples->circuit->signals.count),
                   NEW(size_t, count),
                   NEW(Link, count),
                   NEW(uint32_t, count),
                   {0}};
    for (uint32_t i = 0; i < count; i++) {
        miner.index_of[samples->signals.at[i]] = i;
        miner.ones[i] = samples_both(samples, (Sampled){i, false}, (Sampled){i, false});
        miner.links[i] = find_link(&miner, i);
    }
    for (size_t b = 0; b < miner.buses.list.count; b++)
        study_bus(&miner, &miner.buses.list.at[b]);
    group_flags(&miner);
    relate_flags(&miner);
    buses_free(&miner.buses);
    free(miner.index_of);
    free(miner.ones);
    free(miner.links);
    free(miner.groups);
    vec_free(&miner.flags);
}
