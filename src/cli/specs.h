/* Reads the options that several commands share into the plain structs of src/job/. */
#ifndef CLI_SPECS_H
#define CLI_SPECS_H

#include "cli/options.h"
#include "job/job.h"
#include "job/requirements.h"
#include "search/hunt/hunt.h"

/* The options must outlive the job. */
Job job_from_options(const Options *options, Diags *diags);

Patterns option_patterns(const Options *options, OptionId id);
RequirementSpec read_requirements(const Options *options);
bool read_stages(const Options *options, Stages *stages, Diags *diags);

/* Without --shard, the whole. */
bool read_shard(const Options *options, Shard *shard, Diags *diags);

#endif
