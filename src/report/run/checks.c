#include "report/run/checks.h"

#include "circuit/source/signals.h"
#include "report/story/phrases.h"

#include <inttypes.h>

enum {
    EXCERPT_BYTES = 70
};

void check_describe(const Circuit *circuit, SignalId signal, const char *before, const char *after,
                    Text *text) {
    const Write *check = signal_check(circuit, signal);
    if (!check)
        return;
    text_add(text, before);
    Text place = {0};
    add_place(&place, check->place);
    if (!strstr(signal_name(circuit, signal), place.at))
        text_printf(text, "%s  ", place.at);
    vec_free(&place);
    add_excerpt(text, check->text ? check->text : "", EXCERPT_BYTES);
    text_add(text, after);
}

static json_t *any_string(const char *string) {
    Text text = {0};
    text_add(&text, string ? string : "");
    return json_text(&text);
}

json_t *check_put_json(json_t *object, const Circuit *circuit, SignalId signal) {
    const Write *check = signal_check(circuit, signal);
    if (check) {
        json_put(object, "file", any_string(check->place.file));
        json_put(object, "line", json_integer((json_int_t)check->place.line));
        json_put(object, "text", any_string(check->text));
    }
    return object;
}

/* Any other name could be a pattern, or another signal's too. */
char *check_name_to_ask(const Circuit *circuit, SignalId signal) {
    return signal_check(circuit, signal)
               ? mem_string(signal_name(circuit, signal))
               : string_printf("b%" PRIu32, signal - circuit->first[SIGNAL_BAD]);
}
