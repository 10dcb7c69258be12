#include "job/recording.h"

#include "base/console.h"
#include "circuit/select.h"
#include "circuit/source/signals.h"
#include "job/given_inputs.h"

/* An inout's name belongs to its output, so that takes the place of the input. */
static void show_inouts_as_outputs(const Circuit *circuit, const SignalList *signals) {
    SignalId *inouts = circuit_inouts(circuit);
    for (size_t i = 0; i < signals->count; i++)
        if (inout_output(circuit, inouts, signals->at[i]) != NO_SIGNAL)
            signals->at[i] = inouts[signals->at[i]];
    free(inouts);
}

/* Of two signals with one name, a waveform numbers the later. */
static void put_inout_inputs_last(const Circuit *circuit, const SignalList *signals) {
    SignalId *inouts = circuit_inouts(circuit);
    SignalList inputs = {0};
    size_t kept = 0;
    for (size_t i = 0; i < signals->count; i++) {
        if (inout_output(circuit, inouts, signals->at[i]) == NO_SIGNAL)
            signals->at[kept++] = signals->at[i];
        else
            vec_push(&inputs, signals->at[i]);
    }
    for (size_t i = 0; i < inputs.count; i++)
        signals->at[kept + i] = inputs.at[i];
    vec_free(&inputs);
    free(inouts);
}

static bool choose_watched(SignalList *watched, const Scenario *scenario, Diags *diags) {
    const Circuit *circuit = scenario->circuit;
    const WaveSpec *spec = &scenario->spec->waves;
    if (!spec->watch.list.count)
        circuit_list_faces(circuit,
                           KIND(SIGNAL_INPUT) | KIND(SIGNAL_LATCH) | KIND(SIGNAL_OUTPUT) |
                               KIND(SIGNAL_BAD) | KIND(SIGNAL_CONSTRAINT) | KIND(SIGNAL_COVER),
                           watched);
    show_inouts_as_outputs(circuit, watched);
    /* A signal must be written to have a row beside it. */
    const bool ok = scenario_select(scenario, &spec->watch, ALL_KINDS, watched, diags) &&
                    scenario_select(scenario, &spec->provenance, ALL_KINDS, watched, diags);
    put_inout_inputs_last(circuit, watched);
    drop_twins(circuit, watched);
    return ok;
}

static bool choose_provenance(WaveRequest *request, const Scenario *scenario, Diags *diags) {
    const Circuit *circuit = scenario->circuit;
    const WaveSpec *spec = &scenario->spec->waves;
    const bool is_chosen = spec->provenance.list.count > 0;
    request->with_ages = spec->with_ages;
    request->chose_provenance = is_chosen;
    if (spec->no_provenance)
        return (!is_chosen && !request->with_ages) ||
               FAIL(diags, NOWHERE, "--no-provenance contradicts %s",
                    is_chosen ? "--provenance" : "--age");
    if (!is_chosen)
        circuit_list(circuit,
                     KIND(SIGNAL_LATCH) | KIND(SIGNAL_OUTPUT) | KIND(SIGNAL_BAD) |
                         KIND(SIGNAL_WIRE),
                     &request->with_provenance);
    return scenario_select(scenario, &spec->provenance, ALL_KINDS, &request->with_provenance,
                           diags);
}

/* A clock that is no input is known from the design's latches, or from a dump. */
static bool is_outside_clock(const Scenario *scenario, const char *name) {
    const Circuit *circuit = scenario->circuit;
    bool is_known = scenario->file.is_dump;
    for (size_t i = 0; i < circuit->clocks.count; i++)
        is_known =
            is_known || strcmp(names_get(&circuit->names, circuit->clocks.at[i].name), name) == 0;
    return is_known;
}

static void choose_own_clock(WaveRequest *request, const Circuit *circuit) {
    const Clock *clock = source_clock(circuit);
    const SignalId input = clock ? lit_var(clock->lit) - 1 : NO_SIGNAL;
    if (input >= circuit_count(circuit, SIGNAL_INPUT))
        return;
    request->clock = input;
    request->clock_name = signal_name(circuit, input);
}

static bool choose_clock(WaveRequest *request, const Scenario *scenario, Diags *diags) {
    const Circuit *circuit = scenario->circuit;
    const char *name = scenario->spec->run.clock;
    request->clock = NO_SIGNAL;
    request->clock_falls = clock_edge(scenario) == TRIGGER_FALLING;
    if (!name)
        choose_own_clock(request, circuit);
    if (!name)
        return true;
    Diags ignored = {0};
    const bool is_outside = is_outside_clock(scenario, name);
    const bool is_input = select_one(circuit, name, KIND(SIGNAL_INPUT), "--clock", &request->clock,
                                     is_outside ? &ignored : diags);
    diags_clear(&ignored);
    if (!is_input && !is_outside)
        return false;
    request->clock_name = is_input ? signal_name(circuit, request->clock) : name;
    bool *is_read = circuit_reads(circuit);
    if (circuit->follows_clocks) {
        diag_warn(diags, NOWHERE,
                  "--clock has no effect, as the design follows its clocks as they are");
        request->clock = NO_SIGNAL;
        request->clock_name = NULL;
    } else if (is_input && is_read[1 + request->clock]) {
        diag_warn(diags, NOWHERE,
                  "--clock: logic reads '%s', and gets it from the stimulus, not as it is drawn",
                  request->clock_name);
    }
    free(is_read);
    console_diagnose(diags);
    return true;
}

