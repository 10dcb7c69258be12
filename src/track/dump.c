#include "track/dump.h"

#include "base/match.h"
#include "track/changes.h"
#include "track/rows/authors.h"

typedef struct {
    const WaveFormat *format;
    void *writer;
    Output *output;
} WaveFile;

/* What a bit or a bus last showed. Values are never 0, so at first everything has changed. */
typedef struct {
    Value value;
    Origin origin;
    bool names_bus;
    Cycle age;
} Shown;

enum {
    CACHED_ORIGINS = 1024
};

/* Few origins are new in a cycle, and each shows in many rows. */
typedef struct {
    Strength strength;
    Origin origin;
    Text text;
} CachedOrigin;

typedef struct {
    Level next, shown; /* after the edge that ends this cycle; and as last drawn */
} Pulse;

struct Dump {
    const WavePlan *plan;
    VEC(WaveFile) files;
    Changes *changes;  /* with a watch for each bit, from the first cycle on */
    uint32_t *bus_of;  /* each bit */
    uint32_t *changed; /* room for all bits */
    Shown *bits, *buses;
    char *levels;     /* of each bit */
    Cycle *gauges;    /* what each last showed */
    Authors *authors; /* or NULL */
    VarList by_rows;  /* for each of their words */
    Pulse *pulses;    /* for each copy of the clock */
    bool *is_clock;   /* for each variable */
    Text scratch;
    uint64_t end_time;
    CachedOrigin origins[CACHED_ORIGINS];
};

Dump *dump_new(const WavePlan *plan) {
    Dump *dump = NEW(Dump, 1);
    dump->plan = plan;
    dump->bits = NEW(Shown, plan->buses.bits.count);
    dump->buses = NEW(Shown, plan->buses.list.count);
    dump->changed = NEW(uint32_t, plan->buses.bits.count);
    dump->bus_of = NEW(uint32_t, plan->buses.bits.count);
    dump->levels = NEW(char, plan->buses.bits.count);
    dump->gauges = NEW(Cycle, plan->request->gauges.count);
    dump->pulses = NEW(Pulse, plan->clock_copies.count);
    dump->is_clock = NEW(bool, layout_count(plan->layout));
    for (size_t i = 0; i < plan->clock_copies.count; i++) {
        const ClockCopy *copy = &plan->clock_copies.at[i];
        dump->is_clock[copy->var] = true;
        dump->pulses[i].next = copy->gates.count ? copy->rest : (Level)!copy->rest;
    }
    return dump;
}

bool dump_add_file(Dump *dump, const WaveFormat *format, Output *output, const char *program) {
    void *writer = format->open(dump->plan->layout, output, program);
    if (writer)
        vec_push(&dump->files, (WaveFile){format, writer, output});
    return output_ok(output);
}

static void set_time(const Dump *dump, uint64_t time) {
    for (size_t i = 0; i < dump->files.count; i++)
        dump->files.at[i].format->time(dump->files.at[i].writer, time);
}

static void change(const Dump *dump, WaveVar var, const char *value, size_t length) {
    for (size_t i = 0; i < dump->files.count; i++)
        dump->files.at[i].format->change(dump->files.at[i].writer, var, value, length);
}

static void change_number(const Dump *dump, WaveVar var, Cycle number) {
    char bits[64];
    const uint32_t width = dump->plan->number_width;
    for (uint32_t i = 0; i < width; i++)
        bits[i] = level_char(number == NEVER ? LEVEL_X : (Level)(number >> (width - 1 - i) & 1));
    change(dump, var, bits, width);
}

static const CachedOrigin *origin_of(Dump *dump, const Run *run, Strength strength) {
    const uint64_t hash = (uint64_t)strength * UINT64_C(0x9e3779b97f4a7c15);
    CachedOrigin *cached = &dump->origins[(hash >> 48) % CACHED_ORIGINS];
    if (cached->strength != strength) {
        cached->strength = strength;
        cached->origin = run_origin(run, strength);
        text_cut(&cached->text, 0);
        origin_describe(run->circuit, cached->origin, &cached->text);
        wave_clean_string(cached->text.at, cached->text.count);
    }
    return cached;
}

/* The constant is born anew in each cycle, but always reads the same. */
static bool reads_the_same(Origin a, Origin b) {
    return a.source == b.source && (a.birth == b.birth || a.source == CONSTANT_SOURCE);
}

static void show_age(const Dump *dump, const Run *run, WaveVar var, Shown *shown) {
    const Cycle age = run->cycle - shown->origin.birth;
    if (var != NO_VAR && (shown->value == 0 || age != shown->age))
        change_number(dump, var, age);
    shown->age = age;
}

