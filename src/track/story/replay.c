#include "track/story/replay.h"

#include "base/intmap.h"
#include "engine/frame.h"

enum {
    CHECKPOINT_BYTES = 96 << 20,
    PAGE_BYTES = 48 << 20,
    LEAST_SPACING = 32,
    PAGE_CYCLES = 16,
    MOST_PAGES = 256,
    LEAST_PAGES = 4,
    CHANGES = 4, /* beside a Level in a checkpoint's byte */
};

/* The slots of some cycles in a row. */
typedef struct {
    Cycle first; /* or NEVER */
    uint64_t used;
    Slot *slots;
} Page;

/* Over the cycles since a checkpoint, the OR and the AND of each watched slot's bits. */
typedef struct {
    uint64_t *some, *all;
} Traces;

struct Replay {
    Policy policy;
    Run *run;
    Diags *diags;
    Cycle last, spacing, page_cycles;
    VarList others; /* the watched variables that are no latches */
    IntMap columns; /* from such a variable to 1 + its index */
    size_t width;   /* of a checkpoint: the latches, then the others */
    uint8_t *checkpoints;
    VEC(Page) pages;
    Frame frame;
    uint64_t uses, work;
    struct {
        Lit lit;
        Cycle asked, found;
    } last_search;
};

static size_t latch_count(const Replay *replay) {
    return replay->run->circuit->latches.count;
}

static uint8_t *checkpoint_of(const Replay *replay, Cycle cycle) {
    return replay->checkpoints + (size_t)(cycle / replay->spacing) * replay->width;
}

static uint64_t bits_of(const Slot *slot) {
    uint64_t bits;
    memcpy(&bits, slot, sizeof bits);
    return bits;
}

static void start_checkpoint(const Replay *replay, Traces traces) {
    const Engine *engine = replay->run->engine;
    uint8_t *levels = checkpoint_of(replay, replay->run->cycle);
    const size_t latches = latch_count(replay);
    for (size_t i = 0; i < replay->width; i++)
        levels[i] = (uint8_t)value_level(
            i < latches ? engine_state(engine, (uint32_t)i)
                        : engine_value(engine, var_lit(replay->others.at[i - latches])));
    memset(traces.some, 0, replay->width * sizeof *traces.some);
    memset(traces.all, 0xff, replay->width * sizeof *traces.all);
}

/* This runs in every cycle, and so only ORs and ANDs, two slots at a time. */
static void trace_cycle(const Replay *replay, const uint32_t *others, Traces traces) {
    typedef uint64_t Pair __attribute__((vector_size(16), aligned(8), may_alias));
    const Slot *slots = replay->run->engine->slots;
    const Slot *state = slots + first_latch_var(replay->run->circuit);
    const size_t latches = latch_count(replay);
    const size_t width = replay->width;
    size_t i = 0;
    for (; i + 2 <= latches; i += 2) {
        *(Pair *)(traces.some + i) |= *(const Pair *)(state + i);
        *(Pair *)(traces.all + i) &= *(const Pair *)(state + i);
    }
    for (; i < width; i++) {
        const uint64_t bits = bits_of(i < latches ? state + i : slots + others[i - latches]);
        traces.some[i] |= bits;
        traces.all[i] &= bits;
    }
}

/* The sign of an x is only its guess. */
static void end_checkpoint(const Replay *replay, Traces traces) {
    const uint64_t sign_and_band = ~(uint64_t)0 << (RANK_BITS + DATE_BITS);
    const uint64_t band = sign_and_band & ~(uint64_t)0 >> 1;
    uint8_t *levels = checkpoint_of(replay, replay->run->cycle);
    for (size_t i = 0; i < replay->width; i++)
        if ((traces.some[i] ^ traces.all[i]) & (levels[i] == LEVEL_X ? band : sign_and_band))
            levels[i] |= CHANGES;
}

