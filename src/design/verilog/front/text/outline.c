#include "design/verilog/front/text/outline.h"

Unit *outline_find(const Outline *outline, const Tokens *tokens, TokenId id) {
    if (!token_is_word(tokens, id))
        return NULL;
    char *name = token_name(&tokens->at[id]);
    const NameId found = names_find(&outline->names, name);
    free(name);
    return found == NO_NAME ? NULL : &outline->units.at[outline->by_name.at[found]];
}

bool begins_instance(const Tokens *tokens, TokenId id) {
    if (!token_is_word(tokens, id) ||
        token_in(tokens, id - 1, " module macromodule interface function automatic . "))
        return false;
    if (token_is(tokens, id - 1, ":") && token_in(tokens, id - 2, " begin end endmodule "))
        return false;
    if (token_is(tokens, id + 1, "#"))
        return true;
    TokenId next = id + 2;
    while (token_is(tokens, next, "["))
        next = tokens_after(tokens, next);
    return token_is_word(tokens, id + 1) && token_is(tokens, next, "(");
}

/* Returns the token after the unit. */
static TokenId add_unit(Outline *outline, const Tokens *tokens, TokenId first) {
    const TokenId named = first + 1 + token_in(tokens, first + 1, " automatic static ");
    const bool is_module = token_in(tokens, first, " module macromodule ");
    const char *closers = is_module ? " endmodule " : " endinterface endprogram endprimitive ";
    TokenId end = named;
    while (end < tokens->count && !token_in(tokens, end, closers))
        end++;
    end += token_is(tokens, end + 1, ":") ? 3 : 1;
    end = end < tokens->count ? end : (TokenId)tokens->count;
    char *name = token_name(token_at(tokens, named));
    const NameId id = names_add(&outline->names, name);
    free(name);
    if (id == outline->by_name.count)
        vec_push(&outline->by_name, (uint32_t)outline->units.count);
    vec_push(&outline->units, (Unit){id, first, end, .is_module = is_module});
    return end;
}

void outline_read(Outline *outline, const Tokens *tokens) {
    for (TokenId id = 0; id < tokens->count;) {
        const bool begins =
            token_in(tokens, id, " module macromodule interface program primitive ");
        id = begins && !token_in(tokens, id - 1, " virtual extern ") &&
                     !token_is(tokens, id + 1, "class")
                 ? add_unit(outline, tokens, id)
                 : id + 1;
    }
    for (TokenId id = 0; id < tokens->count; id++) {
        Unit *used = begins_instance(tokens, id) ? outline_find(outline, tokens, id) : NULL;
        if (used && (id < used->first || id >= used->end))
            used->is_instantiated = true;
    }
}

void outline_free(Outline *outline) {
    names_free(&outline->names);
    vec_free(&outline->units);
    vec_free(&outline->by_name);
}

typedef VEC(Unit *) Waiting;

static void need(Unit *unit, Waiting *waiting) {
    if (unit && !unit->is_needed) {
        unit->is_needed = true;
        vec_push(waiting, unit);
    }
}

/* An interface is named by ports too, in many forms, so any mention of one counts. */
static void need_named(const Outline *outline, const Tokens *tokens, const Unit *user,
                       Waiting *waiting) {
    for (TokenId id = user->first; id < user->end; id++) {
        Unit *used = outline_find(outline, tokens, id);
        if (used && (!used->is_module || begins_instance(tokens, id)))
            need(used, waiting);
    }
}

void outline_choose(Outline *outline, const Tokens *tokens, Unit *top) {
    Waiting waiting = {0};
    need(top, &waiting);
    for (TokenId id = 0; id < tokens->count; id++) {
        if (!token_is(tokens, id, "bind"))
            continue;
        for (const TokenId end = tokens_find(tokens, id, " ; "); id < end; id++)
            need(outline_find(outline, tokens, id), &waiting);
    }
    while (waiting.count) {
        const Unit *user = waiting.at[--waiting.count];
        need_named(outline, tokens, user, &waiting);
    }
    vec_free(&waiting);
}

bool unit_is_testbench(const Unit *unit, const Tokens *tokens) {
    bool keeps_time = false;
    for (TokenId id = unit->first; id < unit->end; id++) {
        if (token_in(tokens, id, " function task "))
            id = tokens_find(tokens, id, " endfunction endtask ");
        if (token_in(tokens, id, " input output inout "))
            return false;
        keeps_time =
            keeps_time || token_in(tokens, id, " $finish $dumpvars forever ") ||
            (token_is(tokens, id, "#") && token_in(tokens, id - 1, " always initial begin end ; "));
    }
    return keeps_time;
}
