#include "report/init/requirements.h"

#include "circuit/bus.h"
#include "report/words.h"

enum {
    NAME_LIST_BYTES = 50
};

const char *requirement_option(const Requirement *requirement) {
    return requirement->is_whole ? "--require-init" : "--require-known";
}

void requirements_describe(const Requirements *requirements, const Circuit *circuit, Text *text) {
    for (size_t i = 0; i < requirements->list.count; i++) {
        const Requirement *requirement = &requirements->list.at[i];
        add_label(text, i ? "" : "required");
        text_printf(text, "%s ", requirement_option(requirement));
        add_shell_word(text, requirement->text);
        text_add(text, ": ");
        add_toned(text, stdout, requirement->is_met ? TONE_GOOD : TONE_BAD,
                  requirement->is_met ? "met" : "NOT MET");
        text_add(text, requirement->unknown.count ? ", with x in " : "");
        describe_signals(circuit, &requirement->unknown, NAME_LIST_BYTES, text);
        text_add_char(text, '\n');
    }
}

json_t *requirements_json(const Requirements *requirements, const Circuit *circuit) {
    json_t *list = json_array();
    for (size_t i = 0; i < requirements->list.count; i++) {
        const Requirement *requirement = &requirements->list.at[i];
        json_array_append_new(
            list, json_pack("{s:s, s:o, s:b, s:o}", "option", requirement_option(requirement),
                            "cycle", json_cycle(requirement->cycle), "met", requirement->is_met,
                            "unknown", json_names(circuit, &requirement->unknown)));
    }
    return list;
}
