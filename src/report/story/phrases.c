#include "report/story/phrases.h"

#include "base/encoding.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

enum {
    MOST_BINARY_BITS = 8,
    MOST_DIGITS = 16,
    PADDED_DIGITS = 4, /* wider values lose their leading zeros */
    LONGEST_NAME = 28,
};

static char hex_digit(const char *bits, size_t count) {
    unsigned number = 0;
    size_t unknown = 0;
    for (size_t i = 0; i < count; i++) {
        number = 2 * number + (bits[i] == '1');
        unknown += bits[i] == 'x';
    }
    return (char)(unknown == count ? 'x' : unknown ? 'X' : "0123456789abcdef"[number]);
}

static void add_hex(Text *text, const char *bits) {
    for (size_t left = strlen(bits), count = 0; left; left -= count, bits += count) {
        count = left % 4 ? left % 4 : 4;
        text_add_char(text, hex_digit(bits, count));
    }
}

static bool is_best_in_binary(const char *bits) {
    return strlen(bits) <= MOST_BINARY_BITS && strchr(bits, 'x') && strpbrk(bits, "01");
}

void add_value(Text *text, const char *bits) {
    if (is_best_in_binary(bits)) {
        text_printf(text, "'b%s", bits);
        return;
    }
    Text hex = {0};
    add_hex(&hex, strpbrk(bits, "01") ? bits : "x");
    const char *digits = text_string(&hex);
    while (hex.count > PADDED_DIGITS && *digits == '0' && digits[1] && digits[1] != 'x' &&
           digits[1] != 'X')
        digits++;
    if (strlen(digits) > MOST_DIGITS)
        text_printf(text, "%.*s..%s", MOST_DIGITS / 2 - 1, digits,
                    hex.at + hex.count - MOST_DIGITS / 2 + 1);
    else
        text_add(text, digits);
    vec_free(&hex);
}

void add_literal(Text *text, const char *bits) {
    if (strlen(bits) == 1) {
        text_add(text, bits);
    } else if (is_best_in_binary(bits)) {
        text_printf(text, "%zu'b%s", strlen(bits), bits);
    } else {
        text_printf(text, "%zu'h", strlen(bits));
        add_hex(text, bits);
    }
}

void add_step_value(Text *text, const Step *step) {
    if (step->label)
        add_excerpt(text, step->label, SIZE_MAX);
    else
        add_value(text, step->value);
}

void add_short_name(Text *text, const char *name, bool is_whole) {
    const char *open = strrchr(name, '[');
    const size_t start = text->count;
    add_excerpt(text, name, SIZE_MAX);
    if (is_whole && open && strchr(open, ':'))
        text_cut(text, start + (size_t)(strrchr(text->at + start, '[') - (text->at + start)));
}

void add_narrow_name(Text *text, const char *name, bool is_whole) {
    Text whole = {0};
    add_short_name(&whole, name, is_whole);
    const char *kept = text_string(&whole);
    while (strlen(kept) > LONGEST_NAME && strchr(kept + 1, '.'))
        kept = strchr(kept + 1, '.');
    text_printf(text, "%s%s", kept == text_string(&whole) ? "" : "*", kept);
    vec_free(&whole);
}

void add_place(Text *text, Place place) {
    add_excerpt(text, path_leaf(place.file), SIZE_MAX);
    text_printf(text, ":%" PRIu64, place.line);
}

void add_excerpt(Text *text, const char *excerpt, size_t room) {
    Text clean = {0};
    text_add(&clean, excerpt);
    ensure_utf8(&clean);
    mask_controls(clean.at);
    const bool is_cut = clean.count > room;
    size_t length = is_cut ? room - strlen("...") : strlen(clean.at);
    while (is_cut && length && (clean.at[length] & 0xc0) == 0x80)
        length--;
    text_add_bytes(text, clean.at, length);
    text_add(text, is_cut ? "..." : "");
    vec_free(&clean);
}

/* The `=` or `<=` of an assignment, or else its start. */
static const char *operator_of(const char *statement) {
    int depth = 0;
    for (const char *at = statement; *at; at++) {
        depth += (strchr("([{", *at) != NULL) - (strchr(")]}", *at) != NULL);
        if (!depth && *at == '=' && at > statement)
            return at[-1] == '<' ? at - 1 : strchr("+-*/%&|^>", at[-1]) ? statement : at;
    }
    return statement;
}

