#include "waves/vcd_reader.h"

#include <inttypes.h>
#include <string.h>
#include <strings.h>

#define REJECT(reader, ...) FAIL((reader)->diags, input_place((reader)->input), __VA_ARGS__)

/* Valid until the next; NULL at the end. */
static char *next_token(VcdReader *reader) {
    char *token = NULL;
    while (!reader->rest || !(token = next_word(&reader->rest))) {
        reader->rest = input_line(reader->input);
        if (!reader->rest)
            return NULL;
    }
    return token;
}

static bool is_keyword(const char *token, const char *keyword) {
    return strcasecmp(token, keyword) == 0;
}

/* Reads up to `$end`, into `words` if it is given. */
static bool read_to_end(VcdReader *reader, Text *words) {
    const uint64_t start = input_place(reader->input).line;
    for (const char *token; (token = next_token(reader));) {
        if (is_keyword(token, "$end"))
            return true;
        if (words)
            text_printf(words, "%s%s", words->count ? " " : "", token);
    }
    return REJECT(reader, "the file ends before the $end of line %" PRIu64, start);
}

static bool open_scope(VcdReader *reader, uint32_t *current, const char *words) {
    const char *blank = strchr(words, ' ');
    const char *name = blank ? blank + 1 + (blank[1] == '\\') : "";
    const uint32_t depth = reader->scopes.at[*current].depth + 1;
    if (depth > MAX_SCOPE_DEPTH)
        return REJECT(reader, "scopes are nested more than %d deep", MAX_SCOPE_DEPTH);
    char *key = string_printf("%" PRIu32 " %s", *current, name);
    const uint32_t scope = 1 + names_add(&reader->scope_keys, key);
    free(key);
    if (scope == reader->scopes.count)
        vec_push(&reader->scopes, (VcdScope){*current, depth, names_add(&reader->names, name)});
    *current = scope;
    return true;
}

/* Cuts `[7:0]` or `[3]` off the name, if that is as wide as the variable. Otherwise it is a part of
 * the name, as for a word of a memory. */
static void cut_range(VcdVar *var, char *name) {
    char *open = strrchr(name, '[');
    const char *close = name + strlen(name) - 1;
    if (!open || open == name || *close != ']')
        return;
    const char *colon = strchr(open, ':');
    int64_t left = 0;
    int64_t right = 0;
    const char *left_end = colon ? colon : close;
    const char *right_start = (colon ? colon : open) + 1;
    if (!parse_index(open + 1, (size_t)(left_end - open - 1), &left) ||
        !parse_index(right_start, (size_t)(close - right_start), &right))
        return;
    if ((left > right ? left - right : right - left) + 1 == var->width) {
        var->left = left;
        var->right = right;
        var->has_range = true;
    }
    if (var->has_range || colon)
        *open = '\0';
    else if (open[-1] == ' ')
        memmove(open - 1, open, strlen(open) + 1);
}

/* $var TYPE WIDTH CODE NAME [RANGE] $end */
static bool add_variable(VcdReader *reader, uint32_t scope, char *words) {
    const char *type = next_word(&words);
    const char *size = next_word(&words);
    const char *code = next_word(&words);
    uint64_t width = 0;
    if (!code || !*words || !parse_number(size, strlen(size), &width) || width > INT32_MAX)
        return REJECT(reader, "expected $var TYPE WIDTH CODE NAME $end");
    VcdVar var = {scope,
                  .code = names_add(&reader->codes, code),
                  .width = (uint32_t)width,
                  .left = (int64_t)width - 1,
                  .is_integer = is_keyword(type, "integer"),
                  .line = input_place(reader->input).line};
    if (!width || is_listed(" real realtime shortreal real_parameter string event ", type))
        return true;
    cut_range(&var, words);
    var.name = names_add(&reader->names, trim(words + (*words == '\\')));
    vec_push(&reader->vars, var);
    return true;
}

static bool read_declaration(VcdReader *reader, const char *keyword, uint32_t *scope) {
    if (is_keyword(keyword, "$version"))
        return read_to_end(reader, &reader->version);
    if (is_keyword(keyword, "$timescale"))
        return read_to_end(reader, &reader->timescale);
    if (is_keyword(keyword, "$upscope"))
        *scope = reader->scopes.at[*scope].parent;
    const bool is_scope = is_keyword(keyword, "$scope");
    if (!is_scope && !is_keyword(keyword, "$var"))
        return is_keyword(keyword, "$end") || read_to_end(reader, NULL);
    Text words = {0};
    text_add(&words, "");
    const bool ok =
        read_to_end(reader, &words) &&
        (is_scope ? open_scope(reader, scope, words.at) : add_variable(reader, *scope, words.at));
    vec_free(&words);
    return ok;
}

