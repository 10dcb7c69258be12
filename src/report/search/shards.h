/* Reports of work that can be split: those of hunt, and of run and init over many seeds.
 *
 * Folding two of them is associative and commutative. A command folds its own seeds that way, and
 * takes its text and exit status from the JSON, so merged shards give just what one job does. */
#ifndef REPORT_SEARCH_SHARDS_H
#define REPORT_SEARCH_SHARDS_H

#include "cli/command.h"
#include "job/files.h"
#include "job/scenario.h"
#include "report/json.h"
#include "search/hunt/hunt.h"

/* Reads --shard K/N. Without it, the whole. */
bool shard_parse(const Options *options, Shard *shard, Diags *diags);

/* A report that says what it is a part of. `work` is the options that set the amount. */
json_t *shard_report(const char *command, const Scenario *scenario, Shard shard, const char *work);

/* The reports are of the same work. */
void shard_fold(json_t *into, const json_t *other);

/* Whether the report has what folding and describing need. */
bool shard_is_well_formed(const json_t *report);

void shard_describe(const json_t *report, Text *text);

/* Writes --json and the text, which it frees, and gives the exit status. */
ExitStatus shard_conclude(json_t *report, Text *text, const Files *files, const Options *options,
                          Diags *diags);

/* `run` or `init` with --seeds. */
ExitStatus run_seeds(const Command *command, const Options *options, Diags *diags);

/* Each gives 0 or "" for a key that is missing or null. */
static inline json_int_t json_number_at(const json_t *object, const char *key) {
    return json_integer_value(json_object_get(object, key));
}

static inline const char *json_text_at(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

#endif
