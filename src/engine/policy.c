#include "engine/policy.h"

Origin policy_origin(const Policy *policy, Value value) {
    const uint32_t first_latch = policy->circuit->first[SIGNAL_LATCH];
    const Cycle birth = value_date(value) + POWER_UP;
    const uint32_t place = value_rank(value) - 1;
    if (birth == POWER_UP)
        return (Origin){first_latch + place, birth};
    return (Origin){place == first_latch ? CONSTANT_SOURCE : place, birth};
}

const char *origin_name(const Circuit *circuit, Origin origin) {
    return origin.source == CONSTANT_SOURCE ? "const" : signal_name(circuit, origin.source);
}

void origin_describe(const Circuit *circuit, Origin origin, Text *text) {
    text_add(text, origin_name(circuit, origin));
    if (origin.source == CONSTANT_SOURCE)
        return;
    text_add_char(text, '@');
    if (origin.birth == POWER_UP)
        text_add(text, "init");
    else
        text_add_number(text, (uint64_t)origin.birth);
}
