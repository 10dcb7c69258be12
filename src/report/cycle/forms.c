#include "report/cycle/forms.h"

#include "report/conclude.h"
#include "report/words.h"

enum {
    MOST_SHOWN = 40 /* terms of one form; the JSON report has them all */
};

typedef struct {
    const OutputForms *output;
    Text text;
    json_t *json;
} Page;

static void add_term(const Page *page, Product term, Text *text) {
    if (!term)
        text_add(text, "1");
    for (Product rest = term; rest; rest &= rest - 1) {
        const int bit = __builtin_ctzll(rest);
        text_printf(
            text, "%s%s%s", rest == term ? "" : " & ", bit % 2 ? "!" : "",
            signal_name(page->output->valuation.circuit, page->output->forms.sources.at[bit / 2]));
    }
}

/* Appends a line of the report, and returns the same terms as JSON. */
static json_t *add_sum(Page *page, const char *label, const Sum *sum) {
    json_t *list = json_array();
    add_label(&page->text, label);
    if (!sum->count)
        text_add(&page->text, "none");
    for (size_t i = 0; i < sum->count; i++) {
        Text term = {0};
        add_term(page, sum->at[i], &term);
        json_array_append_new(list, json_string(term.at));
        if (i < MOST_SHOWN)
            text_printf(&page->text, "%s%s", i ? "  |  " : "", term.at);
        vec_free(&term);
    }
    if (sum->count > MOST_SHOWN)
        text_printf(&page->text, "  and %zu more", sum->count - MOST_SHOWN);
    text_add_char(&page->text, '\n');
    return list;
}

static void add_form(Page *page, Level level) {
    const Form *form = &page->output->forms.of[level];
    json_t *json = json_object();
    text_printf(&page->text, "%s%s\n", level ? "" : "!", page->output->name);
    json_put(json, "implicants", add_sum(page, "  De Morgan", &form->implicants));
    json_put(json, "contradictory", add_sum(page, "  never 1", &form->contradictory));
    json_put(json, "primes", add_sum(page, "  Blake", &form->primes));
    json_put(json, "fewest_primes", add_sum(page, "  fewest", &form->fewest_primes));
    json_put(page->json, level ? "positive" : "negative", json);
}

/* A test is the vector of a term, with x wherever the term is silent (Proposition 5.1). */
static void add_test(const Page *page, Product term, Text *vector) {
    const SignalList *arguments = &page->output->valuation.arguments;
    const SignalList *sources = &page->output->forms.sources;
    for (size_t i = 0, k = 0; i < arguments->count; i++) {
        const bool is_read = k < sources->count && sources->at[k] == arguments->at[i];
        text_add_char(vector, "x10"[is_read ? term >> 2 * k++ & 3 : 0]);
    }
}

static void add_tests(Page *page) {
    json_t *tests = json_array();
    json_t *results = json_array();
    for (unsigned level = 2; level-- > 0;) {
        const Sum *terms = &page->output->forms.of[level].fewest_implicants;
        for (size_t i = 0; i < terms->count; i++) {
            Text vector = {0};
            add_test(page, terms->at[i], &vector);
            add_label(&page->text, json_array_size(tests) ? "" : "tests");
            text_printf(&page->text, "%s  gives %u\n", text_string(&vector), level);
            json_array_append_new(tests, json_string(text_string(&vector)));
            json_array_append_new(results, json_string(level ? "1" : "0"));
            vec_free(&vector);
        }
    }
    json_put(page->json, "tests", tests);
    json_put(page->json, "results", results);
}

bool forms_report(const Job *job, const OutputForms *output) {
    Page *page = &(Page){.output = output};
    const size_t functional = functional_complexity(&page->output->forms);
    const size_t structural = structural_complexity(&page->output->forms);
    page->json = json_report("forms", page->output->valuation.circuit);
    json_put(page->json, "output", json_string(page->output->name));
    json_put(page->json, "functional", json_integer((json_int_t)functional));
    json_put(page->json, "structural", json_integer((json_int_t)structural));
    json_put(page->json, "verification_at_most", json_integer((json_int_t)structural));
    text_printf(&page->text,
                "%s: functional complexity %zu, structural %zu, verification at most %zu\n",
                page->output->name, functional, structural, structural);
    add_form(page, LEVEL_1);
    add_form(page, LEVEL_0);
    add_tests(page);
    report_json(job, page->json);
    return report_conclude(job, &page->text);
}
