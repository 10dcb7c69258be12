/* mvlseq follow: where one value goes, until it dies. */
#include "cli/command.h"
#include "report/lineage/follow.h"

static ExitStatus execute(const Options *options, Diags *diags) {
    const FollowSpec spec = {options->subject,
                             option_given(options, OPTION_BITS),
                             {(uint32_t)options->numbers[OPTION_DEPTH],
                              option_given(options, OPTION_DEPTH),
                              option_given(options, OPTION_JSON)}};
    Job job = job_from_options(options, diags);
    Following following = {0};
    const bool ok = follow_value(&job, &spec, &following) && follow_report(&job, &following);
    following_free(&following);
    job_free(&job);
    return exit_status(ok, true);
}

const Command follow_command = {"follow", "DESIGN SIGNAL@CYCLE",
                                "see where one value goes, until it dies", FOR_FOLLOW, execute};
