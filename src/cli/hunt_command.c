/* mvlseq hunt: search many runs for a failing assertion. */
#include "cli/command.h"
#include "report/search/hunt.h"

#include <sched.h>

enum {
    USUAL_CYCLES = 1000
};

/* Those that a batch system left to this job, and not all that the machine has. */
static unsigned count_cores(void) {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (unsigned)CPU_COUNT(&cores) : 1;
}

static bool read_request(const Options *options, HuntRequest *request, Diags *diags) {
    if (!read_stages(options, &request->search.stages, diags) ||
        !read_shard(options, &request->shard, diags))
        return false;
    if (request->search.stages & STAGE(STAGE_PRINTED))
        return FAIL(diags, NOWHERE, "--stage printed is for equiv");
    request->batches = (options->numbers[OPTION_RUNS] + BIT_LANES - 1) / BIT_LANES;
    if (request->batches && !(request->search.stages &= STAGE(STAGE_RANDOM)))
        return FAIL(diags, NOWHERE, "--runs counts random runs, which --stage leaves out");
    request->search.cycles = option_given(options, OPTION_CYCLES)
                                 ? (Cycle)options->numbers[OPTION_CYCLES]
                                 : USUAL_CYCLES;
    request->threads = option_given(options, OPTION_THREADS)
                           ? (unsigned)options->numbers[OPTION_THREADS]
                           : count_cores();
    request->width = (VectorWidth)options->numbers[OPTION_VECTOR_WIDTH];
    return true;
}

static ExitStatus execute(const Options *options, Diags *diags) {
    Hunting hunting = {0};
    if (!read_request(options, &hunting.request, diags))
        return EXIT_TROUBLE;
    Job job = job_from_options(options, diags);
    const bool ok = hunt_design(&job, option_given(options, OPTION_TIMEOUT), &hunting) &&
                    hunt_report(&job, &hunting);
    hunting_free(&hunting);
    job_free(&job);
    return exit_status(ok, hunting.explained == NO_SIGNAL);
}

const Command hunt_command = {"hunt", "DESIGN", "search many runs for a failing assertion",
                              FOR_HUNT, execute};
