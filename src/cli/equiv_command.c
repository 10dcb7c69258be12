/* mvlseq equiv: tell two designs apart, or prove them equivalent. */
#include "cli/command.h"
#include "report/search/equiv.h"

static ExitStatus execute(const Options *options, Diags *diags) {
    EquivSpec spec = {.by_position = option_given(options, OPTION_BY_POSITION),
                      .wants_quality = option_given(options, OPTION_QUALITY)};
    if (!read_stages(options, &spec.stages, diags))
        return EXIT_TROUBLE;
    Job job = job_from_options(options, diags);
    Comparison comparison = {0};
    const bool ok = compare_designs(&job, &spec, &comparison) && equiv_report(&job, &comparison);
    const bool is_well =
        !comparison.result.trail.cycles &&
        (comparison.result.proof.is_proved || !option_given(options, OPTION_REQUIRE_PROOF));
    comparison_free(&comparison);
    job_free(&job);
    return exit_status(ok, is_well);
}

const Command equiv_command = {"equiv", "A B", "tell two designs apart, or prove them equivalent",
                               FOR_EQUIV, execute};
