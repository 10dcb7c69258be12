#include "report/json.h"

#include "base/encoding.h"

#include <string.h>

/* Jansson's own allocator would fail quietly, and leave a report with parts missing. */
static void *allocate(size_t size) {
    return mem_alloc(size, 1);
}

void json_put(json_t *object, const char *key, json_t *value) {
    json_object_set_new(object, key, value);
}

void json_start(void) {
    json_set_alloc_funcs(allocate, free);
}

json_t *json_report(const char *command, const Circuit *circuit) {
    json_start();
    return json_pack("{s:i, s:s, s:s}", "format", REPORT_FORMAT, "command", command, "design",
                     circuit->name);
}

json_t *json_text(Text *text) {
    ensure_utf8(text);
    json_t *json = json_string(text_string(text));
    vec_free(text);
    return json;
}

json_t *json_cycle(Cycle cycle) {
    return cycle == NEVER ? json_null() : json_integer(cycle);
}

json_t *json_step(const char *signal, Cycle cycle, char level) {
    return json_pack("{s:s, s:I, s:s%}", "signal", signal, "cycle", (json_int_t)cycle, "value",
                     &level, (size_t)1);
}

json_t *json_names(const Circuit *circuit, const SignalList *signals) {
    json_t *names = json_array();
    for (size_t i = 0; i < signals->count; i++)
        json_array_append_new(names, json_string(signal_name(circuit, signals->at[i])));
    return names;
}

void json_put_origin(json_t *object, const Circuit *circuit, const Origin *origin) {
    json_put(object, "origin", origin ? json_string(origin_name(circuit, *origin)) : json_null());
    json_put(object, "birth", json_cycle(origin ? origin->birth : NEVER));
}

static int write_part(const char *bytes, size_t length, void *output) {
    output_write(output, bytes, length);
    return 0;
}

static void write_string(const char *string, Output *output) {
    output_write(output, string, strlen(string));
}

static void write_list(const JsonList *list, Output *output) {
    write_string(",\n  \"", output);
    write_string(list->key, output);
    write_string("\": [", output);
    for (size_t i = 0; i < list->count && output_ok(output); i++) {
        json_t *item = list->item(list->self, i);
        write_string(i ? ",\n    " : "\n    ", output);
        json_dump_callback(item, write_part, output, 0);
        json_decref(item);
    }
    write_string(list->count ? "\n  ]" : "]", output);
}

void json_write_with_lists(json_t *report, const JsonList *lists, size_t count, Output *output) {
    char *text = json_dumps(report, JSON_INDENT(2));
    if (!text)
        mem_exhausted();
    output_write(output, text, strlen(text) - strlen("\n}"));
    for (size_t i = 0; i < count; i++)
        write_list(&lists[i], output);
    write_string("\n}\n", output);
    free(text);
    json_decref(report);
}

void json_write(json_t *report, Output *output) {
    json_write_with_lists(report, NULL, 0, output);
}
