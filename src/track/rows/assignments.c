#include "track/rows/assignments.h"

#include "circuit/source/landing.h"

#include <string.h>

enum {
    MOST_LINES_SHOWN = 8,
};

/* The levels of one cycle. */
typedef struct {
    const Circuit *circuit;
    const uint8_t *levels;
} Sample;

static Level level_of(Sample sample, uint32_t mark) {
    const Lit lit = sample.circuit->marks.at[mark];
    const Level level = (Level)sample.levels[lit_var(lit)];
    return level == LEVEL_X ? level : (Level)(level ^ lit_negated(lit));
}

static Level level_in(const void *sample, uint32_t mark) {
    return level_of(*(const Sample *)sample, mark);
}

bool write_may_reach(const Write *write, Stretch bits) {
    const Landing reach = landing_of((MarkLevels){0}, write->target);
    return reach.low < bits.first + bits.count && reach.high > bits.first;
}

/* The last assignment wins, and nonblocking ones come last. */
Assigned assigned_make(Slice slice) {
    const Variable *variable = slice.variable;
    Assigned word = {slice, .bits = NEW(AssignedBit, slice.bits.count)};
    for (unsigned pass = 0; pass < 2; pass++)
        for (size_t i = variable->writes.count; i-- > 0;)
            if ((variable->writes.at[i]->kind == WRITE_NONBLOCKING) == !pass &&
                write_may_reach(variable->writes.at[i], slice.bits))
                vec_push(&word.writes, variable->writes.at[i]);
    for (size_t k = 0; k < variable->initialisers.count; k++) {
        const Stretch given = variable->initialisers.at[k].bits;
        for (uint32_t bit = given.first > slice.bits.first ? given.first : slice.bits.first;
             bit < given.first + given.count && bit < slice.bits.first + slice.bits.count; bit++)
            word.bits[bit - slice.bits.first].stored = &variable->initialisers.at[k].place;
    }
    return word;
}

void assigned_free(Assigned *word) {
    vec_free(&word->writes);
    free(word->bits);
}

void marks_list(const Circuit *circuit, Stretch marks, LitList *lits) {
    for (uint32_t i = 0; i < marks.count; i++) {
        const Lit lit = circuit->marks.at[marks.first + i];
        if (lit_var(lit) && (!lits->count || vec_last(lits) != lit))
            vec_push(lits, lit);
    }
}

void write_list_lits(const Circuit *circuit, const Write *write, LitList *lits) {
    marks_list(circuit, (Stretch){write->guard, 1}, lits);
    marks_list(circuit, write->floats, lits);
    if (write->process->kind == PROCESS_CLOCKED)
        marks_list(circuit, (Stretch){write->process->clock, 1}, lits);
    for (const Expr *target = write->target; target->kind == EXPR_SLICE;
         target = target->operands[0])
        marks_list(circuit, target->marks, lits);
}

void assigned_list_lits(const Assigned *word, const Circuit *circuit, LitList *lits) {
    const Stretch enables = word->slice.variable->enables;
    const Stretch bits = word->slice.bits;
    for (size_t i = 0; i < word->writes.count; i++)
        write_list_lits(circuit, word->writes.at[i], lits);
    if (enables.count)
        marks_list(circuit, (Stretch){enables.first + bits.first, bits.count}, lits);
}

static bool is_enabled(const Assigned *word, Sample sample, uint32_t bit) {
    const Stretch enables = word->slice.variable->enables;
    return enables.count &&
           level_of(sample, enables.first + word->slice.bits.first + bit) != LEVEL_0;
}

static bool is_weak(Sample sample, const Write *write, int64_t place) {
    return write->is_pull || (write->floats.count && write->process->kind == PROCESS_SETTLING &&
                              level_of(sample, write->floats.first + (uint32_t)place) == LEVEL_1);
}

