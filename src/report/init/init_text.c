#include "circuit/bus.h"
#include "circuit/source/signals.h"
#include "report/init/init.h"
#include "report/run/hints.h"
#include "report/table.h"
#include "report/words.h"

#include <inttypes.h>

enum {
    PLOT_WIDTH = 60,
    PLOT_HEIGHT = 5,
    MAX_STORIES_SHOWN = 20,
    MAX_ROOTS_SHOWN = 8,
    MAX_DEAF_SHOWN = 4,
    NAME_LIST_BYTES = 44,
};

static const Circuit *circuit_of(const InitReport *report) {
    return report->findings.scenario->circuit;
}

static void describe_windows(const InitReport *report, Text *text) {
    const Census *census = &report->census;
    const Window shortest = report->findings.init.shortest;
    add_label(text, "windows");
    if (!census->windows) {
        text_add(text, "none seen\n");
        return;
    }
    text_printf(text, "shortest %" PRId64 " (the inputs of cycle%s ", shortest.length,
                plural((uint64_t)shortest.length));
    add_cycles(text, shortest.start, shortest.start + shortest.length - 1);
    text_printf(text, "), median %" PRId64 ", longest %" PRId64 "\n",
                census_window(census, (census->windows - 1) / 2),
                census_window(census, census->windows - 1));
}

/* The most unknown latches in the cycles of one column, of which the last shows how it stays. */
static Cycle plot_column(const Census *census, Cycle column, Cycle columns) {
    const Cycle points = census->settled_at / census->plot_stride + 1;
    if (column + 1 == columns)
        return census->unknown;
    Cycle most = 0;
    for (Cycle i = column * points / (columns - 1); i < (column + 1) * points / (columns - 1); i++)
        most = census->plot[i] > most ? census->plot[i] : most;
    return most;
}

static void describe_plot(const Census *census, Text *text) {
    const Cycle points = census->settled_at / census->plot_stride + 1;
    const Cycle columns = 1 + (points < PLOT_WIDTH ? points : PLOT_WIDTH);
    const int width = columns * 3 <= PLOT_WIDTH ? 3 : 1;
    Cycle top = 0;
    for (Cycle column = 0; column < columns; column++)
        top = value_or(top, plot_column(census, column, columns));
    Text rows = {0};
    for (int row = PLOT_HEIGHT; census->settled_at && row-- > 0;) {
        if (row == PLOT_HEIGHT - 1)
            add_count(&rows, (uint64_t)top);
        text_add(&rows, "\t|");
        for (Cycle column = 0; column < columns; column++)
            text_printf(&rows, "%.*s", width,
                        plot_column(census, column, columns) * PLOT_HEIGHT > row * top ? "###"
                                                                                       : "   ");
        text_add_char(&rows, '\n');
    }
    if (census->settled_at) {
        text_add(&rows, "0\t+");
        for (Cycle i = 0; i < columns * width; i++)
            text_add_char(&rows, '-');
        text_printf(&rows, " cycles 0 to %" PRId64 ", then %" PRId64 "\n", census->settled_at,
                    census->unknown);
    }
    add_table(text, "x latches", &rows);
}

typedef struct {
    Cycle first, last; /* in which its bits became known; the last is NEVER if one did not */
    Origin origin;     /* of the bit that was last */
    const Bus *bus;
} BusStory;

static int compare_stories(const void *first, const void *second) {
    const BusStory *a = first;
    const BusStory *b = second;
    if (a->last != b->last || a->first != b->first)
        return a->last != b->last ? ORDER(a->last, b->last) : ORDER(a->first, b->first);
    const SignalId by_a = a->origin.birth == POWER_UP ? 0 : a->origin.source;
    const SignalId by_b = b->origin.birth == POWER_UP ? 0 : b->origin.source;
    if (a->origin.birth != b->origin.birth)
        return ORDER(a->origin.birth, b->origin.birth);
    return by_a != by_b ? ORDER(by_a, by_b) : ORDER(a->bus, b->bus);
}

