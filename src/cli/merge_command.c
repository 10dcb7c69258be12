/* mvlseq merge: join the reports of all the shards of one job. */
#include "cli/command.h"
#include "report/search/merge.h"
#include "report/search/shards.h"

static ExitStatus execute(const Options *options, Diags *diags) {
    Job job = job_from_options(options, diags);
    json_t *whole = shards_merge(&options->operands, diags);
    const bool ok = whole && job_open_files(&job) && shard_conclude(&job, whole, "");
    const bool is_well = ok && shard_is_well(whole);
    json_decref(whole);
    job_free(&job);
    return exit_status(ok, is_well);
}

const Command merge_command = {"merge", "REPORT...", "join the JSON reports of shards", FOR_MERGE,
                               execute};