static void claim(const Assigned *word, Sample sample, const Write *write) {
    const Stretch bits = word->slice.bits;
    const Landing reach = landing_of((MarkLevels){level_in, &sample}, write->target);
    for (int64_t at = reach.low > bits.first ? reach.low : bits.first;
         at < reach.high && at < bits.first + bits.count; at++) {
        AssignedBit *bit = &word->bits[at - bits.first];
        if (bit->strong || (bit->weak && bit->weak->process == write->process) ||
            (reach.is_unknown && word->slice.variable->enables.count &&
             !is_enabled(word, sample, (uint32_t)(at - bits.first))))
            continue;
        if (reach.is_unknown || !is_weak(sample, write, at - reach.first))
            bit->strong = write;
        else if (!bit->weak || write->is_pull)
            bit->weak = write;
    }
}

static bool has_ticked(const Moment *moment, const Process *process) {
    if (process->kind != PROCESS_CLOCKED)
        return false;
    const Level before = level_of((Sample){moment->circuit, moment->before}, process->clock);
    if (!moment->circuit->follows_clocks)
        return before != LEVEL_0;
    return before != LEVEL_1 &&
           level_of((Sample){moment->circuit, moment->now}, process->clock) != LEVEL_0;
}

static void store(const Assigned *word, const Moment *moment) {
    const Sample before = {moment->circuit, moment->before};
    bool any_ran = false;
    for (size_t i = 0; i < word->writes.count; i++) {
        const Write *write = word->writes.at[i];
        if (level_of(before, write->guard) != LEVEL_0 &&
            (write_acts_at_once(write) || has_ticked(moment, write->process))) {
            claim(word, before, write);
            any_ran = true;
        }
    }
    for (uint32_t i = 0; any_ran && i < word->slice.bits.count; i++) {
        AssignedBit *bit = &word->bits[i];
        if (bit->strong && is_enabled(word, before, i)) {
            bit->stored = &bit->strong->place;
            bit->was_written = true;
        }
        bit->strong = bit->weak = NULL;
    }
}

bool assigned_update(Assigned *word, const Moment *moment) {
    const Sample now = {moment->circuit, moment->now};
    if (moment->before && word->slice.variable->enables.count)
        store(word, moment);
    for (size_t i = 0; i < word->writes.count; i++)
        if (write_acts_at_once(word->writes.at[i]) &&
            level_of(now, word->writes.at[i]->guard) != LEVEL_0)
            claim(word, now, word->writes.at[i]);
    bool has_changed = false;
    for (uint32_t i = 0; i < word->slice.bits.count; i++) {
        AssignedBit *bit = &word->bits[i];
        const Write *write = bit->strong || bit->was_written ? bit->strong : bit->weak;
        const Place *place = write ? &write->place : bit->stored;
        has_changed = has_changed || place != bit->shown;
        bit->shown = place;
        bit->strong = bit->weak = NULL;
    }
    return has_changed;
}

static bool share_file(const Place *a, const Place *b) {
    return a && b && (a->file == b->file || strcmp(a->file, b->file) == 0);
}

static bool is_among(const Place *place, const Place *const *places, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (place == places[i] || (share_file(place, places[i]) && place->line == places[i]->line))
            return true;
    return false;
}

static void describe_place(const Place *place, const Place *previous, Text *text) {
    if (!share_file(place, previous)) {
        text_add(text, path_leaf(place->file));
        text_add_char(text, ':');
    }
    text_add_number(text, place->line);
}

void assigned_describe(const Assigned *word, Text *text) {
    const Place *places[MOST_LINES_SHOWN];
    size_t count = 0;
    for (uint32_t i = word->slice.bits.count; i-- > 0;) {
        const Place *place = word->bits[i].shown;
        if (is_among(place, places, count))
            continue;
        text_add(text, count ? "," : "");
        if (count == MOST_LINES_SHOWN) {
            text_add(text, "...");
            return;
        }
        if (place)
            describe_place(place, count ? places[count - 1] : NULL, text);
        else
            text_add(text, word->slice.variable->enables.count ? "power-up" : "undriven");
        places[count++] = place;
    }
}
