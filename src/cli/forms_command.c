/* mvlseq forms: the canonical forms of an output, its complexities and a complete test set. */
#include "cli/command.h"
#include "report/cycle/forms.h"

static ExitStatus execute(const Options *options, Diags *diags) {
    const Patterns outputs = option_patterns(options, OPTION_OUTPUT);
    Job job = job_from_options(options, diags);
    OutputForms output = {0};
    const bool ok = output_forms_find(&job, &outputs, &output) && forms_report(&job, &output);
    output_forms_free(&output);
    job_free(&job);
    return exit_status(ok, true);
}

const Command forms_command = {
    "forms", "DESIGN", "give an output's canonical forms, complexities and a complete test set",
    FOR_FORMS, execute};
