#include "report/picture.h"

#include "base/child.h"
#include "base/spool.h"

#include <errno.h>
#include <string.h>

bool picture_is_wanted(const Files *files) {
    return files->outputs[FILE_DOT] || files->outputs[FILE_SVG];
}

void add_dot_string(Text *dot, const char *string) {
    text_add_char(dot, '"');
    for (const char *c = string; *c; c++) {
        if (*c == '\n')
            text_add(dot, "\\n");
        else if (*c == '&') /* Graphviz reads entities even here */
            text_add(dot, "&amp;");
        else
            text_printf(dot, "%s%c", *c == '"' || *c == '\\' ? "\\" : "", *c);
    }
    text_add_char(dot, '"');
}

const char *level_colour(Level level) {
    static const char *const colours[] = {"#dbe9f6", "#c7e9c0", "#fcbba1"};
    return colours[level];
}

/* Both streams are files, so neither side can block the other. */
static bool render(const Text *dot, FILE *source, FILE *picture, Output *output, Diags *diags) {
    if (!source || !picture || fputs(text_string(dot), source) == EOF || fseek(source, 0, SEEK_SET))
        return FAIL(diags, IN_FILE(temporary_folder()), "cannot use a temporary file here: %s",
                    strerror(errno));
    pid_t child = 0;
    const int cause = child_start((const char *[]){"dot", "-Tsvg", NULL}, fileno(source),
                                  fileno(picture), &child);
    if (cause || !child_succeeds(child)) {
        diag_error(diags, NOWHERE, "--svg: Graphviz's dot %s%s", cause ? "cannot run: " : "failed",
                   cause ? strerror(cause) : "");
        diag_hint(diags, "it is in the package graphviz; --dot works without it");
        return false;
    }
    rewind(picture);
    output_copy(output, picture);
    return output_ok(output);
}

static bool write_svg(const Text *dot, Output *output, Diags *diags) {
    FILE *source = nameless_file();
    FILE *picture = nameless_file();
    const bool ok = render(dot, source, picture, output, diags);
    if (source)
        (void)fclose(source);
    if (picture)
        (void)fclose(picture);
    return ok;
}

bool picture_write(Text *dot, const Files *files, Diags *diags) {
    if (files->outputs[FILE_DOT])
        output_text(files->outputs[FILE_DOT], dot);
    const bool ok = !files->outputs[FILE_SVG] || write_svg(dot, files->outputs[FILE_SVG], diags);
    vec_free(dot);
    return ok;
}
