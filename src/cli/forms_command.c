/* mvlseq forms: the canonical forms of an output, its complexities and a complete test set. */
#include "base/console.h"
#include "cli/command.h"
#include "job/question/valuation.h"
#include "report/json.h"
#include "search/forms/forms.h"

enum {
    MOST_SHOWN = 40 /* terms of one form; the JSON report has them all */
};

typedef struct {
    Valuation valuation;
    const char *name;
    Forms forms;
    Text text;
    json_t *json;
} Job;

static bool choose_output(Job *job, Diags *diags) {
    const Valuation *valuation = &job->valuation;
    job->name = signal_name(valuation->circuit, valuation->outputs.at[0]);
    return valuation->outputs.count == 1 ||
           FAIL(diags, NOWHERE, "forms takes one output, not %zu: choose with --output, as in '%s'",
                valuation->outputs.count, job->name);
}

static bool compute(Job *job, Diags *diags) {
    const Circuit *circuit = job->valuation.circuit;
    const Forms *forms = &job->forms;
    const FormsOutcome outcome =
        forms_make(circuit, signal_lit(circuit, job->valuation.outputs.at[0]), &job->forms);
    for (size_t i = 0; i < forms->sources.count; i++)
        if (signal_kind(circuit, forms->sources.at[i]) == SIGNAL_UNDRIVEN)
            return FAIL(diags, NOWHERE, "'%s' reads '%s', which nothing drives", job->name,
                        signal_name(circuit, forms->sources.at[i]));
    if (outcome == FORMS_DONE)
        return true;
    diag_error(diags, NOWHERE, "the cone of '%s', with %zu inputs and latches and %zu gates, %s",
               job->name, forms->sources.count, forms->gates,
               outcome == FORMS_CONE_TOO_LARGE   ? "is too large"
               : outcome == FORMS_TOO_MANY_TERMS ? "has too many terms"
                                                 : "takes too long to work out exactly");
    diag_hint(diags, "the limits are %d inputs and latches, %d gates and %d terms",
              MAX_FORM_SOURCES, MAX_FORM_GATES, MAX_FORM_TERMS);
    return false;
}

static void add_term(const Job *job, Product term, Text *text) {
    if (!term)
        text_add(text, "1");
    for (Product rest = term; rest; rest &= rest - 1) {
        const int bit = __builtin_ctzll(rest);
        text_printf(text, "%s%s%s", rest == term ? "" : " & ", bit % 2 ? "!" : "",
                    signal_name(job->valuation.circuit, job->forms.sources.at[bit / 2]));
    }
}

/* Appends a line of the report, and returns the same terms as JSON. */
static json_t *add_sum(Job *job, const char *label, const Sum *sum) {
    json_t *list = json_array();
    add_label(&job->text, label);
    if (!sum->count)
        text_add(&job->text, "none");
    for (size_t i = 0; i < sum->count; i++) {
        Text term = {0};
        add_term(job, sum->at[i], &term);
        json_array_append_new(list, json_string(term.at));
        if (i < MOST_SHOWN)
            text_printf(&job->text, "%s%s", i ? "  |  " : "", term.at);
        vec_free(&term);
    }
    if (sum->count > MOST_SHOWN)
        text_printf(&job->text, "  and %zu more", sum->count - MOST_SHOWN);
    text_add_char(&job->text, '\n');
    return list;
}

static void add_form(Job *job, Level level) {
    const Form *form = &job->forms.of[level];
    json_t *json = json_object();
    text_printf(&job->text, "%s%s\n", level ? "" : "!", job->name);
    json_put(json, "implicants", add_sum(job, "  De Morgan", &form->implicants));
    json_put(json, "contradictory", add_sum(job, "  never 1", &form->contradictory));
    json_put(json, "primes", add_sum(job, "  Blake", &form->primes));
    json_put(json, "fewest_primes", add_sum(job, "  fewest", &form->fewest_primes));
    json_put(job->json, level ? "positive" : "negative", json);
}

/* A test is the vector of a term, with x wherever the term is silent (Proposition 5.1). */
static void add_test(const Job *job, Product term, Text *vector) {
    const SignalList *arguments = &job->valuation.arguments;
    const SignalList *sources = &job->forms.sources;
    for (size_t i = 0, k = 0; i < arguments->count; i++) {
        const bool is_read = k < sources->count && sources->at[k] == arguments->at[i];
        text_add_char(vector, "x10"[is_read ? term >> 2 * k++ & 3 : 0]);
    }
}

static void add_tests(Job *job) {
    json_t *tests = json_array();
    json_t *results = json_array();
    for (unsigned level = 2; level-- > 0;) {
        const Sum *terms = &job->forms.of[level].fewest_implicants;
        for (size_t i = 0; i < terms->count; i++) {
            Text vector = {0};
            add_test(job, terms->at[i], &vector);
            add_label(&job->text, json_array_size(tests) ? "" : "tests");
            text_printf(&job->text, "%s  gives %u\n", text_string(&vector), level);
            json_array_append_new(tests, json_string(text_string(&vector)));
            json_array_append_new(results, json_string(level ? "1" : "0"));
            vec_free(&vector);
        }
    }
    json_put(job->json, "tests", tests);
    json_put(job->json, "results", results);
}

static bool report(Job *job, Diags *diags) {
    const size_t functional = functional_complexity(&job->forms);
    const size_t structural = structural_complexity(&job->forms);
    job->json = json_report("forms", job->valuation.circuit);
    json_put(job->json, "output", json_string(job->name));
    json_put(job->json, "functional", json_integer((json_int_t)functional));
    json_put(job->json, "structural", json_integer((json_int_t)structural));
    json_put(job->json, "verification_at_most", json_integer((json_int_t)structural));
    text_printf(&job->text,
                "%s: functional complexity %zu, structural %zu, verification at most %zu\n",
                job->name, functional, structural, structural);
    add_form(job, LEVEL_1);
    add_form(job, LEVEL_0);
    add_tests(job);
    return valuation_conclude(&job->valuation, job->json, &job->text, diags);
}

static ExitStatus execute(const Options *options, Diags *diags) {
    Job job = {0};
    const bool ok = valuation_load(&job.valuation, options, diags) && choose_output(&job, diags) &&
                    compute(&job, diags) && report(&job, diags);
    forms_free(&job.forms);
    valuation_free(&job.valuation);
    return ok ? EXIT_WELL : EXIT_TROUBLE;
}

const Command forms_command = {
    "forms", "DESIGN", "give an output's canonical forms, complexities and a complete test set",
    FOR_FORMS, execute};
