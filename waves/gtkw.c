#include "waves/gtkw.h"

#include "base/encoding.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

/* What GTKWave reads from the `@` line before a row. */
enum {
    FLAG_HEX = 0x2,
    FLAG_DECIMAL = 0x4,
    FLAG_BINARY = 0x8,
    FLAG_RIGHT = 0x20,
    FLAG_BLANK = 0x200,
    FLAG_COLLAPSED = 0x1000,
    FLAG_STEP_GRAPH = 0x8000,
    FLAG_TALLER = 0x20000,
    FLAG_CLOSED = 0x400000,
    FLAG_GROUP_BEGIN = 0x800000,
    FLAG_GROUP_END = 0x1000000,
};

enum {
    NAMED_MARKERS = 26,
    WINDOW_WIDTH = 1400,
    WINDOW_HEIGHT = 700,
    PIXELS_A_CHARACTER = 8,
    MAX_NAME_PIXELS = 360,
    MAX_LABEL_PIXELS = 450,
    CYCLES_BEFORE_MARKER = 6,
    TREE_PIXELS = 280, /* with the borders and scroll bars */
};

void view_add_variable(View *view, WaveVar var, RowColour colour) {
    vec_push(&view->rows, (ViewRow){.kind = ROW_VARIABLE, .var = var, .colour = colour});
}

void view_add_title(View *view, RowKind kind, const char *title) {
    vec_push(&view->rows, (ViewRow){.kind = kind, .title = names_add(&view->words, title)});
}

void view_add_marker(View *view, uint64_t time, const char *name) {
    if (view->markers.count < NAMED_MARKERS)
        vec_push(&view->markers, (Marker){time, names_add(&view->words, name)});
}

void view_free(View *view) {
    vec_free(&view->rows);
    vec_free(&view->markers);
    names_free(&view->words);
}

/* Appends the way to `target` from the folder of `base`; both are absolute and free of links. */
static void add_relative_path(Text *text, const char *target, const char *base) {
    size_t shared = 0;
    for (size_t i = 0; target[i] && target[i] == base[i]; i++)
        shared = target[i] == '/' ? i + 1 : shared;
    for (const char *c = base + shared; *c; c++)
        text_add(text, *c == '/' ? "../" : "");
    text_add(text, target + shared);
}

/* A relative path lets the pair be moved, and keeps the folder it was made in out of the file. */
static void add_paths(Text *text, const char *dump_path, const char *own_path) {
    char *dump = resolve_path(dump_path);
    char *own = resolve_path(own_path ? own_path : "-");
    if (dump && own) {
        Text path = {0};
        add_relative_path(&path, dump, own);
        mask_controls(path.at);
        mask_controls(own);
        text_printf(text, "[dumpfile] \"%s\"\n[savefile] \"%s\"\n", path.at, strrchr(own, '/') + 1);
        vec_free(&path);
    }
    free(dump);
    free(own);
}

/* The end of a path that fits, from a whole part on; the last part always stays. */
static const char *tail_of(const View *view, const char *path) {
    while (view->label_room && strlen(path) > view->label_room && strpbrk(path, "./"))
        path = strpbrk(path, "./") + 1;
    return path;
}

static size_t name_pane_pixels(const View *view, const WaveLayout *layout) {
    size_t longest = 0;
    Text name = {0};
    for (size_t i = 0; i < view->rows.count; i++) {
        text_cut(&name, 0);
        if (view->rows.at[i].kind == ROW_VARIABLE)
            layout_short_name(layout, view->rows.at[i].var, &name);
        const size_t length = strlen(tail_of(view, text_string(&name)));
        longest = length > longest ? length : longest;
    }
    vec_free(&name);
    const size_t pixels = (longest + view->value_length + 6) * PIXELS_A_CHARACTER;
    const size_t most = view->label_room ? MAX_LABEL_PIXELS : MAX_NAME_PIXELS;
    return pixels < most ? pixels : most;
}

/* Returns the pixels for a cycle, with a cycle to spare on each side. */
static double span_markers(const View *view, size_t name_pixels, uint64_t *start) {
    uint64_t first = UINT64_MAX;
    uint64_t last = 0;
    for (size_t i = 0; i < view->markers.count; i++) {
        first = view->markers.at[i].time < first ? view->markers.at[i].time : first;
        last = view->markers.at[i].time > last ? view->markers.at[i].time : last;
    }
    const uint64_t margin = view->cycle_time + (last - first) / 32;
    *start = first > margin ? first - margin : 0;
    return (double)(WINDOW_WIDTH - TREE_PIXELS - name_pixels) * (double)view->cycle_time /
           (double)(last + view->cycle_time + margin - *start);
}

