#include "report/cycle/abstract.h"

#include "report/conclude.h"

bool abstract_report(const Job *job, const Abstraction *abstraction) {
    const Valuation *valuation = &abstraction->valuation;
    Text text = {0};
    for (size_t i = 0; i < valuation->arguments.count; i++)
        text_add_char(&text, integer_level(valuation->given[i], 1));
    json_t *json = json_report("abstract", valuation->circuit);
    json_put(json, "outputs", json_names(valuation->circuit, &valuation->outputs));
    json_put(json, "vector", json_string(text_string(&text)));
    json_put(json, "evaluations", json_integer((json_int_t)abstraction->evaluations));
    text_add_char(&text, '\n');
    report_json(job, json);
    return report_conclude(job, &text);
}
