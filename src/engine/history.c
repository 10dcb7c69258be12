#include "engine/history.h"

enum {
    /* Shorter stretches would gain nothing from the cache, and cost more checkpoints. */
    LEAST_STRETCH = 16,
    LEAST_CHECKPOINTS = 4,
};

typedef struct {
    Cycle cycle;
    Slot *state;
} Checkpoint;

struct History {
    Run *run;
    Slot *home;                  /* the engine's own slots */
    VEC(Checkpoint) checkpoints; /* by rising cycle; the first is cycle 0 */
    size_t most_checkpoints;
    Cycle most_frames;
    VEC(Slot) frames; /* all slots of each cycle of one stretch */
    Cycle first_frame, frame_count;
    Frame frame;
    int64_t simulated;
    void (*on_progress)(void *self, int64_t cycles);
    void *listener;
};

static size_t state_bytes(const History *history) {
    return history->run->circuit->latches.count * sizeof(Slot);
}

static Slot *state_in(const History *history, Slot *slots) {
    return slots + first_latch_var(history->run->circuit);
}

static void add_checkpoint(History *history) {
    const Run *run = history->run;
    Slot *state = mem_resize(NULL, state_bytes(history), 1);
    memcpy(state, state_in(history, run->engine->slots), state_bytes(history));
    vec_push(&history->checkpoints, (Checkpoint){run->cycle, state});
}

History *history_new(Run *run, HistoryBudget budget) {
    History *history = NEW(History, 1);
    history->run = run;
    history->home = run->engine->slots;
    history->frame = frame_make(run->engine);
    history->most_checkpoints =
        LEAST_CHECKPOINTS +
        budget.checkpoint_bytes / (state_bytes(history) + 2 * sizeof(Checkpoint));
    history->most_frames =
        1 + (Cycle)(budget.frame_bytes / (run->engine->slot_count * sizeof(Slot)));
    add_checkpoint(history);
    return history;
}

void history_free(History *history) {
    if (!history)
        return;
    for (size_t i = 0; i < history->checkpoints.count; i++)
        free(history->checkpoints.at[i].state);
    vec_free(&history->checkpoints);
    vec_free(&history->frames);
    frame_free(&history->frame);
    history->run->engine->slots = history->home;
    run_free(history->run);
    free(history);
}

void history_report_to(History *history, void (*on_progress)(void *self, int64_t cycles),
                       void *self) {
    history->on_progress = on_progress;
    history->listener = self;
}

const Run *history_run(const History *history) {
    return history->run;
}

static void resume_in(const History *history, Slot *slots) {
    const Checkpoint *last = &vec_last(&history->checkpoints);
    history->run->engine->slots = slots;
    history->run->cycle = last->cycle;
    memcpy(state_in(history, slots), last->state, state_bytes(history));
}

static bool settle(History *history, Diags *diags) {
    if (history->on_progress)
        history->on_progress(history->listener, ++history->simulated);
    return run_settle(history->run, diags);
}

/* Spreads most of the free checkpoints over the way to `target`, and keeps some for dividing those
 * stretches again. Returns how many cycles lie between two. */
static Cycle spacing_to(const History *history, Cycle target) {
    const Cycle distance = target + 1 - vec_last(&history->checkpoints).cycle;
    const size_t used = history->checkpoints.count;
    const size_t spare = history->most_checkpoints > used ? history->most_checkpoints - used : 0;
    /* With none to spare it halves the way, which overdraws by a logarithm. */
    const Cycle stretches = 2 + (Cycle)(spare - spare / 8);
    const Cycle spacing = (distance + stretches - 1) / stretches;
    const Cycle least = history->most_frames < LEAST_STRETCH ? history->most_frames : LEAST_STRETCH;
    return spacing > least ? spacing : least;
}

static bool lay_checkpoints(History *history, Cycle target, Diags *diags) {
    const Cycle spacing = spacing_to(history, target);
    Run *run = history->run;
    resume_in(history, history->home);
    while (run->cycle + spacing <= target) {
        for (Cycle i = 0; i < spacing; i++, run_step(run))
            if (!settle(history, diags))
                return false;
        add_checkpoint(history);
    }
    return true;
}

/* The kernel writes each cycle straight into its frame. */
static bool fill_frames(History *history, Cycle target, Diags *diags) {
    const size_t size = history->run->engine->slot_count;
    history->first_frame = vec_last(&history->checkpoints).cycle;
    const size_t count = (size_t)(target + 1 - history->first_frame);
    vec_reserve(&history->frames, count * size);
    resume_in(history, history->frames.at);
    for (size_t i = 0; i < count; i++) {
        if (i)
            run_step_into(history->run, history->frames.at + i * size);
        if (!settle(history, diags))
            return false;
    }
    history->frame_count = (Cycle)count;
    return true;
}

static bool replay_to(History *history, Cycle target, Diags *diags) {
    history->frame_count = 0;
    while (vec_last(&history->checkpoints).cycle > target)
        free(history->checkpoints.at[--history->checkpoints.count].state);
    while (target - vec_last(&history->checkpoints).cycle >= history->most_frames)
        if (!lay_checkpoints(history, target, diags))
            return false;
    return fill_frames(history, target, diags);
}

Frame *history_frame(History *history, Cycle cycle, Diags *diags) {
    const bool is_held =
        cycle >= history->first_frame && cycle < history->first_frame + history->frame_count;
    if (!is_held && !replay_to(history, cycle, diags))
        return NULL;
    const size_t offset = (size_t)(cycle - history->first_frame) * history->run->engine->slot_count;
    frame_show(&history->frame, history->frames.at + offset, cycle);
    return &history->frame;
}