static void show_bit_provenance(Dump *dump, const Run *run, uint32_t bit, Value value) {
    const Provenance rows = dump->plan->bit_rows[bit];
    Shown *shown = &dump->bits[bit];
    if (rows.from != NO_VAR && value_strength(value) != value_strength(shown->value)) {
        const CachedOrigin *now = origin_of(dump, run, value_strength(value));
        if (shown->value == 0 || !reads_the_same(now->origin, shown->origin))
            change(dump, rows.from, now->text.at, now->text.count);
        shown->origin = now->origin;
    }
    show_age(dump, run, rows.age, shown);
    shown->value = value;
}

/* Whether the bits come from several bits of the bus of `origin`, all in its cycle. */
static bool comes_from_one_bus(const Dump *dump, const Run *run, const Bus *bus, Origin origin) {
    if (run->circuit->source) /* there the row is about words */
        return origin.source != CONSTANT_SOURCE;
    const uint32_t *buses = dump->plan->source_buses;
    bool several = false;
    for (uint32_t bit = bus->first; bit < bus->first + bus->width; bit++) {
        const Origin own = dump->bits[bit].origin;
        if (origin.source == CONSTANT_SOURCE || own.source == CONSTANT_SOURCE ||
            own.birth != origin.birth || buses[own.source] != buses[origin.source])
            return false;
        several |= own.source != origin.source;
    }
    return several;
}

static void change_to_bus(Dump *dump, const Circuit *circuit, WaveVar var,
                          const CachedOrigin *bit) {
    const char *name = signal_name(circuit, bit->origin.source);
    text_cut(&dump->scratch, 0);
    text_add_bytes(&dump->scratch, bit->text.at, split_bit_name(name).bus_length);
    text_add(&dump->scratch, bit->text.at + strlen(name));
    change(dump, var, dump->scratch.at, dump->scratch.count);
}

static void show_bus_provenance(Dump *dump, const Run *run, size_t index, Strength weakest) {
    const WavePlan *plan = dump->plan;
    const Provenance rows = plan->bus_rows[index].whole;
    const CachedOrigin *now = origin_of(dump, run, weakest);
    const bool names_bus = comes_from_one_bus(dump, run, &plan->buses.list.at[index], now->origin);
    Shown *shown = &dump->buses[index];
    Origin before = shown->origin;
    if (names_bus && shown->names_bus &&
        plan->source_buses[before.source] == plan->source_buses[now->origin.source])
        before.source = now->origin.source;
    if (shown->value == 0 || names_bus != shown->names_bus ||
        !reads_the_same(now->origin, before)) {
        if (names_bus)
            change_to_bus(dump, run->circuit, rows.from, now);
        else
            change(dump, rows.from, now->text.at, now->text.count);
    }
    shown->origin = now->origin;
    shown->names_bus = names_bus;
    show_age(dump, run, rows.age, shown);
    shown->value = weakest;
}

/* Takes the changed bits of one bus off the front of the list, and returns the rest. */
static const uint32_t *show_bus(Dump *dump, const Run *run, const uint32_t *changed,
                                const uint32_t *end) {
    const WavePlan *plan = dump->plan;
    const size_t index = dump->bus_of[*changed];
    const Bus *bus = &plan->buses.list.at[index];
    bool levels_changed = false;
    for (; changed < end && *changed < bus->first + bus->width; changed++) {
        const Value value = run_value(run, plan->buses.bits.at[*changed].signal);
        const char level = level_char(value_level(value));
        levels_changed |= level != dump->levels[*changed];
        dump->levels[*changed] = level;
        show_bit_provenance(dump, run, *changed, value);
    }
    if (levels_changed && !dump->is_clock[plan->bus_rows[index].var])
        change(dump, plan->bus_rows[index].var, dump->levels + bus->first, bus->width);
    if (plan->bus_rows[index].whole.from == NO_VAR)
        return changed;
    Strength weakest = STRONGEST;
    for (uint32_t bit = bus->first; bit < bus->first + bus->width; bit++)
        weakest = value_and(weakest, value_strength(dump->bits[bit].value));
    show_bus_provenance(dump, run, index, weakest);
    return changed;
}

static void start_watching(Dump *dump, const Run *run) {
    const Buses *buses = &dump->plan->buses;
    uint32_t *slots = NEW(uint32_t, buses->bits.count);
    for (uint32_t index = 0; index < buses->list.count; index++) {
        const Bus *bus = &buses->list.at[index];
        for (uint32_t bit = bus->first; bit < bus->first + bus->width; bit++) {
            const Lit lit = signal_lit(run->circuit, buses->bits.at[bit].signal);
            slots[bit] = run->engine->probes[lit_var(lit)] >> 1;
            dump->bus_of[bit] = index;
            dump->changed[bit] = bit;
        }
    }
    dump->changes = changes_new(slots, (uint32_t)buses->bits.count);
    free(slots);
    for (size_t i = 0; i < buses->list.count; i++) {
        const BusRows *rows = &dump->plan->bus_rows[i];
        if (rows->by == NO_VAR)
            continue;
        if (!dump->authors)
            dump->authors = authors_new(run->circuit);
        authors_add(dump->authors, rows->slice);
        vec_push(&dump->by_rows, rows->by);
    }
}

