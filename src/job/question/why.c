#include "job/question/why.h"

#include "base/progress.h"
#include "job/saving.h"
#include "stimulus/witness.h"

#include <inttypes.h>

enum {
    CYCLES_SHOWN_AFTER = 10
};

static bool prepare(Job *job, const char *subject, Why *why) {
    Target *target = &why->target;
    why->scenario = &job->scenario;
    job->spec.policy.prefers_data = true;
    if (!job_load(job) || !target_parse(target, &job->scenario, subject, ALL_KINDS, job->diags))
        return false;
    if (target->cycle == NEVER)
        target->cycle = job->scenario.cycles - 1;
    if (target->cycle == POWER_UP)
        target->cycle = 0;
    return scenario_reach(&job->scenario, target->cycle, CYCLES_SHOWN_AFTER, job->diags) &&
           job_open_recording(job);
}

static bool read_values(Why *why, History *history, Diags *diags) {
    const SignalList *bits = &why->target.signals;
    Frame *frame = history_frame(history, why->target.cycle, diags);
    why->origins = NEW(Origin, bits->count);
    Strength weakest = STRONGEST;
    for (size_t i = 0; frame && i < bits->count; i++) {
        const Value value = frame_value(frame, signal_lit(frame->circuit, bits->at[i]));
        text_add_char(&why->levels, level_char(value_level(value)));
        why->origins[i] = policy_origin(&why->scenario->policy, value);
        if (value_strength(value) <= weakest) {
            weakest = value_strength(value);
            why->weakest = i;
        }
    }
    return frame != NULL;
}

static void show_progress(void *progress, int64_t cycles) {
    progress_update(progress, cycles);
}

static bool trace(Job *job, Why *why) {
    const Target *target = &why->target;
    History *history = scenario_history(&job->scenario, &target->signals);
    /* The way there and the way back. */
    Progress progress = progress_start(2 * (target->cycle + 1), !job->spec.is_quiet);
    history_report_to(history, show_progress, &progress);
    const bool ok =
        read_values(why, history, job->diags) &&
        path_trace(history, target->signals.at[why->weakest], target->cycle, &why->path,
                   job->diags) &&
        (!strchr(why->levels.at, 'x') ||
         x_sources_find(history, &target->signals, target->cycle, &why->x_sources, job->diags));
    progress_end(&progress);
    history_free(history);
    return ok;
}

/* What a sensor reads depends on the policy, and no set of inputs alone accounts for it. */
static bool reads_a_sensor(const Circuit *circuit, const SignalList *signals) {
    LitList roots = {0};
    for (size_t i = 0; i < signals->count; i++)
        vec_push(&roots, signal_lit(circuit, signals->at[i]));
    bool *needed = circuit_cone(circuit, &roots);
    bool does = false;
    for (size_t i = 0; i < circuit->sensors.count; i++)
        does = does || needed[lit_var(circuit->sensors.at[i].lit)];
    free(needed);
    vec_free(&roots);
    return does;
}

static bool find_cause(Job *job, bool is_wanted, Why *why) {
    const bool is_known = strpbrk(why->levels.at, "01") != NULL;
    why->has_cause =
        is_known && is_wanted && !reads_a_sensor(job->scenario.circuit, &why->target.signals);
    if (!why->has_cause)
        return (!job->files.outputs[FILE_STIMULUS] && !job->files.outputs[FILE_WITNESS]) ||
               FAIL(job->diags, NOWHERE, "there is no cause to save: %s",
                    is_known ? "none was sought" : "the value is x");
    const CauseRequest request = {&job->scenario.stimulus, job->scenario.kernel,
                                  &why->target.signals, why->target.cycle, job->spec.seconds};
    return cause_find(&request, &why->cause, job->diags);
}

/* Only a property at 1 is something that a witness can claim. A cause says nothing of constraints,
 * so where there are any, such a witness keeps all inputs. */
