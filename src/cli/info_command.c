/* mvlseq info: what a design holds. */
#include "cli/command.h"
#include "report/info.h"

static ExitStatus execute(const Options *options, Diags *diags) {
    Job job = job_from_options(options, diags);
    const bool ok = job_load(&job) && job_open_files(&job) &&
                    info_report(&job, option_given(options, OPTION_NAMES));
    job_free(&job);
    return exit_status(ok, true);
}

const Command info_command = {"info", "DESIGN", "show sizes, depth, clocks and signal names",
                              FOR_INFO, execute};
