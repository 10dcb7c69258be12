/* Reports of work that can be split: those of hunt, and of run and init over many seeds.
 *
 * Folding two of them is associative and commutative. A command folds its own seeds that way, and
 * takes its text and exit status from the JSON, so merged shards give just what one job does. */
#ifndef REPORT_SEARCH_SHARDS_H
#define REPORT_SEARCH_SHARDS_H

#include "job/job.h"
#include "report/json.h"
#include "search/hunt/hunt.h"

/* A report that says what it is a part of. `work` is the options that set the amount. */
json_t *shard_report(const char *command, const Scenario *scenario, Shard shard, Cycle cycles,
                     const char *work);

/* The reports are of the same work. */
void shard_fold(json_t *into, const json_t *other);

/* Whether the report has what folding and describing need. */
bool shard_is_well_formed(const json_t *report);

/* Whether nothing failed. */
bool shard_is_well(const json_t *report);

/* As report_conclude, for its JSON and its text, with `details` after that. */
bool shard_conclude(const Job *job, json_t *report, const char *details);

#endif
