#include "report/search/hunt.h"

#include "report/cause.h"
#include "report/command_line.h"
#include "report/junit.h"
#include "report/run/checks.h"
#include "report/search/shards.h"
#include "report/words.h"

#include <inttypes.h>

static void add_work(Text *text, const Scenario *scenario, const HuntRequest *request) {
    text_printf(text, "--cycles %" PRId64, request->search.cycles);
    add_limits(text, scenario);
}

/* A random hit takes just its batch: the last shard of as many as reach it. */
static json_t *reproducing_command(const Scenario *scenario, const HuntRequest *request,
                                   const Failure *hit) {
    const uint64_t batches = hit->run / BIT_LANES + 1;
    const Shard shard = hit->stage == STAGE_RANDOM ? (Shard){batches - 1, batches} : request->shard;
    Text work = {0};
    Text command = {0};
    if (hit->stage == STAGE_RANDOM)
        text_printf(&work, "--cycles %" PRId64 " --runs %" PRIu64, hit->cycles,
                    batches * BIT_LANES);
    else
        add_work(&work, scenario, request);
    if (shard.count > 1)
        text_printf(&work, " --shard %" PRIu64 "/%" PRIu64, shard.index + 1, shard.count);
    add_hunt_command(&command, scenario, work.at);
    vec_free(&work);
    return json_text(&command);
}

static json_t *goal_json(const Scenario *scenario, const Hunting *hunting, uint32_t goal) {
    const Circuit *circuit = scenario->circuit;
    const HuntOutcome *outcome = &hunting->outcomes[goal];
    const Failure *hit = &hunting->hunt.hits[goal];
    json_t *item = json_pack("{s:s, s:s, s:o, s:b}", "name",
                             signal_name(circuit, circuit_signal(circuit, SIGNAL_BAD, goal)),
                             "status", outcome->cycle == NEVER ? "pass" : "fail", "cycle",
                             json_cycle(outcome->cycle), "searched", outcome->is_searched);
    check_put_json(item, circuit, circuit_signal(circuit, SIGNAL_BAD, goal));
    if (outcome->cycle == NEVER)
        return item;
    json_put_origin(item, circuit, &outcome->origin);
    json_put(item, "found_by", json_string(stage_name(hit->stage)));
    json_put(item, "run",
             hit->stage == STAGE_RANDOM ? json_integer((json_int_t)hit->run) : json_null());
    json_put(item, "reproduce", reproducing_command(scenario, &hunting->request, hit));
    if (goal == hunting->explained)
        json_put(item, "cause", cause_json(&hunting->cause, circuit));
    return item;
}

static json_t *hunt_json(const Scenario *scenario, const Hunting *hunting) {
    const Circuit *circuit = scenario->circuit;
    const Hunt *hunt = &hunting->hunt;
    Text work = {0};
    add_work(&work, scenario, &hunting->request);
    json_t *json = shard_report("hunt", scenario, hunting->request.shard,
                                hunting->request.search.cycles, work.at);
    vec_free(&work);
    json_object_update_new(
        json, json_pack("{s:b, s:I, s:I, s:I, s:I, s:I, s:[]}", "complete", !hunt->was_cut_short,
                        "runs", (json_int_t)hunt->runs, "patterns", (json_int_t)hunt->patterns,
                        "walked", (json_int_t)hunt->walked, "checked_cycles",
                        (json_int_t)(circuit->sensors.count ? 0 : hunt->checked), "reached_states",
                        (json_int_t)hunt->reached, "assertions"));
    for (uint32_t goal = 0; goal < circuit_count(circuit, SIGNAL_BAD); goal++)
        json_array_append_new(json_object_get(json, "assertions"),
                              goal_json(scenario, hunting, goal));
    return json;
}

/* Why a goal that did not fail has not passed either, or NULL. */
static const char *reason_to_skip(const Hunting *hunting, const HuntOutcome *outcome) {
    const Hunt *hunt = &hunting->hunt;
    if (!outcome->is_searched)
        return "not searched: it reads x or origins";
    if (hunt->runs && !hunt->patterns)
        return "every random run broke a constraint at once";
    return hunt->patterns || hunt->walked || hunt->checked ? NULL
                                                           : "nothing was searched in the time";
}

static void write_junit(const Circuit *circuit, const Hunting *hunting, const json_t *goals,
                        Output *output) {
    Suite suite = {.name = circuit->name};
    for (uint32_t goal = 0; goal < circuit_count(circuit, SIGNAL_BAD); goal++) {
        const HuntOutcome *outcome = &hunting->outcomes[goal];
        const json_t *item = json_array_get(goals, goal);
        const char *skip = reason_to_skip(hunting, outcome);
        Text message = {0};
        if (outcome->cycle != NEVER) {
            text_printf(&message, "fails in cycle %" PRId64 ", from ", outcome->cycle);
            origin_describe(circuit, outcome->origin, &message);
            check_describe(circuit, circuit_signal(circuit, SIGNAL_BAD, goal), ", at ", "",
                           &message);
        }
        suite_add(&suite, json_text_at(item, "name"),
                  message.count ? CASE_FAILED
                  : skip        ? CASE_SKIPPED
                                : CASE_PASSED,
                  message.count ? message.at : skip, json_text_at(item, "reproduce"));
        vec_free(&message);
    }
    suite_write(&suite, output);
}

static void describe_first(const Job *job, const Hunting *hunting, Text *text) {
    const char *witness = job->spec.files.paths[FILE_WITNESS];
    const Circuit *circuit = job->scenario.circuit;
    char *position =
        check_name_to_ask(circuit, circuit_signal(circuit, SIGNAL_BAD, hunting->explained));
    cause_describe(&hunting->cause, circuit, text);
    add_label(text, "next");
    if (witness)
        add_why_command(text, &job->scenario, position, hunting->outcomes[hunting->explained].cycle,
                        witness);
    text_add(text, witness ? "\n" : "--save-witness FILE keeps the run, and --fst FILE shows it\n");
    free(position);
}

bool hunt_report(const Job *job, const Hunting *hunting) {
    json_t *json = hunt_json(&job->scenario, hunting);
    Text details = {0};
    if (job->files.outputs[FILE_JUNIT])
        write_junit(job->scenario.circuit, hunting, json_object_get(json, "assertions"),
                    job->files.outputs[FILE_JUNIT]);
    if (hunting->explained != NO_SIGNAL)
        describe_first(job, hunting, &details);
    const bool ok = shard_conclude(job, json, text_string(&details));
    vec_free(&details);
    json_decref(json);
    return ok;
}