bool vcd_read_header(VcdReader *reader) {
    uint32_t scope = ROOT_SCOPE;
    vec_push(&reader->scopes, (VcdScope){ROOT_SCOPE, 0, names_add(&reader->names, "")});
    for (const char *token; (token = next_token(reader));) {
        if (*token != '$')
            return REJECT(reader, "expected a keyword such as $var, found '%.40s'", token);
        if (is_keyword(token, "$enddefinitions"))
            return read_to_end(reader, NULL);
        if (!read_declaration(reader, token, &scope))
            return false;
    }
    return REJECT(reader, "the file ends before $enddefinitions");
}

/* VHDL has weak levels, and more kinds of unknown. 0 for any other character. */
static char plain_level(char c) {
    switch (c) {
    case '0':
    case 'l':
    case 'L':
        return '0';
    case '1':
    case 'h':
    case 'H':
        return '1';
    default:
        return (char)(c && strchr("xXzZuUwW-?", c) ? 'x' : 0);
    }
}

static bool find_code(VcdReader *reader, const char *code) {
    if (!code)
        return REJECT(reader, "the file ends in the middle of a change");
    reader->code = names_find(&reader->codes, code);
    return reader->code != NO_NAME || REJECT(reader, "no $var has the code '%.40s'", code);
}

static bool read_change(VcdReader *reader, const char *token) {
    const bool is_vector = *token == 'b' || *token == 'B';
    const char *bits = token + is_vector;
    text_cut(&reader->value, 0);
    text_add_bytes(&reader->value, bits, is_vector ? strlen(bits) : 1);
    if (!reader->value.count) /* GHDL's null arrays */
        text_add_char(&reader->value, 'x');
    for (char *c = reader->value.at; *c; c++)
        if (!(*c = plain_level(*c)))
            return REJECT(reader, "expected a time or a change of value, found '%.40s'", token);
    return find_code(reader, is_vector || !token[1] ? next_token(reader) : token + 1);
}

static bool read_time(VcdReader *reader, const char *token) {
    const uint64_t before = reader->time;
    if (!parse_number(token + 1, strlen(token + 1), &reader->time))
        return REJECT(reader, "a time is a whole number below 2^64, found '%.40s'", token);
    return reader->time >= before ||
           REJECT(reader, "time goes back, from %" PRIu64 " to %" PRIu64, before, reader->time);
}

VcdEvent vcd_next(VcdReader *reader) {
    for (const char *token; (token = next_token(reader));) {
        if (*token == '#')
            return read_time(reader, token) ? VCD_TIME : VCD_ERROR;
        if (!strchr("$rRsS", *token))
            return read_change(reader, token) ? VCD_CHANGE : VCD_ERROR;
        if (is_keyword(token, "$dumpoff"))
            return VCD_PAUSE;
        /* The others, such as $dumpvars, only stand around changes. */
        if (*token == '$' ? is_keyword(token, "$comment") && !read_to_end(reader, NULL)
                          : !find_code(reader, next_token(reader)))
            return VCD_ERROR;
    }
    return input_finish(reader->input) ? VCD_END : VCD_ERROR;
}

void vcd_reader_free(VcdReader *reader) {
    names_free(&reader->names);
    names_free(&reader->codes);
    names_free(&reader->scope_keys);
    vec_free(&reader->scopes);
    vec_free(&reader->vars);
    vec_free(&reader->version);
    vec_free(&reader->timescale);
    vec_free(&reader->value);
}

void vcd_describe_scope(const VcdReader *reader, uint32_t scope, Text *text) {
    uint32_t path[MAX_SCOPE_DEPTH];
    size_t depth = 0;
    for (; scope != ROOT_SCOPE; scope = reader->scopes.at[scope].parent)
        path[depth++] = scope;
    while (depth--)
        text_printf(text, "%s%s", names_get(&reader->names, reader->scopes.at[path[depth]].name),
                    depth ? "." : "");
}
