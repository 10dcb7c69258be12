#include "job/question/forms.h"

static bool choose_output(OutputForms *output, Diags *diags) {
    const Valuation *valuation = &output->valuation;
    output->name = signal_name(valuation->circuit, valuation->outputs.at[0]);
    return valuation->outputs.count == 1 ||
           FAIL(diags, NOWHERE, "forms takes one output, not %zu: choose with --output, as in '%s'",
                valuation->outputs.count, output->name);
}

static bool compute(OutputForms *output, Diags *diags) {
    const Circuit *circuit = output->valuation.circuit;
    const Forms *forms = &output->forms;
    const FormsOutcome outcome =
        forms_make(circuit, signal_lit(circuit, output->valuation.outputs.at[0]), &output->forms);
    for (size_t i = 0; i < forms->sources.count; i++)
        if (signal_kind(circuit, forms->sources.at[i]) == SIGNAL_UNDRIVEN)
            return FAIL(diags, NOWHERE, "'%s' reads '%s', which nothing drives", output->name,
                        signal_name(circuit, forms->sources.at[i]));
    if (outcome == FORMS_DONE)
        return true;
    diag_error(diags, NOWHERE, "the cone of '%s', with %zu inputs and latches and %zu gates, %s",
               output->name, forms->sources.count, forms->gates,
               outcome == FORMS_CONE_TOO_LARGE   ? "is too large"
               : outcome == FORMS_TOO_MANY_TERMS ? "has too many terms"
                                                 : "takes too long to work out exactly");
    diag_hint(diags, "the limits are %d inputs and latches, %d gates and %d terms",
              MAX_FORM_SOURCES, MAX_FORM_GATES, MAX_FORM_TERMS);
    return false;
}

bool output_forms_find(Job *job, const Patterns *outputs, OutputForms *output) {
    return valuation_load(job, outputs, &output->valuation) && choose_output(output, job->diags) &&
           compute(output, job->diags);
}

void output_forms_free(OutputForms *output) {
    forms_free(&output->forms);
    valuation_free(&output->valuation);
}
