/* mvlseq init: does the design come out of reset clean, and if not, what should be fixed? */
#include "cli/command.h"
#include "cli/many_seeds.h"
#include "report/init/init.h"
#include "report/init/sequence.h"

static ExitStatus find_sequence(const Options *options, Diags *diags) {
    static const OptionId of_a_run[] = {OPTION_CYCLES, OPTION_STIMULUS, OPTION_WITNESS,
                                        OPTION_GROUND, OPTION_CSV,      OPTION_REQUIRE_KNOWN};
    if (!options_refuse(options, of_a_run, COUNT_OF(of_a_run), "with --search", diags))
        return EXIT_TROUBLE;
    const SequenceSpec spec = {option_patterns(options, OPTION_TARGET),
                               !option_given(options, OPTION_NO_SAT)};
    const RequirementSpec required = read_requirements(options);
    Job job = job_from_options(options, diags);
    SequenceSearch search = {.spec = &spec};
    const bool ok = sequence_find(&job, &search) && sequence_report(&job, &search);
    const bool is_well = !search.result.unknown.count &&
                         (!required.whole || search.result.sequence.length <= required.whole_by);
    sequence_search_free(&search);
    job_free(&job);
    return exit_status(ok, is_well);
}

static ExitStatus execute(const Options *options, Diags *diags) {
    static const OptionId for_search[] = {OPTION_TARGET, OPTION_NO_SAT};
    if (wants_many_seeds(options))
        return execute_many_seeds(&init_command, options, diags);
    if (option_given(options, OPTION_SEARCH))
        return find_sequence(options, diags);
    if (!options_refuse(options, for_search, COUNT_OF(for_search), "without --search", diags))
        return EXIT_TROUBLE;
    const RequirementSpec required = read_requirements(options);
    Job job = job_from_options(options, diags);
    InitReport report = {0};
    const bool ok = init_examine(&job, &required, &report) && init_report(&job, &report);
    const bool is_well = requirements_are_met(&report.requirements);
    init_report_free(&report);
    job_free(&job);
    return exit_status(ok, is_well);
}

const Command init_command = {"init", "DESIGN",
                              "report on initialisation, or find the shortest sequence for it",
                              FOR_INIT, execute};
