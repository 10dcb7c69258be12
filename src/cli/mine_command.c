/* mvlseq mine: candidate assertions. */
#include "cli/command.h"
#include "report/search/mine.h"

static ExitStatus execute(const Options *options, Diags *diags) {
    const bool uses_sat = !option_given(options, OPTION_NO_SAT);
    Job job = job_from_options(options, diags);
    MineResult result = {0};
    const bool ok = mine_design(&job, uses_sat, &result) && mine_report(&job, &result);
    mine_result_free(&result);
    job_free(&job);
    return exit_status(ok, true);
}

const Command mine_command = {"mine", "DESIGN",
                              "propose assertions from random runs, and prove what it can",
                              FOR_MINE, execute};
