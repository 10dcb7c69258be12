#include "design/verilog/front/text/shields.h"

static bool ends_operand(const Tokens *tokens, TokenId id) {
    return token_in(tokens, id, " ) ] } ") || token_at(tokens, id)->kind == TOKEN_NUMBER ||
           (token_is_word(tokens, id) && !token_is(tokens, id, "return"));
}

/* Whether a sum cannot go on past this token. */
static bool bounds_sum(const Tokens *tokens, TokenId id) {
    return token_in(tokens, id,
                    " ; , ? : = += -= *= /= %= &= |= ^= <<= >>= <<<= >>>= && || == != === !== ==? "
                    "!=? < <= > >= << >> <<< >>> -> <-> inside return ") ||
           (token_in(tokens, id, " & | ^ ~^ ^~ ") && ends_operand(tokens, id - 1));
}

/* A token that is no part of a plain sum, such as the brace after the count of a replication. */
static bool spoils_sum(const Tokens *tokens, TokenId id) {
    return token_in(tokens, id, " # ## @ ++ -- +: -: begin end endcase ") ||
           ((token_is_word(tokens, id) || token_is(tokens, id, "{")) &&
            ends_operand(tokens, id - 1));
}

/* Products and quotients count too. The brackets of an index are left alone, as nothing cuts what
 * is in them. */
static void note_sums(const Tokens *in, Note *notes) {
    for (TokenId id = 0; id < in->count;
         id = token_is(in, id, "[") ? tokens_after(in, id) : id + 1) {
        if (!token_in(in, id, " ( { '{ ") && !bounds_sum(in, id))
            continue;
        bool is_sum = false;
        TokenId end = id + 1;
        for (; end < in->count && in->at[end].partner >= end && !bounds_sum(in, end) &&
               !spoils_sum(in, end);
             end = tokens_after(in, end))
            is_sum = is_sum || (token_in(in, end, " + - * / % ") && ends_operand(in, end - 1));
        if (is_sum && ends_operand(in, end - 1) &&
            (bounds_sum(in, end) || token_in(in, end, " ) } ")) && !notes[id + 1].is_dropped &&
            !notes[end - 1].is_dropped)
            notes[id + 1].begins_sum = notes[end - 1].ends_sum = true;
    }
}

/* Whether a statement that begins here assigns to a select or a member. */
static bool assigns_part(const Tokens *in, TokenId first) {
    TokenId id = first + 1;
    while (token_in(in, id, " [ . "))
        id = tokens_after(in, id + token_is(in, id, "."));
    return token_is_word(in, first) && id > first + 1 && token_in(in, id, " = <= ");
}

/* Under a generate `if` without a block, there is room for only one item. */
static void note_list(const Tokens *in, Note *notes, TokenId keyword) {
    const TokenId before = keyword - (token_is(in, keyword - 2, ":") ? 3 : 1);
    if (!token_in(in, before, " ; begin end generate endgenerate endcase endfunction endtask ") ||
        token_is(in, keyword + 1, "("))
        return;
    for (TokenId id = tokens_find(in, keyword, " , ; "); token_is(in, id, ",");
         id = tokens_find(in, id + 1, " , ; "))
        notes[id].parts_list = assigns_part(in, id + 1);
}

static void note_neighbours(const Tokens *in, Note *notes) {
    for (TokenId id = 0; id < in->count;
         id = token_is(in, id, "(") ? tokens_after(in, id) : id + 1) {
        const bool follows = token_is(in, id - 1, ";");
        if (notes[id].is_dropped || !token_is_word(in, id))
            continue;
        if (notes[id].is_procedural) {
            notes[id].stands_apart =
                follows && assigns_part(in, id) && token_is(in, tokens_find(in, id, " ; : "), ";");
            if (notes[id].stands_apart)
                notes[tokens_find(in, id, " ; ") + 1].blocks_ended++;
        } else if (token_is(in, id, "assign")) {
            notes[id].stands_apart =
                follows && (assigns_part(in, id + 1) || token_is(in, id + 1, "#"));
            note_list(in, notes, id);
        } else {
            notes[id].stands_apart =
                follows &&
                token_in(
                    in, id,
                    " and or xor nand nor xnor buf not bufif0 bufif1 notif0 notif1 nmos pmos ");
        }
    }
}

void note_shields(const Tokens *in, Note *notes) {
    note_sums(in, notes);
    note_neighbours(in, notes);
}
