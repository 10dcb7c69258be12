#include "job/question/eval.h"

#include "engine/reference.h"

const char *eval_origin(const Valuation *valuation, SignalId output) {
    const Circuit *circuit = valuation->circuit;
    uint32_t var = lit_var(signal_lit(circuit, output));
    while (var >= first_gate_var(circuit))
        var = reference_parent(circuit, valuation->values, var);
    return var ? signal_name(circuit, var - 1) : "const";
}

/* Theorem 3.2: whatever is weaker than the result can be anything. So can what it never reads. */
SignalList eval_irrelevant(const Valuation *valuation, SignalId output) {
    Lit root = signal_lit(valuation->circuit, output);
    Cone cone = cone_within_cycle(valuation->circuit, &(LitList){&root, 1, 1});
    SignalList read = {0};
    SignalList irrelevant = {0};
    cone_list_sources(valuation->circuit, &cone, root, &read);
    const Strength result = value_strength(valuation_value(valuation, output));
    for (size_t i = 0, k = 0; i < valuation->arguments.count; i++) {
        const SignalId argument = valuation->arguments.at[i];
        while (k < read.count && read.at[k] < argument)
            k++;
        if (k == read.count || read.at[k] != argument ||
            value_strength(valuation->given[i]) < result)
            vec_push(&irrelevant, argument);
    }
    vec_free(&read);
    cone_free(&cone);
    return irrelevant;
}

bool eval_design(Job *job, const Patterns *outputs, Spelling values, Valuation *valuation) {
    if (!valuation_load(job, outputs, valuation) ||
        (values.text && !valuation_read_integers(valuation, values, job->diags)))
        return false;
    if (!values.text && circuit_count(valuation->circuit, SIGNAL_INPUT))
        return FAIL(job->diags, NOWHERE,
                    "eval needs values for the inputs, such as --values=-2,1,3");
    if (!values.text)
        valuation->arguments.count = 0;
    valuation_settle(valuation, valuation->given);
    return true;
}