static bool save_witness(Job *job, const Why *why, Output *output) {
    const Circuit *circuit = job->scenario.circuit;
    const SignalId signal = why->target.signals.at[0];
    const SignalKind properties = circuit_count(circuit, SIGNAL_BAD) ? SIGNAL_BAD : SIGNAL_OUTPUT;
    const bool claims =
        strcmp(why->levels.at, "1") == 0 && signal_kind(circuit, signal) == properties;
    const Cause everything = {.quality = CAUSE_PARTIAL, .listed_from = why->target.cycle + 1};
    const Cause *cause =
        claims && circuit_count(circuit, SIGNAL_CONSTRAINT) ? &everything : &why->cause;
    char *head = claims ? string_printf("1\nb%" PRIu32 "\n", signal - circuit->first[properties])
                        : string_printf("%s\n", WITNESS_STATE_COMMENT);
    output_write(output, head, strlen(head));
    free(head);
    return cause_write_state(cause, &job->scenario.stimulus, output, job->diags) &&
           cause_write_rows(cause, &job->scenario.stimulus, why->target.cycle, output, job->diags);
}

static bool save_cause(Job *job, const Why *why) {
    Stimulus *stimulus = &job->scenario.stimulus;
    Output *rows = job->files.outputs[FILE_STIMULUS];
    Output *witness = job->files.outputs[FILE_WITNESS];
    if (rows && !witness && cause_needs_power_up(&why->cause, stimulus)) {
        diag_warn(job->diags, NOWHERE,
                  "the cause needs power-up values, which a stimulus cannot hold");
        diag_hint(job->diags, "--save-witness writes them too");
    }
    if ((rows || witness) && stimulus->grounded &&
        circuit_count(stimulus->circuit, SIGNAL_UNDRIVEN))
        diag_warn(job->diags, NOWHERE,
                  "no file can hold the guesses for undriven nets: replay with --ground");
    return (!rows ||
            cause_write_rows(&why->cause, stimulus, why->target.cycle, rows, job->diags)) &&
           (!witness || save_witness(job, why, witness));
}

/* The waveform has the signals of the path, in its order, and then those of the target. */
static bool record_path(Job *job, const Why *why) {
    SignalList signals = {0};
    for (size_t i = 0; i < why->path.count; i++)
        if (why->path.at[i].signal != CONSTANT_SOURCE)
            vec_push(&signals, why->path.at[i].signal);
    for (size_t i = 0; i < why->target.signals.count; i++)
        vec_push(&signals, why->target.signals.at[i]);
    const Cycle birth = why->origins[why->weakest].birth;
    const Mark marks[] = {{why->target.cycle, "asked"}, {birth == POWER_UP ? 0 : birth, "born"}};
    recording_focus(&job->recording, job->scenario.circuit, &signals);
    vec_free(&signals);
    return job_replay(job, marks, COUNT_OF(marks));
}

static bool record_story(Job *job, const Why *why) {
    if (!job->files.outputs[FILE_FST] && !job->files.outputs[FILE_VCD])
        return true;
    SignalList signals = {0};
    for (size_t i = 0; i < why->target.signals.count; i++)
        vec_push(&signals, why->target.signals.at[i]);
    const Mark marks[] = {
        {why->target.cycle, "asked"},
        {telling_list_signals(&why->telling, job->scenario.circuit, &signals), "start"}};
    recording_focus(&job->recording, job->scenario.circuit, &signals);
    vec_free(&signals);
    return job_replay(job, marks, COUNT_OF(marks));
}

/* The path and the cause cost several runs, which the text of a story can do without. */
bool why_find(Job *job, const WhySpec *spec, Why *why) {
    if (!prepare(job, spec->subject, why))
        return false;
    Output *const *outputs = job->files.outputs;
    const bool has_source = why->target.slice.variable != NULL;
    if ((has_source || !reads_a_sensor(job->scenario.circuit, &why->target.signals)) &&
        !telling_make(job, &why->target, &spec->story, &why->telling))
        return false;
    why->tells_bits = spec->wants_bits || !has_source;
    if ((why->tells_bits || outputs[FILE_JSON] || outputs[FILE_STIMULUS] ||
         outputs[FILE_WITNESS]) &&
        !(trace(job, why) && find_cause(job, spec->wants_cause, why) && save_cause(job, why)))
        return false;
    return has_source ? record_story(job, why) : record_path(job, why);
}

void why_free(Why *why) {
    telling_free(&why->telling);
    target_free(&why->target);
    vec_free(&why->levels);
    free(why->origins);
    vec_free(&why->path);
    vec_free(&why->x_sources);
    vec_free(&why->cause.facts);
}
