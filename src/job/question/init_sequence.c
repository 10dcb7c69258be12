#include "job/question/init_sequence.h"

/* The waveform goes on for one more cycle, to show the state that was reached. */
static bool record(Job *job, const Sequence *sequence) {
    Scenario *scenario = &job->scenario;
    const Cycle length = sequence->length;
    Output *rows = job->files.outputs[FILE_STIMULUS];
    const Mark mark = {length, "end"};
    stimulus_free(&scenario->stimulus);
    scenario->cycles = length + 1;
    return sequence_stimulus(sequence, scenario->circuit, &scenario->stimulus, job->diags) &&
           (!rows || trace_write_inputs(&scenario->stimulus, 0, length, rows, job->diags)) &&
           job_replay(job, &mark, 1);
}

bool sequence_find(Job *job, SequenceSearch *search) {
    if (!job_load(job))
        return false;
    const Circuit *circuit = job->scenario.circuit;
    if (!search->spec->targets.list.count)
        circuit_list(circuit, KIND(SIGNAL_LATCH), &search->targets);
    if (!select_patterns(circuit, &search->spec->targets, KIND(SIGNAL_LATCH), &search->targets,
                         job->diags) ||
        !job_open_recording(job))
        return false;
    const InitRequest request = {&job->scenario.stimulus, &search->targets, job_deadline(job),
                                 search->spec->uses_sat};
    return initialise(&request, &search->result, job->diags) &&
           record(job, &search->result.sequence);
}

void sequence_search_free(SequenceSearch *search) {
    init_result_free(&search->result);
    vec_free(&search->targets);
}
