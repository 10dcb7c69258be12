#include "report/cause.h"

json_t *fact_json(Fact fact, const Circuit *circuit) {
    return json_step(signal_name(circuit, fact.source), fact.cycle, level_char(fact.level));
}

json_t *cause_json(const Cause *cause, const Circuit *circuit) {
    if (cause->quality == CAUSE_PARTIAL)
        return json_null();
    json_t *list = json_array();
    for (size_t i = 0; i < cause->facts.count; i++)
        json_array_append_new(list, fact_json(cause->facts.at[i], circuit));
    return list;
}