static bool run_forwards(Replay *replay, Progress *progress) {
    Run *run = replay->run;
    const Traces traces = {NEW(uint64_t, replay->width), NEW(uint64_t, replay->width)};
    uint32_t *others = NEW(uint32_t, replay->others.count);
    for (size_t i = 0; i < replay->others.count; i++)
        others[i] = run->engine->probes[replay->others.at[i]] >> 1;
    bool ok = true;
    for (; run->cycle <= replay->last && (ok = run_settle(run, replay->diags)); run_step(run)) {
        if (run->cycle % replay->spacing == 0)
            start_checkpoint(replay, traces);
        trace_cycle(replay, others, traces);
        if ((run->cycle + 1) % replay->spacing == 0 || run->cycle == replay->last)
            end_checkpoint(replay, traces);
        progress_update(progress, run->cycle);
    }
    free(others);
    free(traces.some);
    free(traces.all);
    return ok;
}

static bool is_latch(const Circuit *circuit, uint32_t var) {
    return var >= first_latch_var(circuit) && var < first_gate_var(circuit);
}

static void choose_sizes(Replay *replay) {
    const size_t frame_bytes = replay->run->engine->slot_count * sizeof(Slot);
    const size_t frames = PAGE_BYTES / frame_bytes;
    replay->page_cycles = PAGE_CYCLES;
    while (replay->page_cycles > 1 && frames < (size_t)replay->page_cycles * LEAST_PAGES)
        replay->page_cycles /= 2;
    const size_t pages = frames / (size_t)replay->page_cycles;
    while (replay->pages.count < LEAST_PAGES ||
           (replay->pages.count < pages && replay->pages.count < MOST_PAGES))
        vec_push(&replay->pages, (Page){.first = NEVER});
    const Cycle most = 1 + (Cycle)(CHECKPOINT_BYTES / (replay->width + 1));
    replay->spacing = LEAST_SPACING * (1 + replay->last / most / LEAST_SPACING);
    replay->checkpoints =
        NEW(uint8_t, (size_t)(replay->last / replay->spacing + 1) * replay->width);
}

Replay *replay_new(Stimulus *stimulus, const Kernel *kernel, const LitList *watched, Cycle last,
                   Progress *progress, Diags *diags) {
    const Circuit *circuit = stimulus->circuit;
    Replay *replay = NEW(Replay, 1);
    *replay =
        (Replay){{.circuit = circuit}, .diags = diags, .last = last, .last_search.lit = NO_LIT};
    replay->run = run_keeping(stimulus, &replay->policy, watched, kernel);
    replay->frame = frame_make(replay->run->engine);
    for (size_t i = 0; i < watched->count; i++) {
        const uint32_t var = lit_var(watched->at[i]);
        if (var && !is_latch(circuit, var) && !*intmap_at(&replay->columns, var)) {
            vec_push(&replay->others, var);
            *intmap_at(&replay->columns, var) = (uint32_t)replay->others.count;
        }
    }
    replay->width = circuit->latches.count + replay->others.count;
    choose_sizes(replay);
    if (run_forwards(replay, progress))
        return replay;
    replay_free(replay);
    return NULL;
}

void replay_free(Replay *replay) {
    if (!replay)
        return;
    for (size_t i = 0; i < replay->pages.count; i++)
        free(replay->pages.at[i].slots);
    vec_free(&replay->pages);
    frame_free(&replay->frame);
    run_free(replay->run);
    vec_free(&replay->others);
    intmap_free(&replay->columns);
    free(replay->checkpoints);
    free(replay);
}

/* The page that starts there, or else the one that has waited longest. */
static Page *page_for(Replay *replay, Cycle first) {
    Page *best = replay->pages.at;
    for (size_t i = 0; i < replay->pages.count && best->first != first; i++)
        if (replay->pages.at[i].first == first || replay->pages.at[i].used < best->used)
            best = &replay->pages.at[i];
    best->used = ++replay->uses;
    return best;
}