bool recording_choose(Recording *recording, Scenario *scenario, Diags *diags) {
    WaveRequest *request = &recording->request;
    const char *const *paths = scenario->spec->files.paths;
    recording->spec = &scenario->spec->waves;
    request->cycles = scenario->cycles;
    if (paths[FILE_GTKW] && !paths[FILE_FST] && !paths[FILE_VCD])
        return FAIL(diags, NOWHERE, "--gtkw needs a waveform to show: add --fst or --vcd");
    request->shows_design = scenario->circuit->source && !recording->spec->watch.list.count;
    if (!choose_watched(&request->signals, scenario, diags) ||
        !choose_provenance(request, scenario, diags) || !choose_clock(request, scenario, diags))
        return false;
    if (paths[FILE_FST] || paths[FILE_VCD])
        wave_list_lits(scenario->circuit, request, &scenario->kept);
    return true;
}

void recording_focus(Recording *recording, const Circuit *circuit, const SignalList *signals) {
    WaveRequest *request = &recording->request;
    SignalList focus = {0};
    for (size_t i = 0; i < signals->count; i++)
        vec_push(&focus, signals->at[i]);
    show_inouts_as_outputs(circuit, &focus);
    for (size_t i = 0; recording->spec->watch.list.count && i < request->signals.count; i++)
        vec_push(&focus, request->signals.at[i]);
    drop_twins(circuit, &focus);
    vec_free(&request->signals);
    request->signals = focus;
    request->keeps_order = true;
    request->shows_design = false;
}

bool recording_start_waves(Recording *recording, const Circuit *circuit, const Files *files,
                           Trackers *trackers) {
    Output *fst = files->outputs[FILE_FST];
    Output *vcd = files->outputs[FILE_VCD];
    if (!fst && !vcd)
        return true;
    recording->plan = wave_plan_make(circuit, &recording->request);
    recording->dump = dump_new(&recording->plan);
    vec_push(trackers, dump_tracker(recording->dump));
    return (!fst || dump_add_file(recording->dump, &fst_format, fst, PACKAGE_STRING)) &&
           (!vcd || dump_add_file(recording->dump, &vcd_format, vcd, PACKAGE_STRING));
}

void recording_start_traces(Recording *recording, const Files *files, Trackers *trackers) {
    static const FileKind trace_files[TRACE_KINDS] = {
        [TRACE_VECTORS] = FILE_VECTORS, [TRACE_CSV] = FILE_CSV, [TRACE_STIMULUS] = FILE_STIMULUS};
    for (unsigned kind = 0; kind < TRACE_KINDS; kind++) {
        Output *output = files->outputs[trace_files[kind]];
        if (output)
            vec_push(trackers, trace_start(&recording->traces[kind], kind,
                                           &recording->request.signals, output));
    }
}

void recording_mark(Recording *recording, Mark mark) {
    View *view = &recording->plan.view;
    view_add_marker(view, (uint64_t)mark.cycle * view->cycle_time, mark.name);
}

static void end_trackers(Recording *recording) {
    for (unsigned kind = 0; kind < TRACE_KINDS; kind++)
        trace_finish(&recording->traces[kind]);
    dump_finish(recording->dump);
    recording->dump = NULL;
}

static const char *path_unless_stdout(const Files *files, FileKind kind) {
    return output_is_stdout(files->outputs[kind]) ? NULL : files->spec->paths[kind];
}

void recording_finish(Recording *recording, const Files *files) {
    end_trackers(recording);
    const FileKind dump = files->outputs[FILE_FST] ? FILE_FST : FILE_VCD;
    if (files->outputs[FILE_GTKW])
        gtkw_write(&recording->plan.view, recording->plan.layout, path_unless_stdout(files, dump),
                   path_unless_stdout(files, FILE_GTKW), files->outputs[FILE_GTKW]);
}

bool recording_replay(Recording *recording, Scenario *scenario, const Files *files,
                      const Mark *marks, size_t mark_count, Diags *diags) {
    Trackers trackers = {0};
    bool ok = recording_start_waves(recording, scenario->circuit, files, &trackers);
    if (!trackers.count)
        return ok;
    scenario->kept.count = 0;
    wave_list_lits(scenario->circuit, &recording->request, &scenario->kept);
    Run *run = scenario_run(scenario, &recording->request.signals);
    while (ok && run->cycle < scenario->cycles)
        ok = track_cycle(run, &trackers, diags);
    for (size_t i = 0; i < mark_count; i++)
        recording_mark(recording, marks[i]);
    recording_finish(recording, files);
    run_free(run);
    vec_free(&trackers);
    return ok;
}

void recording_free(Recording *recording) {
    end_trackers(recording);
    wave_plan_free(&recording->plan);
    vec_free(&recording->request.gauges);
    vec_free(&recording->request.signals);
    vec_free(&recording->request.with_provenance);
}