static void add_position(Text *text, const View *view, size_t name_pixels) {
    const uint64_t focus = view->markers.count ? view->markers.at[0].time : 0;
    const uint64_t lead = CYCLES_BEFORE_MARKER * view->cycle_time;
    uint64_t start = focus > lead ? focus - lead : 0;
    const double pixels = view->spans_markers && view->markers.count
                              ? span_markers(view, name_pixels, &start)
                              : (double)((view->value_length + 2) * PIXELS_A_CHARACTER);
    text_printf(text, "[timestart] %" PRIu64 "\n", start);
    /* At zoom 0 GTKWave gives a unit of time 200 pixels, and each step down halves that. */
    text_printf(text, "*%.2f %" PRIu64, log2(pixels / 200 / (double)view->cycle_time), focus);
    for (size_t i = 0; i < NAMED_MARKERS; i++)
        text_printf(text, " %" PRId64,
                    i < view->markers.count ? (int64_t)view->markers.at[i].time : -1);
    text_add_char(text, '\n');
    for (size_t i = 0; i < view->markers.count; i++)
        text_printf(text, "[markername] %c%s\n", (char)('A' + i),
                    names_get(&view->words, view->markers.at[i].name));
}

/* GTKWave shows only what follows the last dot, even of a label; and many registers are called
 * `state`. */
static void add_label(Text *text, const View *view, const WaveLayout *layout, WaveVar var) {
    Text label = {0};
    layout_short_name(layout, var, &label);
    const bool is_in_scope = strchr(label.at, '.') != NULL;
    for (char *dot = label.at; (dot = strchr(dot, '.'));)
        *dot = '/';
    if (is_in_scope)
        text_printf(text, "+{%s} ", tail_of(view, label.at));
    vec_free(&label);
}

static void add_variable(Text *text, const View *view, const WaveLayout *layout,
                         const ViewRow *row) {
    const WaveShape shape = layout_shape(layout, row->var);
    const unsigned radix = shape.type == WAVE_STRING    ? 0
                           : shape.type == WAVE_INTEGER ? FLAG_DECIMAL
                           : shape.width == 1           ? FLAG_BINARY
                                                        : FLAG_HEX;
    text_printf(text, "@%x\n", radix | FLAG_RIGHT | (row->kind == ROW_PLOT ? FLAG_STEP_GRAPH : 0));
    if (row->colour != COLOUR_DEFAULT)
        text_printf(text, "[color] %d\n", (int)row->colour);
    add_label(text, view, layout, row->var);
    layout_full_name(layout, row->var, text);
    text_add_char(text, '\n');
    if (row->kind == ROW_PLOT)
        text_printf(text, "@%x\n-\n-\n-\n", (unsigned)FLAG_TALLER);
}

static void add_row(Text *text, const View *view, const WaveLayout *layout, const ViewRow *row) {
    static const unsigned flags[] = {
        [ROW_HEADING] = FLAG_BLANK,
        [ROW_FOLD] = FLAG_BLANK | FLAG_GROUP_BEGIN | FLAG_CLOSED,
        [ROW_FOLD_END] = FLAG_BLANK | FLAG_GROUP_END | FLAG_CLOSED | FLAG_COLLAPSED,
    };
    if (row->kind == ROW_VARIABLE || row->kind == ROW_PLOT)
        add_variable(text, view, layout, row);
    else
        text_printf(text, "@%x\n-%s\n", flags[row->kind],
                    tail_of(view, names_get(&view->words, row->title)));
}

void gtkw_write(const View *view, const WaveLayout *layout, const char *dump_path,
                const char *own_path, Output *output) {
    Text text = {0};
    if (dump_path)
        add_paths(&text, dump_path, own_path);
    text_printf(&text, "[size] %d %d\n[signals_width] %zu\n", WINDOW_WIDTH, WINDOW_HEIGHT,
                name_pane_pixels(view, layout));
    add_position(&text, view, name_pane_pixels(view, layout));
    for (size_t i = 0; i < view->rows.count; i++)
        add_row(&text, view, layout, &view->rows.at[i]);
    output_text(output, &text);
    vec_free(&text);
}
