/* mvlseq run: simulate, write what was asked for, and summarise. */
#include "cli/command.h"
#include "cli/many_seeds.h"
#include "job/question/run.h"
#include "report/run/run.h"

static ExitStatus execute(const Options *options, Diags *diags) {
    if (wants_many_seeds(options))
        return execute_many_seeds(&run_command, options, diags);
    Job job = job_from_options(options, diags);
    Findings findings = {0};
    const bool ok = run_design(&job, &findings) && run_report(&job, &findings);
    const bool is_well = ok && findings_are_well(&findings);
    findings_free(&findings);
    job_free(&job);
    return exit_status(ok, is_well);
}

const Command run_command = {
    "run", "DESIGN", "simulate, write waveforms, and summarise initialisation and assertions",
    FOR_RUN, execute};
