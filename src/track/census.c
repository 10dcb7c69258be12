#include "track/census.h"

static void add_step(Census *census, Cycle length, Cycle change) {
    size_t low = 0;
    for (size_t high = census->steps.count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (census->steps.at[middle].length < length)
            low = middle + 1;
        else
            high = middle;
    }
    if (low == census->steps.count || census->steps.at[low].length != length) {
        vec_reserve(&census->steps, census->steps.count + 1);
        WindowStep *step = census->steps.at + low;
        memmove(step + 1, step, (census->steps.count++ - low) * sizeof *step);
        *step = (WindowStep){length, 0};
    }
    census->steps.at[low].change += change;
}

static void note_window(Census *census, Cycle window) {
    if (census->window != NEVER && window != census->window + 1) {
        add_step(census, census->rising_from, 1);
        add_step(census, census->window + 1, -1);
    }
    if (census->window == NEVER || window != census->window + 1)
        census->rising_from = window;
    census->windows += window != NEVER;
    census->window = window;
}

/* The plot follows the changes only, so a long calm at the end does not squeeze them. */
static void note_unknown(Census *census, Cycle cycle, Cycle unknown) {
    if (cycle && unknown == census->unknown)
        return;
    for (; cycle / census->plot_stride >= PLOT_POINTS; census->plot_stride *= 2)
        for (size_t i = 0; i < PLOT_POINTS; i++)
            census->plot[i] =
                i < PLOT_POINTS / 2 ? value_or(census->plot[2 * i], census->plot[2 * i + 1]) : 0;
    for (Cycle i = census->settled_at / census->plot_stride;
         cycle && i <= (cycle - 1) / census->plot_stride; i++)
        census->plot[i] = value_or(census->plot[i], census->unknown);
    Cycle *point = &census->plot[cycle / census->plot_stride];
    *point = value_or(*point, unknown);
    census->unknown = unknown;
    census->settled_at = cycle;
}

static void note_latch(LatchStory *story, Value value, const Run *run) {
    story->origin = run_origin(run, value);
    story->is_known = value_known(value);
    if (!story->is_known)
        return;
    if (story->known_at == NEVER)
        *story = (LatchStory){run->cycle,          story->origin, story->origin,
                              story->origin.birth, run->cycle,    true};
    if (story->origin.birth > story->newest_birth) {
        story->newest_birth = story->origin.birth;
        story->advanced_at = run->cycle;
    }
}

static void write_row(Census *census, Cycle cycle) {
    text_cut(&census->line, 0);
    text_add_number(&census->line, (uint64_t)cycle);
    text_add_char(&census->line, ',');
    text_add_number(&census->line, (uint64_t)census->unknown);
    text_add_char(&census->line, ',');
    if (census->window != NEVER)
        text_add_number(&census->line, (uint64_t)census->window);
    text_add_char(&census->line, '\n');
    output_text(census->csv, &census->line);
}

static bool observe(void *self, const Run *run) {
    Census *census = self;
    Cycle unknown = 0;
    Cycle oldest = run->cycle;
    for (uint32_t i = 0; i < circuit_count(run->circuit, SIGNAL_LATCH); i++) {
        LatchStory *story = &census->latches[i];
        note_latch(story, run_state(run, i), run);
        unknown += !story->is_known;
        oldest = story->origin.birth < oldest ? story->origin.birth : oldest;
    }
    note_unknown(census, run->cycle, unknown);
    note_window(census, unknown || oldest == POWER_UP ? NEVER : run->cycle - oldest);
    census->states = run->cycle + 1;
    if (census->csv && run->cycle)
        write_row(census, run->cycle);
    return !census->csv || output_ok(census->csv);
}

Tracker census_start(Census *census, const Circuit *circuit, Output *csv) {
    static const char header[] = "cycle,unknown,window\n";
    *census = (Census){NEW(LatchStory, circuit->latches.count), .window = NEVER, .plot_stride = 1,
                       .csv = csv};
    for (size_t i = 0; i < circuit->latches.count; i++)
        census->latches[i].known_at = NEVER;
    if (csv)
        output_write(csv, header, strlen(header));
    return (Tracker){census, observe};
}

void census_finish(Census *census, const Run *run) {
    observe(census, run);
    note_window(census, NEVER);
}

Cycle census_window(const Census *census, Cycle rank) {
    Cycle count = 0; /* of the windows of each length, between two steps */
    for (size_t i = 0; i + 1 < census->steps.count; i++) {
        const WindowStep *step = &census->steps.at[i];
        count += step->change;
        if (count && rank / count < step[1].length - step->length)
            return step->length + rank / count;
        rank -= count * (step[1].length - step->length);
    }
    return NEVER;
}

bool census_is_deaf(const Census *census, uint32_t latch) {
    const LatchStory *story = &census->latches[latch];
    return story->is_known && 2 * story->advanced_at < census->states;
}

void census_free(Census *census) {
    free(census->latches);
    vec_free(&census->steps);
    vec_free(&census->line);
}