static bool is_name_char(char c) {
    return isalnum((unsigned char)c) || c == '_' || c == '$';
}

/* Where the statement has the last part of this name, if it has it just once; or NULL. */
static const char *sole_mention(const char *statement, const char *name) {
    const char *word = strrchr(name, '.') ? strrchr(name, '.') + 1 : name;
    const size_t length = strcspn(word, "[");
    const char *found = NULL;
    for (const char *at = statement; length && *at; at++) {
        if (strncmp(at, word, length) != 0 || is_name_char(at[length]) ||
            (at > statement && is_name_char(at[-1])))
            continue;
        if (found)
            return NULL;
        found = at;
    }
    return found;
}

/* Up to half the room goes to what leads up to the data, from the start of an arm if one is near.
 */
static const char *lead_in(const char *mention, size_t room) {
    const char *start = mention - room / 2;
    for (const char *at = mention - 1; at > start; at--)
        if (at[0] == ' ' && at[-1] == ':')
            return at + 1;
    return start + strcspn(start, " ") < mention ? start + strcspn(start, " ") + 1 : mention;
}

static void add_arm(Text *text, const Step *step, size_t room) {
    Text line = {0};
    if (step->arm->line != step->place.line)
        text_printf(&line, "  (line %" PRIu64 ")", step->arm->line);
    text_add(text, "... ");
    add_excerpt(text, step->arm->text,
                room - strlen("... ") - (line.count < room / 2 ? line.count : 0));
    text_add(text, text_string(&line));
    vec_free(&line);
}

void add_statement(Text *text, const Step *step, size_t room) {
    const char *statement = step->text ? step->text : "";
    const char *kept = strlen(statement) > room ? operator_of(statement) : statement;
    if (step->arm && (strlen(kept) > room || step->arm->line > step->place.line + 1)) {
        add_arm(text, step, room);
        return;
    }
    const char *mention =
        strlen(kept) > room && step->from.count ? sole_mention(kept, step->from.at[0].name) : NULL;
    const bool is_hidden = mention && (size_t)(mention - kept) > room * 2 / 3;
    text_add(text, is_hidden ? "..." : "");
    add_excerpt(text, is_hidden ? lead_in(mention, room) : kept,
                room - (is_hidden ? strlen("...") : 0));
}

void add_moment(Text *text, const Step *step) {
    if (step->kind == STEP_POWER_UP)
        text_add(text, "power-up");
    else if (step->written != NEVER)
        text_printf(text, "written in %" PRId64, step->written);
    else
        text_printf(text, "%sin %" PRId64, step->kind == STEP_INPUT ? "input " : "", step->cycle);
}

const char *name_within(const char *name, const char *scope) {
    size_t shared = 0;
    for (size_t i = 0; scope[i] && scope[i] == name[i]; i++)
        shared = scope[i] == '.' ? i + 1 : shared;
    return name + shared;
}

static void add_condition(Text *text, const Story *story, Link link, const char *scope) {
    text_add_char(text, ' ');
    add_narrow_name(text, name_within(link.name, scope), link.is_whole);
    text_add_char(text, '=');
    add_step_value(text, &story->steps.at[link.step]);
}

bool add_conditions(Text *text, const Story *story, const Links *when, const char *scope,
                    size_t room) {
    bool has_major = false;
    for (size_t i = 0; i < when->count; i++)
        has_major = has_major || !when->at[i].is_minor;
    Text list = {0};
    for (size_t i = 0; i < when->count; i++)
        if (!has_major || !when->at[i].is_minor ||
            strchr(story->steps.at[when->at[i].step].value, 'x'))
            add_condition(&list, story, when->at[i], scope);
    const char *kept = text_string(&list);
    while (strlen(kept) > room && strchr(kept + 1, ' '))
        kept = strchr(kept + 1, ' ');
    text_printf(text, "%s%s", kept == text_string(&list) ? "" : "... ", kept + (*kept != '\0'));
    vec_free(&list);
    return when->count > 0;
}
