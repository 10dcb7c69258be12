#include "search/mine/samples.h"

#include "base/random.h"
#include "track/assertions.h"

enum {
    LONGEST_WARM_UP = 32
};

typedef struct {
    Samples *samples;
    const SignalList *signals;
    const AssertionTracker *constraints;
    Cycle *known_from; /* by signal */
    Cycle patience;    /* what is x from this cycle on is left out */
    size_t first_word; /* of this run */
} Sampler;

static bool observe(void *self, const Run *run) {
    const Sampler *sampler = self;
    const Samples *samples = sampler->samples;
    const size_t word = sampler->first_word + (size_t)run->cycle / 64;
    const uint64_t bit = (uint64_t)1 << run->cycle % 64;
    if (sampler->constraints->broken_at != NEVER)
        return true;
    samples->valid[word] |= bit;
    for (size_t i = 0; i < sampler->signals->count; i++) {
        const Value value = run_value(run, sampler->signals->at[i]);
        samples->rows[i * samples->words + word] |= value > 0 ? bit : 0;
        if (!value_known(value) && run->cycle >= sampler->known_from[i])
            sampler->known_from[i] = run->cycle + 1;
        if (run->cycle >= sampler->patience)
            samples->stories[i] = random_at(samples->stories[i], (uint64_t)value_strength(value));
    }
    return true;
}

static bool sample_run(Sampler *sampler, Stimulus *stimulus, Cycle cycles, Diags *diags) {
    const Policy policy = {.circuit = stimulus->circuit};
    Run *run = run_new(stimulus, &policy, sampler->signals, NULL);
    AssertionTracker constraints;
    Tracker trackers[] = {assertion_tracker_start(&constraints, stimulus->circuit),
                          {sampler, observe}};
    sampler->constraints = &constraints;
    bool ok = true;
    while (ok && run->cycle < cycles)
        ok = track_cycle(run, &(Trackers){trackers, COUNT_OF(trackers), 0}, diags);
    sampler->constraints = NULL;
    assertion_tracker_free(&constraints);
    run_free(run);
    return ok;
}

static void keep_known(const Sampler *sampler, const Stimulus *stimulus, size_t run_words) {
    Samples *samples = sampler->samples;
    for (size_t i = 0; i < stimulus->ties.count; i++)
        samples->warm_up = value_or(samples->warm_up, stimulus->ties.at[i].until);
    for (size_t i = 0; i < sampler->signals->count; i++) {
        const size_t kept = samples->signals.count;
        if (sampler->known_from[i] > value_or(sampler->patience, samples->warm_up))
            continue;
        samples->warm_up = value_or(samples->warm_up, sampler->known_from[i]);
        memmove(samples->rows + kept * samples->words, samples->rows + i * samples->words,
                samples->words * sizeof(uint64_t));
        samples->stories[kept] = samples->stories[i];
        vec_push(&samples->signals, sampler->signals->at[i]);
    }
    for (size_t word = 0; word < samples->words; word++) {
        const Cycle early = samples->warm_up - (Cycle)(word % run_words * 64);
        samples->valid[word] &= early <= 0 ? UINT64_MAX : early < 64 ? UINT64_MAX << early : 0;
        samples->count += (size_t)__builtin_popcountll(samples->valid[word]);
    }
}

bool samples_collect(Samples *samples, Stimulus *stimulus, const SignalList *signals, unsigned runs,
                     Cycle cycles, Diags *diags) {
    const size_t run_words = ((size_t)cycles + 63) / 64 + 1;
    const size_t words = runs * run_words;
    *samples = (Samples){
        stimulus->circuit, .words = words, .rows = NEW(uint64_t, signals->count * words + 1),
        .valid = NEW(uint64_t, words + 1), .stories = NEW(uint64_t, signals->count)};
    Sampler sampler = {
        samples, signals, NULL, NEW(Cycle, signals->count), value_and(cycles / 4, LONGEST_WARM_UP),
        0};
    const uint64_t seed = stimulus->seed;
    bool ok = true;
    for (unsigned run = 0; ok && run < runs; run++, sampler.first_word += run_words) {
        stimulus_reseed(stimulus, seed + run);
        ok = sample_run(&sampler, stimulus, cycles, diags);
    }
    stimulus_reseed(stimulus, seed);
    keep_known(&sampler, stimulus, run_words);
    free(sampler.known_from);
    return ok;
}

void samples_free(Samples *samples) {
    vec_free(&samples->signals);
    free(samples->rows);
    free(samples->valid);
    free(samples->stories);
}

static uint64_t shifted(const uint64_t *words, unsigned shift) {
    return shift ? words[0] >> shift | words[1] << (64 - shift) : words[0];
}

uint64_t samples_word(const Samples *samples, Sampled signal, size_t word, unsigned shift) {
    const uint64_t bits = shifted(samples->rows + signal.index * samples->words + word, shift);
    return signal.negated ? ~bits : bits;
}

uint64_t samples_valid(const Samples *samples, size_t word, unsigned shift) {
    return samples->valid[word] & shifted(samples->valid + word, shift);
}

size_t samples_both(const Samples *samples, Sampled a, Sampled b) {
    size_t count = 0;
    for (size_t word = 0; word < samples->words; word++)
        count +=
            (size_t)__builtin_popcountll(samples_word(samples, a, word, 0) &
                                         samples_word(samples, b, word, 0) & samples->valid[word]);
    return count;
}

bool samples_follow(const Samples *samples, Sampled a, Sampled b, unsigned shift) {
    for (size_t word = 0; word < samples->words; word++)
        if ((samples_word(samples, a, word, 0) ^ samples_word(samples, b, word, shift)) &
            samples_valid(samples, word, shift))
            return false;
    return true;
}
