/* mvlseq why: the story, origin, path and cause of one value. */
#include "cli/command.h"
#include "report/lineage/why.h"

static ExitStatus execute(const Options *options, Diags *diags) {
    const WhySpec spec = {options->subject,
                          !option_given(options, OPTION_NO_CAUSE),
                          option_given(options, OPTION_BITS),
                          {(uint32_t)options->numbers[OPTION_DEPTH],
                           option_given(options, OPTION_DEPTH),
                           option_given(options, OPTION_JSON)}};
    Job job = job_from_options(options, diags);
    Why why = {0};
    const bool ok = why_find(&job, &spec, &why) && why_report(&job, &why);
    why_free(&why);
    job_free(&job);
    return exit_status(ok, true);
}

const Command why_command = {"why", "DESIGN SIGNAL@CYCLE",
                             "explain a value: the assignments that produced it", FOR_WHY, execute};
