#include "base/progress.h"

#include "base/clock.h"
#include "base/console.h"

enum {
    BAR_WIDTH = 24
};

static const double look_seconds = 0.02;
static const double first_bar_seconds = 0.5;
static const double bar_seconds = 0.2;
static const double log_seconds = 30;

Progress progress_start(int64_t total, bool enabled) {
    const bool on_terminal = console_is_smart(stderr);
    return (Progress){.on_terminal = on_terminal,
                      .total = total,
                      .next_look = enabled ? 1 : INT64_MAX,
                      .started = clock_seconds(),
                      .due = on_terminal ? first_bar_seconds : log_seconds};
}

static void add_duration(Text *line, double seconds) {
    if (seconds < 100)
        text_printf(line, "%.0f s", seconds);
    else if (seconds < 6000)
        text_printf(line, "%.0f min", seconds / 60);
    else
        text_printf(line, "%.1f h", seconds / 3600);
}

static void draw(const Progress *progress, int64_t done, double elapsed) {
    const double share = done < progress->total ? (double)done / (double)progress->total : 0.99;
    Text line = {0};
    text_add(&line, progress->on_terminal ? "\r[" : "mvlseq: ");
    for (int i = 0; progress->on_terminal && i < BAR_WIDTH; i++)
        text_add_char(&line, i < (int)(share * BAR_WIDTH) ? '#' : '.');
    text_printf(&line, "%s%d%%, ", progress->on_terminal ? "] " : "", (int)(100 * share));
    add_count(&line, (uint64_t)done);
    text_add(&line, " cycles simulated, ");
    add_duration(&line, elapsed / share - elapsed);
    text_add(&line, progress->on_terminal ? " left\033[K" : " left\n");
    (void)fputs(line.at, stderr);
    vec_free(&line);
}

void progress_look(Progress *progress, int64_t done) {
    const double elapsed = clock_seconds() - progress->started;
    const double share = elapsed > look_seconds ? look_seconds / elapsed : 1;
    progress->next_look = done + 1 + (int64_t)((double)done * share);
    if (elapsed < progress->due)
        return;
    progress->due = elapsed + (progress->on_terminal ? bar_seconds : log_seconds);
    progress->is_drawn = progress->on_terminal;
    draw(progress, done, elapsed);
}

void progress_end(const Progress *progress) {
    if (progress->is_drawn)
        (void)fputs("\r\033[K", stderr);
}