static void restore(const Replay *replay, Cycle cycle) {
    const uint8_t *levels = checkpoint_of(replay, cycle);
    const uint32_t first = first_latch_var(replay->run->circuit);
    for (uint32_t i = 0; i < latch_count(replay); i++) {
        const Level level = levels[i] % CHANGES;
        engine_set(replay->run->engine, first + i,
                   value_not_if(strength_of(level == LEVEL_X ? BAND_UNKNOWN : BAND_DATED, 0, 1),
                                level != LEVEL_1));
    }
    replay->run->cycle = cycle - cycle % replay->spacing;
}

/* A story goes backwards, so the pages that lie on the way to this one are kept too. */
static bool fill_pages(Replay *replay, Cycle first) {
    Run *run = replay->run;
    const size_t size = run->engine->slot_count;
    const Cycle kept_from = first - replay->page_cycles * (Cycle)(replay->pages.count / 2);
    Page *page = NULL;
    for (restore(replay, first);
         run->cycle < first + replay->page_cycles && run->cycle <= replay->last;
         run_step(run), replay->work++) {
        const Cycle place = run->cycle % replay->page_cycles;
        if (!run_settle(run, replay->diags))
            return false;
        if (place == 0 && run->cycle >= kept_from) {
            page = page_for(replay, run->cycle);
            page->first = run->cycle;
            page->slots = page->slots ? page->slots : NEW(Slot, size * (size_t)replay->page_cycles);
        }
        if (page)
            memcpy(page->slots + (size_t)place * size, run->engine->slots, size * sizeof(Slot));
    }
    return true;
}

Level replay_level(Replay *replay, Cycle cycle, Lit lit) {
    if (lit <= LIT_TRUE || cycle > replay->last)
        return lit <= LIT_TRUE ? (Level)lit : LEVEL_X;
    if (!replay->frame.slots || replay->frame.cycle != cycle) {
        const Cycle first = cycle - cycle % replay->page_cycles;
        replay->frame.slots = NULL;
        if (replay->diags->failed ||
            (page_for(replay, first)->first != first && !fill_pages(replay, first)))
            return LEVEL_X;
        frame_show(&replay->frame,
                   page_for(replay, first)->slots +
                       (size_t)(cycle - first) * replay->run->engine->slot_count,
                   cycle);
    }
    return value_level(frame_value(&replay->frame, lit));
}

/* Whether each is, all through the stretch of `cycle`, what it is at the start of that of `later`.
 */
static bool are_quiet(const Replay *replay, const LitList *lits, Cycle cycle, Cycle later) {
    const Circuit *circuit = replay->run->circuit;
    for (size_t i = 0; i < lits->count; i++) {
        const uint32_t var = lit_var(lits->at[i]);
        const uint32_t other =
            !var || is_latch(circuit, var) ? 0 : intmap_get(&replay->columns, var);
        if (!var)
            continue;
        if (!other && !is_latch(circuit, var))
            return false;
        const size_t column =
            other ? latch_count(replay) + other - 1 : var - first_latch_var(circuit);
        if (checkpoint_of(replay, cycle)[column] != checkpoint_of(replay, later)[column] % CHANGES)
            return false;
    }
    return true;
}

Cycle replay_quiet_since(Replay *replay, const LitList *lits, Cycle cycle) {
    Cycle since = cycle;
    for (Cycle at = cycle; at >= 0 && are_quiet(replay, lits, at, cycle); at = since - 1)
        since = at - at % replay->spacing;
    return since;
}

Cycle replay_last_active(Replay *replay, Lit lit, Cycle cycle) {
    if (lit == replay->last_search.lit && cycle <= replay->last_search.asked &&
        cycle >= replay->last_search.found)
        return replay->last_search.found;
    replay->last_search.lit = lit;
    replay->last_search.asked = cycle;
    while (cycle >= 0 && replay_level(replay, cycle, lit) == LEVEL_0)
        cycle = lit == LIT_FALSE ? POWER_UP
                                 : replay_quiet_since(replay, &(LitList){&lit, 1, 1}, cycle) - 1;
    return replay->last_search.found = cycle;
}

uint64_t replay_work(const Replay *replay) {
    return replay->work;
}