static void show_authors(Dump *dump, const Run *run) {
    const VarList *news = authors_update(dump->authors, run);
    Text *text = &dump->scratch;
    for (size_t i = 0; i < news->count; i++) {
        text_cut(text, 0);
        text_add(text, text_string(authors_text(dump->authors, news->at[i])));
        wave_clean_string(text->at, text->count);
        change(dump, dump->by_rows.at[news->at[i]], text->at, text->count);
    }
}

/* Ages change in every cycle, so with them the list stays that of all bits. */
static size_t list_changes(Dump *dump, const Run *run) {
    if (!dump->changes)
        start_watching(dump, run);
    return dump->plan->request->with_ages
               ? dump->plan->buses.bits.count
               : changes_list(dump->changes, run->engine->slots, dump->changed);
}

static Level pulse_after(const Run *run, const ClockCopy *copy) {
    Level level = (Level)!copy->rest;
    for (size_t i = 0; i < copy->gates.count && level != copy->rest; i++) {
        const Level gate = value_level(engine_value(run->engine, copy->gates.at[i]));
        level = gate == LEVEL_0 ? copy->rest : gate == LEVEL_X ? LEVEL_X : level;
    }
    return level;
}

static void draw_copies(const Dump *dump, const Run *run, bool is_at_edge) {
    for (size_t i = 0; i < dump->plan->clock_copies.count; i++) {
        const ClockCopy *copy = &dump->plan->clock_copies.at[i];
        Pulse *pulse = &dump->pulses[i];
        const Level level = is_at_edge ? pulse->next : copy->rest;
        if (level != pulse->shown || (is_at_edge && run->cycle == 0))
            change(dump, copy->var, &(char){level_char(level)}, 1);
        *pulse = (Pulse){pulse_after(run, copy), level};
    }
}

/* A cycle starts at the edge that steps the latches, as in a simulation of the Verilog. */
static void draw_clock(const Dump *dump, const Run *run, uint64_t start) {
    const WavePlan *plan = dump->plan;
    change(dump, plan->clock, plan->request->clock_falls ? "0" : "1", 1);
    draw_copies(dump, run, true);
    set_time(dump, start + plan->view.cycle_time / 2);
    draw_copies(dump, run, false);
    change(dump, plan->clock, plan->request->clock_falls ? "1" : "0", 1);
}

static bool observe(void *self, const Run *run) {
    Dump *dump = self;
    const WavePlan *plan = dump->plan;
    const uint64_t start = (uint64_t)run->cycle * plan->view.cycle_time;
    dump->end_time = start + plan->view.cycle_time;
    set_time(dump, start);
    const uint32_t *end = dump->changed + list_changes(dump, run);
    for (const uint32_t *changed = dump->changed; changed < end;)
        changed = show_bus(dump, run, changed, end);
    if (dump->authors)
        show_authors(dump, run);
    for (uint32_t i = 0; i < plan->request->gauges.count; i++) {
        const Cycle value = *plan->request->gauges.at[i].value;
        if (run->cycle == 0 || value != dump->gauges[i])
            change_number(dump, plan->first_gauge + i, value);
        dump->gauges[i] = value;
    }
    if (plan->counter != NO_VAR)
        change_number(dump, plan->counter, run->cycle);
    if (plan->clock != NO_VAR)
        draw_clock(dump, run, start);
    for (size_t i = 0; i < dump->files.count; i++)
        if (!output_ok(dump->files.at[i].output))
            return false;
    return true;
}

Tracker dump_tracker(Dump *dump) {
    return (Tracker){dump, observe};
}

void dump_finish(Dump *dump) {
    if (!dump)
        return;
    /* Without a later time, the last cycle would have no width. */
    set_time(dump, dump->end_time);
    for (size_t i = 0; i < dump->files.count; i++)
        dump->files.at[i].format->close(dump->files.at[i].writer);
    for (size_t i = 0; i < CACHED_ORIGINS; i++)
        vec_free(&dump->origins[i].text);
    vec_free(&dump->scratch);
    vec_free(&dump->files);
    changes_free(dump->changes);
    authors_free(dump->authors);
    vec_free(&dump->by_rows);
    free(dump->pulses);
    free(dump->is_clock);
    free(dump->bus_of);
    free(dump->changed);
    free(dump->bits);
    free(dump->buses);
    free(dump->levels);
    free(dump->gauges);
    free(dump);
}
