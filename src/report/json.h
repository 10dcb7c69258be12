/* What all JSON reports share. Each function that returns a json_t gives the caller a new
 * reference; Jansson's own setters with `_new`, and `o` in json_pack, take it over. */
#ifndef REPORT_JSON_H
#define REPORT_JSON_H

#include "base/output.h"
#include "engine/policy.h"

#include <jansson.h>

enum {
    REPORT_FORMAT = 1
};

/* Makes exhausted memory end the program, as it does elsewhere. json_report calls it. */
void json_start(void);

/* An object with the keys that every report starts with. */
json_t *json_report(const char *command, const Circuit *circuit);

/* Takes the value. */
void json_put(json_t *object, const char *key, json_t *value);

/* Takes the text, which may hold any bytes. */
json_t *json_text(Text *text);

/* null for NEVER. */
json_t *json_cycle(Cycle cycle);

json_t *json_names(const Circuit *circuit, const SignalList *signals);

/* A signal's value in a cycle. */
json_t *json_step(const char *signal, Cycle cycle, char level);

/* Adds `origin` and `birth`, both null without an origin. */
void json_put_origin(json_t *object, const Circuit *circuit, const Origin *origin);

/* Takes the report. */
void json_write(json_t *report, Output *output);

/* A list that may be too long to build in memory, and is written an item at a time. */
typedef struct {
    const char *key;
    size_t count;
    json_t *(*item)(const void *self, size_t index);
    const void *self;
} JsonList;

/* Takes the report, and writes the lists as its last keys. */
void json_write_with_lists(json_t *report, const JsonList *lists, size_t count, Output *output);

/* Each gives 0 or "" for a key that is missing or null. */
static inline json_int_t json_number_at(const json_t *object, const char *key) {
    return json_integer_value(json_object_get(object, key));
}

static inline const char *json_text_at(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

#endif
