#include "report/conclude.h"

#include "report/command_line.h"
#include "report/words.h"

void report_json(const Job *job, json_t *json) {
    if (job->files.outputs[FILE_JSON])
        json_write(json, job->files.outputs[FILE_JSON]);
    else
        json_decref(json);
}

static void describe_files(const Files *files, Text *text) {
    const char *const *paths = files->spec->paths;
    size_t count = 0;
    for (FileKind kind = 0; kind < FILE_KINDS; kind++) {
        if (!files->outputs[kind])
            continue;
        if (count++)
            text_add(text, ", ");
        else
            add_label(text, "wrote");
        add_shell_word(text, paths[kind]);
    }
    text_add(text, count ? "\n" : "");
    if (!files->outputs[FILE_GTKW])
        return;
    add_label(text, "view with");
    add_viewer_command(text, paths[paths[FILE_FST] ? FILE_FST : FILE_VCD], paths[FILE_GTKW]);
    text_add_char(text, '\n');
}

bool report_conclude_bare(const Job *job, Text *text) {
    const bool ok = files_publish(&job->files, job->spec.is_quiet ? NULL : text, job->diags);
    vec_free(text);
    return ok;
}

bool report_conclude(const Job *job, Text *text) {
    describe_files(&job->files, text);
    return report_conclude_bare(job, text);
}
