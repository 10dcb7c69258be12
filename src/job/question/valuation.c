#include "job/question/valuation.h"

#include "engine/reference.h"
#include "job/loading.h"
#include "stimulus/rows_reader.h"

#include <string.h>

static bool choose_outputs(const Job *job, const Patterns *outputs, Valuation *valuation) {
    const Circuit *circuit = valuation->circuit;
    Diags *diags = job->diags;
    const Kinds ports = KIND(circuit_count(circuit, SIGNAL_OUTPUT) ? SIGNAL_OUTPUT : SIGNAL_BAD);
    if (!outputs->list.count) {
        circuit_list(circuit, ports, &valuation->outputs);
        return valuation->outputs.count ||
               FAIL(diags, IN_FILE(job->spec.design.paths.at[0]), "the design has no outputs");
    }
    /* An output often shares its name with the latch or wire that drives it. */
    Diags ignored = {0};
    const bool found = select_patterns(circuit, outputs, ports, &valuation->outputs, &ignored);
    diags_clear(&ignored);
    if (found)
        return true;
    valuation->outputs.count = 0;
    return select_patterns(circuit, outputs, ALL_KINDS, &valuation->outputs, diags);
}

bool valuation_load(Job *job, const Patterns *outputs, Valuation *valuation) {
    if (!job_start(job, load_one_cycle(&job->spec, job->diags)))
        return false;
    const Circuit *circuit = valuation->circuit = job->scenario.circuit;
    circuit_list(circuit, KIND(SIGNAL_INPUT) | KIND(SIGNAL_LATCH), &valuation->arguments);
    valuation->given = NEW(Value, valuation->arguments.count);
    valuation->values = NEW(Value, circuit_vars(circuit));
    valuation->values[0] = -STRONGEST;
    for (size_t i = 0; i < circuit->latches.count; i++)
        if (circuit->latches.at[i].reset != LEVEL_X)
            valuation->values[first_latch_var(circuit) + i] =
                value_not_if(STRONGEST, circuit->latches.at[i].reset == LEVEL_0);
    return choose_outputs(job, outputs, valuation) && job_open_files(job);
}

void valuation_free(Valuation *valuation) {

    vec_free(&valuation->outputs);
    vec_free(&valuation->arguments);
    free(valuation->given);
    free(valuation->values);
}

static bool settle_width(Valuation *valuation, Spelling given, size_t count, Diags *diags) {
    const size_t inputs = circuit_count(valuation->circuit, SIGNAL_INPUT);
    const size_t all = valuation->arguments.count;
    if (count == inputs || count == all) {
        valuation->arguments.count = count;
        return true;
    }
    diag_error(diags, NOWHERE, "%s has %zu value%s, but the design has %zu input%s", given.label,
               count, plural(count), inputs, plural(inputs));
    if (all > inputs)
        diag_hint(diags, "give %zu for the inputs and then the latches", all);
    return false;
}

static bool parse_integer(const char *word, Value *value) {
    const char *digits = word + (*word == '-' || *word == '+');
    uint64_t magnitude = STRONGEST;
    const bool ok =
        strcmp(digits, "inf") == 0 ||
        (parse_number(digits, strlen(digits), &magnitude) && magnitude && magnitude < STRONGEST);
    *value = ok ? value_not_if((Value)magnitude, *word == '-') : 0;
    return ok;
}

bool valuation_read_integers(Valuation *valuation, Spelling given, Diags *diags) {
    char *copy = mem_string(given.text);
    for (char *comma = copy; (comma = strchr(comma, ','));)
        *comma = ' ';
    size_t count = 0;
    bool ok = true;
    char *rest = copy;
    for (const char *word; ok && (word = next_word(&rest)); count++) {
        Value value = 0;
        ok = parse_integer(word, &value) ||
             FAIL(diags, NOWHERE, "%s: '%s' is not inf, -inf or a non-zero integer below 2^62",
                  given.label, word);
        if (count < valuation->arguments.count)
            valuation->given[count] = value;
    }
    free(copy);
    return ok && settle_width(valuation, given, count, diags);
}

bool valuation_read_vector(Valuation *valuation, Spelling given, Diags *diags) {
    char *levels = mem_string(given.text);
    size_t count = 0;
    const bool ok = parse_levels(levels, &count, IN_FILE(given.label), diags) &&
                    settle_width(valuation, given, count, diags);
    Strength magnitude = 0;
    for (size_t i = 0; ok && i < count; i++)
        if (levels[i] != LEVEL_X)
            valuation->given[i] = value_not_if(++magnitude, levels[i] == LEVEL_0);
    free(levels);
    return ok;
}

void valuation_settle(const Valuation *valuation, const Value *arguments) {
    for (size_t i = 0; i < valuation->arguments.count; i++)
        valuation->values[1 + valuation->arguments.at[i]] = arguments[i];
    reference_settle(valuation->circuit, valuation->values);
}

Value valuation_value(const Valuation *valuation, SignalId signal) {
    return reference_value(valuation->values, signal_lit(valuation->circuit, signal));
}

char integer_level(Value value, Strength threshold) {
    return level_char(value_strength(value) < threshold ? LEVEL_X : (Level)(value > 0));
}
