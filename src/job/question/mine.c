#include "job/question/mine.h"

#include "base/match.h"
#include "circuit/select.h"

enum {
    USUAL_CYCLES = 500
};

/* An assertion can name only one of the signals that share a name, none with a blank in it, and
 * none that has the name of a bus. */
static void keep_nameable(const Circuit *circuit, SignalList *signals) {
    uint32_t *lits =
        NEW(uint32_t, names_count(&circuit->names)); /* 1 + the one literal, or NO_LIT */
    for (SignalId s = 0; s < circuit->signals.count; s++) {
        uint32_t *lit = &lits[circuit->signals.at[s].name];
        *lit = !*lit || *lit == 1 + signal_lit(circuit, s) ? 1 + signal_lit(circuit, s) : NO_LIT;
    }
    Text bus = {0};
    for (NameId id = 0; id < names_count(&circuit->names); id++) {
        const BitName bit = split_bit_name(names_get(&circuit->names, id));
        text_cut(&bus, 0);
        text_add_bytes(&bus, names_get(&circuit->names, id), bit.bus_length);
        if (bit.is_bit && names_find(&circuit->names, text_string(&bus)) != NO_NAME)
            lits[names_find(&circuit->names, text_string(&bus))] = NO_LIT;
    }
    vec_free(&bus);
    size_t kept = 0;
    for (size_t i = 0; i < signals->count; i++)
        if (lits[circuit->signals.at[signals->at[i]].name] != NO_LIT &&
            !strchr(signal_name(circuit, signals->at[i]), ' '))
            signals->at[kept++] = signals->at[i];
    signals->count = kept;
    free(lits);
}

static bool choose_signals(Job *job, SignalList *signals) {
    const Circuit *circuit = job->scenario.circuit;
    if (!job->spec.waves.watch.list.count)
        circuit_list_faces(circuit, KIND(SIGNAL_INPUT) | KIND(SIGNAL_LATCH) | KIND(SIGNAL_OUTPUT),
                           signals);
    if (!select_patterns(circuit, &job->spec.waves.watch, ALL_KINDS, signals, job->diags))
        return false;
    vec_sort(signals, compare_signal_ids);
    drop_twins(circuit, signals);
    keep_nameable(circuit, signals);
    if (signals->count > MAX_MINED_SIGNALS) {
        diag_warn(job->diags, NOWHERE,
                  "only the first %d of %zu signals are mined; --watch chooses others",
                  MAX_MINED_SIGNALS, signals->count);
        signals->count = MAX_MINED_SIGNALS;
    }
    return true;
}

static bool prepare(Job *job, SignalList *signals) {
    if (!job_load(job))
        return false;
    if (!job->spec.run.has_cycles)
        job->scenario.cycles = USUAL_CYCLES;
    if (job->scenario.cycles > MAX_MINED_CYCLES)
        return FAIL(job->diags, NOWHERE, "mine takes at most %d cycles a run", MAX_MINED_CYCLES);
    return choose_signals(job, signals) && job_open_files(job);
}

bool mine_design(Job *job, bool uses_sat, MineResult *result) {
    SignalList signals = {0};
    const bool ok = prepare(job, &signals) &&
                    mine(&(MineRequest){&job->scenario.stimulus, &signals, job->scenario.cycles,
                                        uses_sat, job_deadline(job)},
                         result, job->diags);
    if (ok && 2 * result->cycles < MINING_RUNS * (size_t)job->scenario.cycles)
        diag_warn(job->diags, NOWHERE,
                  "only %zu cycles could be used; 'mvlseq run' tells if a constraint breaks early",
                  result->cycles);
    vec_free(&signals);
    return ok;
}
