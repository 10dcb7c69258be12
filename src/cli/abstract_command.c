/* mvlseq abstract: a vector with as many x as leave the outputs known. */
#include "cli/command.h"
#include "job/question/valuation.h"
#include "report/json.h"
#include "search/abstract.h"

#include <string.h>

typedef struct {
    Valuation valuation;
    Value *wanted; /* for each output, its value on the whole vector */
    size_t evaluations;
} Job;

/* The AND of "this output is as it was". */
static Value evaluate(void *self, const Value *arguments) {
    Job *job = self;
    valuation_settle(&job->valuation, arguments);
    job->evaluations++;
    Value all = STRONGEST;
    for (size_t i = 0; i < job->valuation.outputs.count; i++) {
        const Value value = valuation_value(&job->valuation, job->valuation.outputs.at[i]);
        all = value_and(all, value_not_if(value, job->wanted[i] < 0));
    }
    return all;
}

static bool check_permutation(const Valuation *valuation, OptionId id, Diags *diags) {
    const size_t count = valuation->arguments.count;
    bool *seen = NEW(bool, count + 1);
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        const size_t magnitude = (size_t)value_strength(valuation->given[i]);
        ok = magnitude <= count && !seen[magnitude];
        seen[ok ? magnitude : 0] = true;
    }
    free(seen);
    return ok || FAIL(diags, NOWHERE, "%s: a signed permutation has each of 1 to %zu once",
                      option_spec(id)->name, count);
}

static bool read_start(Valuation *valuation, Diags *diags) {
    const char *vector = option_text(valuation->options, OPTION_VECTOR);
    if (!vector == !option_given(valuation->options, OPTION_VALUES))
        return FAIL(diags, NOWHERE, "abstract needs either --vector 0110 or --values=-1,3,2,-4");
    if (vector && !strpbrk(vector, ",-"))
        return valuation_read_vector(valuation, OPTION_VECTOR, diags);
    const OptionId id = vector ? OPTION_VECTOR : OPTION_VALUES;
    return valuation_read_integers(valuation, id, diags) && check_permutation(valuation, id, diags);
}

static bool find_wanted(Job *job, Diags *diags) {
    const Valuation *valuation = &job->valuation;
    job->wanted = NEW(Value, valuation->outputs.count);
    valuation_settle(valuation, valuation->given);
    for (size_t i = 0; i < valuation->outputs.count; i++) {
        job->wanted[i] = valuation_value(valuation, valuation->outputs.at[i]);
        if (!job->wanted[i])
            return FAIL(diags, NOWHERE, "'%s' is x already, so there is nothing to abstract",
                        signal_name(valuation->circuit, valuation->outputs.at[i]));
    }
    return true;
}

static bool abstract_and_report(Job *job, Diags *diags) {
    const Valuation *valuation = &job->valuation;
    const Function function = {evaluate, job, valuation->arguments.count};
    abstract(&function, valuation->given);
    if (option_given(valuation->options, OPTION_FLIP))
        abstract_by_flipping(&function, valuation->given);
    Text text = {0};
    for (size_t i = 0; i < function.count; i++)
        text_add_char(&text, integer_level(valuation->given[i], 1));
    json_t *json = json_report("abstract", valuation->circuit);
    json_put(json, "outputs", json_names(valuation->circuit, &valuation->outputs));
    json_put(json, "vector", json_string(text_string(&text)));
    json_put(json, "evaluations", json_integer((json_int_t)job->evaluations));
    text_add_char(&text, '\n');
    return valuation_conclude(valuation, json, &text, diags);
}

static ExitStatus execute(const Options *options, Diags *diags) {
    Job job = {0};
    const bool ok = valuation_load(&job.valuation, options, diags) &&
                    read_start(&job.valuation, diags) && find_wanted(&job, diags) &&
                    abstract_and_report(&job, diags);
    free(job.wanted);
    valuation_free(&job.valuation);
    return ok ? EXIT_WELL : EXIT_TROUBLE;
}

const Command abstract_command = {"abstract", "DESIGN",
                                  "replace with x every input of a vector that is not needed",
                                  FOR_ABSTRACT, execute};