static BusStory story_of_bus(const InitReport *report, const Buses *buses, const Bus *bus) {
    BusStory whole = {NEVER, -1, {0, POWER_UP}, bus};
    for (uint32_t i = bus->first; i < bus->first + bus->width; i++) {
        const LatchStory *story =
            &report->census
                 .latches[buses->bits.at[i].signal - circuit_of(report)->first[SIGNAL_LATCH]];
        whole.first = story->known_at < whole.first ? story->known_at : whole.first;
        if (story->known_at >= whole.last)
            whole = (BusStory){whole.first, story->known_at, story->made_known, bus};
    }
    return whole;
}

static void describe_when(const Circuit *circuit, const BusStory *story, Text *rows) {
    if (story->last == NEVER) {
        text_add(rows, story->first == NEVER ? "never\t\t" : "partly\t\t");
        return;
    }
    add_cycles(rows, story->first, story->last);
    text_add_char(rows, '\t');
    if (story->origin.birth == POWER_UP)
        text_add(rows, "reset values");
    else
        origin_describe(circuit, story->origin, rows);
    text_add_char(rows, '\t');
}

/* Buses with the same story share a line. Returns the first story that is left. */
static size_t describe_line(const Circuit *circuit, const Buses *buses, const BusStory *stories,
                            size_t i, Text *rows) {
    const size_t start = rows->count;
    describe_when(circuit, &stories[i], rows);
    SignalList signals = {0};
    Text when = {0};
    for (; i < buses->list.count; i++) {
        text_cut(&when, 0);
        describe_when(circuit, &stories[i], &when);
        if (strcmp(when.at, rows->at + start) != 0)
            break;
        for (uint32_t bit = 0; bit < stories[i].bus->width; bit++)
            vec_push(&signals, buses->bits.at[stories[i].bus->first + bit].signal);
    }
    describe_signals(circuit, &signals, NAME_LIST_BYTES, rows);
    text_add_char(rows, '\n');
    vec_free(&signals);
    vec_free(&when);
    return i;
}

/* A memory has one story, and not one for each word. */
static void join_memories(const Circuit *circuit, Buses *buses) {
    const Variable *previous = NULL;
    size_t kept = 0;
    for (size_t i = 0; i < buses->list.count; i++) {
        const Bus bus = buses->list.at[i];
        const Variable *memory = signal_memory(circuit, buses->bits.at[bus.first].signal);
        if (memory && memory == previous)
            buses->list.at[kept - 1].width += bus.width;
        else
            buses->list.at[kept++] = bus;
        previous = memory;
    }
    buses->list.count = kept;
}

/* When there are too many lines, the late latches are the ones that matter. */
static void describe_stories(const InitReport *report, Text *text) {
    const Circuit *circuit = circuit_of(report);
    SignalList latches = {0};
    circuit_list(circuit, KIND(SIGNAL_LATCH), &latches);
    Buses buses = buses_group(circuit, &latches);
    join_memories(circuit, &buses);
    BusStory *stories = NEW(BusStory, buses.list.count);
    for (size_t i = 0; i < buses.list.count; i++)
        stories[i] = story_of_bus(report, &buses, &buses.list.at[i]);
    qsort(stories, buses.list.count, sizeof *stories, compare_stories);
    Text rows = {0};
    text_add(&rows, "cycle\tby\tlatches\n");
    for (size_t i = 0; i < buses.list.count;)
        i = describe_line(circuit, &buses, stories, i, &rows);
    keep_ends_of_table(&rows, MAX_STORIES_SHOWN, "... --json has every latch");
    add_table(text, "known", &rows);
    free(stories);
    buses_free(&buses);
    vec_free(&latches);
}

