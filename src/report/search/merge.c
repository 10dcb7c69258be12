#include "report/search/merge.h"

#include "base/input.h"
#include "report/search/shards.h"

#include <string.h>

enum {
    MOST_NAMED = 20
};

typedef struct {
    const char *path;
    json_t *report;
} Part;

typedef VEC(Part) Parts;

static json_int_t shard_at(const Part *part, const char *key) {
    return json_number_at(json_object_get(part->report, "shard"), key);
}

/* NULL on failure. */
static json_t *load_json(const char *path, Diags *diags) {
    Input *input = input_open(path, diags);
    if (!input)
        return NULL;
    Text text = {0};
    json_error_t error;
    const bool is_read = input_read_all(input, &text);
    json_t *json = is_read ? json_loads(text_string(&text), 0, &error) : NULL;
    if (is_read && !json)
        diag_error(diags, (Place){path, error.line > 0 ? (uint64_t)error.line : 0},
                   "this is not a whole JSON report: %s", error.text);
    input_close(input);
    vec_free(&text);
    return json;
}

static bool check_part(const Part *part, const Part *first, Diags *diags) {
    const Place place = IN_FILE(part->path);
    const json_t *a = first->report;
    const json_t *b = part->report;
    if (json_number_at(b, "format") != REPORT_FORMAT || !shard_is_well_formed(b))
        return FAIL(diags, place, "this is no report of hunt, or of run or init with --seeds");
    if (!json_is_true(json_object_get(b, "complete")))
        return FAIL(diags, place, "--timeout cut this shard short; run it again");
    if (strcmp(json_text_at(a, "fingerprint"), json_text_at(b, "fingerprint")) != 0 ||
        json_array_size(json_object_get(a, "assertions")) !=
            json_array_size(json_object_get(b, "assertions")))
        return FAIL(diags, place, "it is of another design than %s", first->path);
    if (strcmp(json_text_at(a, "command"), json_text_at(b, "command")) != 0 ||
        strcmp(json_text_at(a, "options"), json_text_at(b, "options")) != 0)
        return FAIL(diags, place, "it has other options than %s: '%s %s', not '%s %s'", first->path,
                    json_text_at(b, "command"), json_text_at(b, "options"),
                    json_text_at(a, "command"), json_text_at(a, "options"));
    return shard_at(part, "count") == shard_at(first, "count") ||
           FAIL(diags, place, "it is one of %lld shards, but %s is one of %lld",
                shard_at(part, "count"), first->path, shard_at(first, "count"));
}

static int compare_parts(const void *a, const void *b) {
    return ORDER(shard_at(a, "index"), shard_at(b, "index"));
}

static bool check_all_present(const Parts *parts, Diags *diags) {
    const json_int_t count = shard_at(parts->at, "count");
    for (size_t i = 1; i < parts->count; i++)
        if (!compare_parts(&parts->at[i - 1], &parts->at[i]))
            return FAIL(diags, IN_FILE(parts->at[i].path),
                        "shard %lld/%lld is repeated: %s is the same",
                        shard_at(&parts->at[i], "index"), count, parts->at[i - 1].path);
    Text missing = {0};
    size_t named = 0;
    for (size_t index = 1, i = 0; (json_int_t)index <= count && named < MOST_NAMED; index++) {
        if (i < parts->count && shard_at(&parts->at[i], "index") == (json_int_t)index)
            i++;
        else
            text_printf(&missing, "%s%zu/%lld", named++ ? ", " : "", index, count);
    }
    if (named)
        diag_error(diags, NOWHERE, "missing shard%s %s%s", plural(named), missing.at,
                   named + parts->count < (uint64_t)count ? ", and more" : "");
    vec_free(&missing);
    return !named;
}

static bool load_parts(const Words *paths, Parts *parts, Diags *diags) {
    for (size_t i = 0; i < paths->count; i++) {
        vec_push(parts, (Part){paths->at[i], load_json(paths->at[i], diags)});
        if (!vec_last(parts).report || !check_part(&vec_last(parts), parts->at, diags))
            return false;
    }
    vec_sort(parts, compare_parts);
    return parts->count && check_all_present(parts, diags);
}

json_t *shards_merge(const Words *paths, Diags *diags) {
    Parts parts = {0};
    json_start();
    json_t *whole = load_parts(paths, &parts, diags) ? json_incref(parts.at[0].report) : NULL;
    for (size_t i = 1; whole && i < parts.count; i++)
        shard_fold(whole, parts.at[i].report);
    if (whole)
        json_put(json_object_get(whole, "shard"), "count", json_integer(1));
    for (size_t i = 0; i < parts.count; i++)
        json_decref(parts.at[i].report);
    vec_free(&parts);
    return whole;
}
