/* mvlseq check: is this witness valid, and why not? */
#include "cli/command.h"
#include "report/search/check.h"

static ExitStatus execute(const Options *options, Diags *diags) {
    Job job = job_from_options(options, diags);
    Rulings rulings = {0};
    const bool ok =
        check_witnesses(&job, options->subject, &rulings) && check_report(&job, &rulings);
    const bool is_well = rulings_are_valid(&rulings);
    rulings_free(&rulings);
    job_free(&job);
    return exit_status(ok, is_well);
}

const Command check_command = {"check", "DESIGN WITNESS",
                               "say whether a witness is valid, and why not", FOR_CHECK, execute};