static void describe_harm(const Circuit *circuit, const Root *root, Text *rows) {
    if (root->assertion.cycle != NEVER)
        text_printf(rows, "assertion %s in cycle %" PRId64 "%s",
                    signal_name(circuit, root->assertion.signal), root->assertion.cycle,
                    root->first_output.cycle != NEVER ? "; " : "");
    if (root->first_output.cycle != NEVER)
        text_printf(rows, "%s in cycle %" PRId64, signal_name(circuit, root->first_output.signal),
                    root->first_output.cycle);
    if (root->last_output.cycle > root->first_output.cycle)
        text_printf(rows, ", outputs until %" PRId64, root->last_output.cycle);
    text_add(rows,
             root->assertion.cycle == NEVER && root->first_output.cycle == NEVER ? "nothing" : "");
}

static void describe_roots(const InitReport *report, Text *text) {
    Text rows = {0};
    for (size_t i = 0; i < report->roots.count && i < MAX_ROOTS_SHOWN; i++) {
        const Root *root = &report->roots.at[i];
        text_add(&rows, "from ");
        findings_describe_sources(&report->findings, root->group, &rows);
        text_add(&rows, root->latches.count ? "\n  leaves x  " : "");
        describe_signals(circuit_of(report), &root->latches, NAME_LIST_BYTES, &rows);
        text_add(&rows, "\n  reaches   ");
        describe_harm(circuit_of(report), root, &rows);
        text_add_char(&rows, '\n');
    }
    if (report->roots.count > MAX_ROOTS_SHOWN)
        text_printf(&rows, "and %zu less harmful, which --json lists\n",
                    report->roots.count - MAX_ROOTS_SHOWN);
    add_table(text, "still x", &rows);
}

static void describe_advice(const InitReport *report, Text *text) {
    const ResetAdvice *advice = &report->advice;
    const size_t unknown = report->findings.unknowns.latches.count;
    if (!advice->latches.count)
        return;
    add_label(text, "to fix");
    text_add(text, "reset ");
    add_counted(text, advice->latches.count, "latch: ", "latches: ");
    describe_signals(circuit_of(report), &advice->latches, NAME_LIST_BYTES, text);
    text_add_char(text, '\n');
    add_label(text, "");
    text_add(text, "a run that starts them at 0 ends with ");
    add_count(text, advice->left.count);
    text_add(text, " x latches instead of ");
    add_count(text, unknown);
    text_add(text, advice->is_irredundant ? "\n" : "; --timeout ended the search for fewer\n");
}

/* Grouped by the cycle since which they have heard nothing newer, earliest first. */
static void describe_deaf(const InitReport *report, Text *text) {
    const Census *census = &report->census;
    const Circuit *circuit = circuit_of(report);
    Text rows = {0};
    for (Cycle since = 0, lines = 0; since != NEVER && lines <= MAX_DEAF_SHOWN;) {
        SignalList latches = {0};
        Cycle next = NEVER;
        for (uint32_t i = 0; i < circuit_count(circuit, SIGNAL_LATCH); i++) {
            const Cycle own = census_is_deaf(census, i) ? census->latches[i].advanced_at : NEVER;
            if (own == since)
                vec_push(&latches, circuit_signal(circuit, SIGNAL_LATCH, i));
            next = own > since && own < next ? own : next;
        }
        if (latches.count && lines++ == MAX_DEAF_SHOWN) {
            text_add(&rows, "and more, which --json lists\n");
        } else if (latches.count) {
            text_printf(&rows, "no newer birth since cycle %" PRId64 ":\t", since);
            describe_signals(circuit, &latches, NAME_LIST_BYTES, &rows);
            text_add_char(&rows, '\n');
        }
        vec_free(&latches);
        since = next;
    }
    add_table(text, "deaf", &rows);
}

void init_report_describe(const InitReport *report, Text *text) {
    findings_describe_run(&report->findings, text);
    requirements_describe(&report->requirements, circuit_of(report), text);
    if (!circuit_of(report)->latches.count) {
        add_label(text, "state");
        text_add(text, "none: the design has no latches\n");
    } else {
        findings_describe_state(&report->findings, text);
        describe_windows(report, text);
        describe_plot(&report->census, text);
        describe_stories(report, text);
    }
    describe_roots(report, text);
    describe_advice(report, text);
    describe_deaf(report, text);
    hint_at_random_reset(&report->findings.scenario->stimulus, text);
}
