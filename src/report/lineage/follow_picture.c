/* A column for each period of a life, and a row for each bus or signal that carries the value. */
#include "base/match.h"
#include "circuit/bus.h"
#include "report/lineage/follow.h"
#include "report/picture.h"
#include "report/timeline.h"
#include "report/words.h"

#include <inttypes.h>

enum {
    MAX_COLUMNS = 14,
    MAX_ROWS = 24,
    MAX_UNNAMED_ROWS = 8,
};

typedef struct {
    const Life *life;
    const Circuit *circuit;
    Timeline timeline;
    size_t *now, *before; /* by signal: 1 + its box in this column and the one before, or 0 */
    size_t left_out;
} Drawing;

static size_t add_box(Drawing *drawing, Frame *frame, const char *row, const SignalList *bits) {
    const size_t column = drawing->timeline.columns.count - 1;
    const Level level = value_level(frame_value(frame, signal_lit(drawing->circuit, bits->at[0])));
    const BitName name = split_bit_name(signal_name(drawing->circuit, bits->at[0]));
    Text label = {0};
    if (bits->count > 1)
        text_printf(&label, "%zu bits", bits->count);
    else if (name.is_bit)
        text_printf(&label, "[%" PRId32 "]=%c", name.index, level_char(level));
    else
        text_add_char(&label, level_char(level));
    const char *colour = bits->count > 1 && level != LEVEL_X ? "#f0f0f0" : level_colour(level);
    const size_t box = timeline_add_box(&drawing->timeline, row, column, column, label.at, colour);
    vec_free(&label);
    return box;
}

/* Empties the list. */
static void add_row(Drawing *drawing, Frame *frame, const char *row, SignalList *bits) {
    const Names *rows = &drawing->timeline.rows;
    const bool fits = names_count(rows) < MAX_ROWS || names_find(rows, row) != NO_NAME;
    const size_t box = fits && bits->count ? 1 + add_box(drawing, frame, row, bits) : 0;
    for (size_t bit = 0; bit < bits->count; bit++)
        drawing->now[bits->at[bit]] = box;
    drawing->left_out += fits ? 0 : bits->count;
    vec_free(bits);
}

/* A crowd of signals without names would push out those that have one, so it shares a row. */
static void add_boxes(Drawing *drawing, Frame *frame, const SignalList *carriers) {
    SignalList unnamed = {0};
    for (size_t i = 0; i < carriers->count; i++)
        if (signal_is_unnamed(drawing->circuit, carriers->at[i]))
            vec_push(&unnamed, carriers->at[i]);
    if (unnamed.count > MAX_UNNAMED_ROWS)
        add_row(drawing, frame, "(unnamed)", &unnamed);
    vec_free(&unnamed);
    Buses buses = buses_group(drawing->circuit, carriers);
    for (size_t i = 0; i < buses.list.count;) {
        const Bus *bus = &buses.list.at[i];
        char *row = string_printf("%.*s", (int)bus->name_length,
                                  bus_bit_name(drawing->circuit, &buses, bus));
        SignalList bits = {0};
        for (; i < buses.list.count && buses.list.at[i].family == bus->family; i++)
            for (uint32_t bit = 0; bit < buses.list.at[i].width; bit++)
                if (!drawing->now[buses.bits.at[buses.list.at[i].first + bit].signal])
                    vec_push(&bits, buses.bits.at[buses.list.at[i].first + bit].signal);
        add_row(drawing, frame, row, &bits);
        free(row);
    }
    buses_free(&buses);
}

/* Latches took the value in the cycle before; all else takes it within its own. */
static void add_arrows(Drawing *drawing, Frame *frame, const SignalList *carriers,
                       bool to_latches) {
    const size_t *sources = to_latches ? drawing->before : drawing->now;
    for (size_t i = 0; i < carriers->count; i++) {
        const SignalId signal = carriers->at[i];
        const Lit lit = signal_lit(drawing->circuit, signal);
        if ((signal_kind(drawing->circuit, signal) == SIGNAL_LATCH) != to_latches ||
            !drawing->now[signal])
            continue;
        const uint32_t root =
            frame_root(frame, to_latches ? circuit_next(drawing->circuit, lit_var(lit)) : lit);
        if (root && sources[root - 1])
            timeline_add_arrow(&drawing->timeline,
                               (Arrow){sources[root - 1] - 1, drawing->now[signal] - 1, false});
    }
}

static bool add_period(Drawing *drawing, History *history, size_t index, Diags *diags) {
    const Period *period = &drawing->life->periods.at[index];
    const SignalList carriers = life_carriers(drawing->life, period);
    const size_t bytes = drawing->circuit->signals.count * sizeof(size_t);
    memcpy(drawing->before, drawing->now, bytes);
    memset(drawing->now, 0, bytes);
    Text heading = {0};
    add_cycles(&heading, period->cycle, period->until);
    timeline_add_column(&drawing->timeline, heading.at);
    vec_free(&heading);
    Frame *frame = history_frame(history, period->cycle, diags);
    if (!frame)
        return false;
    add_boxes(drawing, frame, &carriers);
    add_arrows(drawing, frame, &carriers, false);
    if (index && (frame = history_frame(history, period->cycle - 1, diags)))
        add_arrows(drawing, frame, &carriers, true);
    return frame != NULL;
}

bool life_draw(const Life *life, Scenario *scenario, Text *dot, Diags *diags) {
    const Circuit *circuit = scenario->circuit;
    Drawing drawing = {life, circuit, .now = NEW(size_t, circuit->signals.count),
                       .before = NEW(size_t, circuit->signals.count)};
    History *history = scenario_history(scenario, life->watched);
    bool ok = true;
    for (size_t i = 0; ok && i < life->periods.count && i < MAX_COLUMNS; i++)
        ok = add_period(&drawing, history, i, diags);
    Text title = {0};
    life_headline(life, circuit, &title);
    if (life->periods.count > MAX_COLUMNS)
        text_add(&title, "\nlater cycles are not drawn");
    if (drawing.left_out)
        text_add(&title, "\nmore signals carry it than are drawn: --watch chooses among them");
    *dot = timeline_finish(&drawing.timeline, title.at);
    vec_free(&title);
    history_free(history);
    free(drawing.now);
    free(drawing.before);
    return ok;
}
