/* Reads the output of `verilator --xml-only`. */
#include "design/verilog/front/raw.h"

#include <expat.h>

enum {
    CHUNK_BYTES = 1 << 20
};

typedef struct {
    XML_Parser parser;
    Arena *arena;
    VEC(Raw **) tails; /* for each open element, where its next child goes */
    const Raw *netlist;
    TokenId last_token, too_deep;
} Reader;

/* A location is FILE,LINE,COLUMN,LINE,COLUMN, and each token has a line of its own. */
static TokenId read_location(const char *location) {
    const char *comma = strchr(location, ',');
    const unsigned long line = comma ? strtoul(comma + 1, NULL, 10) : 0;
    return line && line < NO_TOKEN ? (TokenId)line - 1 : NO_TOKEN;
}

static void read_attributes(Arena *arena, Raw *raw, const char **attributes) {
    static const char *const none[] = {NULL};
    const char **kept = NULL;
    size_t left = 0;
    while (attributes[left])
        left += 2;
    raw->attributes = none;
    for (; left; attributes += 2, left -= 2) {
        if (strcmp(attributes[0], "loc") == 0) {
            raw->token = read_location(attributes[1]);
        } else if (strcmp(attributes[0], "name") == 0) {
            raw->name = arena_string(arena, attributes[1]);
        } else if (strcmp(attributes[0], "dtype_id") == 0 || strcmp(attributes[0], "id") == 0) {
            raw->type = (uint32_t)strtoul(attributes[1], NULL, 10);
        } else {
            if (!kept)
                raw->attributes = kept = ARENA_NEW(arena, const char *, left + 1);
            *kept++ = arena_string(arena, attributes[0]);
            *kept++ = arena_string(arena, attributes[1]);
        }
    }
}

static void XMLCALL open_element(void *data, const char *kind, const char **attributes) {
    Reader *reader = data;
    Raw *raw = ARENA_NEW(reader->arena, Raw, 1);
    *raw = (Raw){.kind = arena_string(reader->arena, kind), .name = "", .token = NO_TOKEN};
    read_attributes(reader->arena, raw, attributes);
    reader->last_token = raw->token == NO_TOKEN ? reader->last_token : raw->token;
    if (reader->tails.count && !raw_is(raw, "coverinc") && !raw_is(raw, "coverdecl")) {
        *vec_last(&reader->tails) = raw;
        vec_last(&reader->tails) = &raw->next;
    }
    if (reader->tails.count == 1 && raw_is(raw, "netlist"))
        reader->netlist = raw;
    vec_push(&reader->tails, &raw->first);
    if (reader->tails.count > MOST_RAW_DEPTH) {
        reader->too_deep = reader->last_token;
        XML_StopParser(reader->parser, XML_FALSE);
    }
}

static void XMLCALL close_element(void *data, const char *kind) {
    (void)kind;
    ((Reader *)data)->tails.count--;
}

/* Verilator writes any byte of a string as a reference, although XML forbids most controls. */
static void copy_legal(const char *xml, size_t length, size_t *at, Text *chunk) {
    text_cut(chunk, 0);
    while (*at < length && chunk->count < CHUNK_BYTES) {
        const char *start = xml + *at;
        const char *reference = memchr(start + 1, '&', length - *at - 1);
        const size_t count = reference ? (size_t)(reference - start) : length - *at;
        const bool is_control = starts_with(start, "&#") && strtol(start + 2, NULL, 10) < ' ';
        if (is_control)
            text_add_char(chunk, '?');
        text_add_bytes(chunk, start + is_control, count - is_control);
        *at += count;
    }
}

const Raw *raw_from_xml(const Text *xml, Arena *arena, TokenId *too_deep, Diags *diags) {
    Reader reader = {XML_ParserCreate("ISO-8859-1"), arena, .too_deep = NO_TOKEN};
    if (!reader.parser)
        mem_exhausted();
    XML_SetUserData(reader.parser, &reader);
    XML_SetElementHandler(reader.parser, open_element, close_element);
    Text chunk = {0};
    bool ok = true;
    for (size_t at = 0; ok && at < xml->count;) {
        copy_legal(xml->at, xml->count, &at, &chunk);
        ok = chunk.count < INT32_MAX && XML_Parse(reader.parser, chunk.at, (int)chunk.count,
                                                  at == xml->count) == XML_STATUS_OK;
    }
    *too_deep = reader.too_deep;
    if (reader.too_deep == NO_TOKEN && (!ok || !reader.netlist))
        diag_error(diags, NOWHERE, "cannot read Verilator's XML: %s",
                   ok ? "it holds no netlist" : XML_ErrorString(XML_GetErrorCode(reader.parser)));
    XML_ParserFree(reader.parser);
    vec_free(&reader.tails);
    vec_free(&chunk);
    return ok ? reader.netlist : NULL;
}
