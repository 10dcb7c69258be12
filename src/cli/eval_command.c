/* mvlseq eval: one evaluation on signed integers. */
#include "cli/command.h"
#include "report/cycle/eval.h"

static ExitStatus execute(const Options *options, Diags *diags) {
    const Patterns outputs = option_patterns(options, OPTION_OUTPUT);
    const Spelling values = {option_spec(OPTION_VALUES)->name, option_text(options, OPTION_VALUES)};
    const EvalStyle style = {(Strength)options->numbers[OPTION_THRESHOLD],
                             option_given(options, OPTION_THRESHOLD),
                             option_given(options, OPTION_EXPLAIN)};
    Job job = job_from_options(options, diags);
    Valuation valuation = {0};
    const bool ok =
        eval_design(&job, &outputs, values, &valuation) && eval_report(&job, &valuation, &style);
    valuation_free(&valuation);
    job_free(&job);
    return exit_status(ok, true);
}

const Command eval_command = {"eval", "DESIGN", "evaluate one cycle on signed integers", FOR_EVAL,
                              execute};
