#include "cli/many_seeds.h"

#include "report/search/seeds.h"
#include "report/search/shards.h"

static bool check_options(const Options *options, Shard shard, Diags *diags) {
    static const OptionId of_one_run[] = {
        OPTION_FST,   OPTION_VCD,           OPTION_GTKW,         OPTION_CSV,   OPTION_VECTORS,
        OPTION_JUNIT, OPTION_SAVE_STIMULUS, OPTION_SAVE_WITNESS, OPTION_DOT,   OPTION_SVG,
        OPTION_RANK,  OPTION_FLOW,          OPTION_SEARCH,       OPTION_TARGET};
    const uint64_t seeds = options->numbers[OPTION_SEEDS];
    if (!option_given(options, OPTION_SEEDS))
        return FAIL(diags, NOWHERE, "--shard splits seeds here: add --seeds N");
    if (seeds < shard.count)
        return FAIL(diags, NOWHERE, "--shard: there are fewer seeds than shards");
    if (options->numbers[OPTION_SEED] + seeds - 1 > INT64_MAX)
        return FAIL(diags, NOWHERE, "--seeds goes past the largest seed");
    return options_refuse(options, of_one_run, COUNT_OF(of_one_run), "with --seeds", diags);
}

ExitStatus execute_many_seeds(const Command *command, const Options *options, Diags *diags) {
    SeedsSpec spec = {options->numbers[OPTION_SEEDS], .judges_init = command->bit == FOR_INIT,
                      .required = read_requirements(options)};
    if (!read_shard(options, &spec.shard, diags) || !check_options(options, spec.shard, diags))
        return EXIT_TROUBLE;
    Job job = job_from_options(options, diags);
    SeedsReport report = {&spec, NULL};
    const bool ok =
        seeds_run(&job, &spec, seeds_report_add, &report) && shard_conclude(&job, report.json, "");
    const bool is_well = ok && shard_is_well(report.json);
    json_decref(report.json);
    job_free(&job);
    return exit_status(ok, is_well);
}
