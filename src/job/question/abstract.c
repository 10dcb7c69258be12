#include "job/question/abstract.h"

#include "search/abstract.h"

/* The AND of "this output is as it was". */
static Value evaluate(void *self, const Value *arguments) {
    Abstraction *abstraction = self;
    valuation_settle(&abstraction->valuation, arguments);
    abstraction->evaluations++;
    Value all = STRONGEST;
    for (size_t i = 0; i < abstraction->valuation.outputs.count; i++) {
        const Value value =
            valuation_value(&abstraction->valuation, abstraction->valuation.outputs.at[i]);
        all = value_and(all, value_not_if(value, abstraction->wanted[i] < 0));
    }
    return all;
}

static bool check_permutation(const Valuation *valuation, const char *label, Diags *diags) {
    const size_t count = valuation->arguments.count;
    bool *seen = NEW(bool, count + 1);
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        const size_t magnitude = (size_t)value_strength(valuation->given[i]);
        ok = magnitude <= count && !seen[magnitude];
        seen[ok ? magnitude : 0] = true;
    }
    free(seen);
    return ok ||
           FAIL(diags, NOWHERE, "%s: a signed permutation has each of 1 to %zu once", label, count);
}

static bool find_wanted(Abstraction *abstraction, Diags *diags) {
    const Valuation *valuation = &abstraction->valuation;
    abstraction->wanted = NEW(Value, valuation->outputs.count);
    valuation_settle(valuation, valuation->given);
    for (size_t i = 0; i < valuation->outputs.count; i++) {
        abstraction->wanted[i] = valuation_value(valuation, valuation->outputs.at[i]);
        if (!abstraction->wanted[i])
            return FAIL(diags, NOWHERE, "'%s' is x already, so there is nothing to abstract",
                        signal_name(valuation->circuit, valuation->outputs.at[i]));
    }
    return true;
}

static bool read_start(Valuation *valuation, const AbstractSpec *spec, Diags *diags) {
    if (!spec->is_permutation)
        return valuation_read_vector(valuation, spec->start, diags);
    return valuation_read_integers(valuation, spec->start, diags) &&
           check_permutation(valuation, spec->start.label, diags);
}

bool abstract_vector(Job *job, const AbstractSpec *spec, Abstraction *abstraction) {
    Valuation *valuation = &abstraction->valuation;
    if (!valuation_load(job, &spec->outputs, valuation) ||
        !read_start(valuation, spec, job->diags) || !find_wanted(abstraction, job->diags))
        return false;
    const Function function = {evaluate, abstraction, valuation->arguments.count};
    abstract(&function, valuation->given);
    if (spec->flips)
        abstract_by_flipping(&function, valuation->given);
    return true;
}

void abstraction_free(Abstraction *abstraction) {
    free(abstraction->wanted);
    valuation_free(&abstraction->valuation);
}
