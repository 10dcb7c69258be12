#include "report/search/check.h"

#include "report/conclude.h"
#include "report/words.h"

#include <inttypes.h>

static const char *property_name(const Circuit *circuit, Property property) {
    return property.is_justice
               ? names_get(&circuit->names, circuit->justice.at[property.position].name)
               : signal_name(circuit, circuit_signal(circuit, SIGNAL_BAD, property.position));
}

static void explain_success(const Circuit *circuit, const Certificate *certificate, Text *reason) {
    const char *name = property_name(circuit, certificate->property);
    if (certificate->property.is_justice)
        text_printf(reason, "%s holds in a loop back to cycle %" PRId64 "%s", name,
                    certificate->cycle,
                    certificate->needs_grounding ? ": x as given, 1 when grounded" : "");
    else
        text_printf(reason, "%s is %s in cycle %" PRId64, name,
                    certificate->needs_grounding ? "x as given, 1 when grounded," : "1",
                    certificate->cycle);
}

/* Returns a word for scripts. */
static const char *explain(const Circuit *circuit, const Certificate *certificate,
                           bool names_property, uint64_t cycles, Text *reason) {
    const char *name =
        names_property ? property_name(circuit, certificate->property) : "every bad literal";
    switch (certificate->finding) {
    case FINDING_REACHED:
        explain_success(circuit, certificate, reason);
        return certificate->needs_grounding ? "grounded" : "reached";
    case FINDING_NEVER_BAD:
        text_printf(reason, "%s stays 0 in the %" PRIu64 " cycle%s given", name, cycles,
                    plural(cycles));
        return "not_reached";
    case FINDING_CONSTRAINT:
        text_printf(reason, "constraint %s breaks in cycle %" PRId64,
                    signal_name(circuit, certificate->culprit), certificate->cycle);
        return "constraint";
    case FINDING_NO_LOOP:
        text_printf(reason,
                    "%s needs a loop, but the state after the last vector equals no earlier one",
                    name);
        return "no_loop";
    case FINDING_UNJUST:
        text_printf(reason, "literal %" PRIu32 " of %s is never 1 in the loop from cycle %" PRId64,
                    certificate->culprit, name, certificate->cycle);
        return "justice";
    default:
        text_printf(reason, "fairness %s is never 1 in the loop from cycle %" PRId64,
                    signal_name(circuit, certificate->culprit), certificate->cycle);
        return "fairness";
    }
}

/* Appends its line, and returns the same as JSON. */
static json_t *add_ruling(const Circuit *circuit, const Ruling *ruling, bool is_one_of_many,
                          Text *text) {
    const bool is_valid = ruling_is_valid(ruling);
    Text reason = {0};
    const char *code = ruling->fault;
    if (code)
        text_add(&reason, ruling->reason);
    else
        code =
            explain(circuit, &ruling->certificate, ruling->names_property, ruling->cycles, &reason);
    add_toned(text, stdout, is_valid ? TONE_GOOD : TONE_BAD, is_valid ? "valid" : "invalid");
    if (is_one_of_many || ruling->fault)
        text_printf(text, " (line %" PRIu64 ")", ruling->line);
    text_printf(text, ": %s\n", reason.at);
    return json_pack("{s:I, s:b, s:s, s:o, s:s?, s:o}", "line", (json_int_t)ruling->line, "valid",
                     is_valid, "finding", code, "reason", json_text(&reason), "property",
                     is_valid ? property_name(circuit, ruling->certificate.property) : NULL,
                     "cycle", json_cycle(ruling->fault ? NEVER : ruling->certificate.cycle));
}

bool check_report(const Job *job, const Rulings *rulings) {
    const Circuit *circuit = job->scenario.circuit;
    json_t *json = json_report("check", circuit);
    json_t *list = json_array();
    Text text = {0};
    for (size_t i = 0; i < rulings->list.count; i++)
        json_array_append_new(
            list, add_ruling(circuit, &rulings->list.at[i], rulings->witnesses > 1, &text));
    json_put(json, "valid", json_boolean(rulings_are_valid(rulings)));
    json_put(json, "witnesses", list);
    report_json(job, json);
    return report_conclude(job, &text);
}
