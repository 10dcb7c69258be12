#include "base/console.h"

#include "base/encoding.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum {
    FILE_COLUMNS = 132
};

bool console_is_smart(FILE *stream) {
    const char *terminal = getenv("TERM");
    return isatty(fileno(stream)) && !(terminal && strcmp(terminal, "dumb") == 0);
}

size_t console_columns(void) {
    struct winsize size = {0};
    return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col : FILE_COLUMNS;
}

void add_toned(Text *text, FILE *stream, Tone tone, const char *word) {
    static const char *const codes[] = {
        [TONE_GOOD] = "32", [TONE_WARNING] = "33", [TONE_BAD] = "1;31"};
    const char *no_color = getenv("NO_COLOR");
    if (console_is_smart(stream) && !(no_color && *no_color))
        text_printf(text, "\033[%sm%s\033[0m", codes[tone], word);
    else
        text_add(text, word);
}

void add_count(Text *text, uint64_t count) {
    uint64_t unit = 1;
    while (count / unit >= 1000)
        unit *= 1000;
    text_add_number(text, count / unit);
    for (; unit > 1; unit /= 1000)
        text_printf(text, ",%03" PRIu64, count % unit / (unit / 1000));
}

bool console_print(Text *text, Diags *diags) {
    const bool ok = fputs(text_string(text), stdout) != EOF && fflush(stdout) == 0;
    if (!ok)
        diag_error(diags, IN_FILE("<stdout>"), "cannot write: %s", strerror(errno));
    vec_free(text);
    return ok;
}

/* Messages quote files and arguments, which may hold anything. */
static void add_harmless(Text *text, const char *string) {
    Text copy = {0};
    text_add(&copy, string);
    ensure_utf8(&copy);
    mask_controls(copy.at);
    text_add(text, copy.at);
    vec_free(&copy);
}

static void add_excerpt(const Diag *diag, Text *text) {
    int column = 0;
    for (char *c = diag->excerpt; *c; c++) {
        if (*c == '\t')
            *c = ' ';
        column += c < diag->excerpt + diag->column && (*c & 0xc0) != 0x80;
    }
    text_add(text, "\n    ");
    add_harmless(text, diag->excerpt);
    text_printf(text, "\n    %*s^", column, "");
}

static void describe_diag(const Diag *diag, Text *text) {
    add_harmless(text, diag->file ? diag->file : "mvlseq");
    if (diag->line)
        text_printf(text, ":%" PRIu64, diag->line);
    text_add(text, ": ");
    if (!diag->is_error)
        add_toned(text, stderr, TONE_WARNING, "warning: ");
    add_harmless(text, diag->message);
    if (diag->excerpt)
        add_excerpt(diag, text);
    if (diag->hint) {
        text_add(text, "\n  hint: ");
        add_harmless(text, diag->hint);
    }
    text_add_char(text, '\n');
}

void console_diagnose(Diags *diags) {
    Text text = {0};
    for (size_t i = 0; i < diags->list.count; i++)
        describe_diag(&diags->list.at[i], &text);
    (void)fputs(text_string(&text), stderr);
    vec_free(&text);
    diags_clear(diags);
}
