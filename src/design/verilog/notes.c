/* Errors, and the records that the source keeps of each statement. */
#include "design/verilog/front/excerpt.h"
#include "design/verilog/lowering.h"

#include <inttypes.h>

bool refuse(Lowering *lowering, Place place, const char *format, ...) {
    Text message = {0};
    va_list args;
    va_start(args, format);
    text_vprintf(&message, format, args);
    va_end(args);
    diag_error(lowering->diags, place, "%s", message.at);
    source_error_excerpt(lowering->diags, place);
    vec_free(&message);
    return false;
}

static const char *kind_of(const Node *node) {
    switch (node->tag) {
    case TAG_CALL:
        return "a call of what is no function or task";
    case TAG_NAME:
        return "a name that is used at another width than its own";
    case TAG_REVERSE:
        return "a stream whose slices have no constant size";
    case TAG_PATTERN:
        return "an empty pattern";
    default:
        return node->tag == TAG_OTHER && *node->name ? node->name
               : node->tag < TAG_BLOCKING            ? "a declaration or process in this place"
               : node->tag < TAG_CALL                ? "a statement outside any process"
                                                     : "an expression that stands for a statement";
    }
}

bool refuse_node(Lowering *lowering, const Node *node) {
    refuse(lowering, node->place, "%s cannot be turned into gates", kind_of(node));
    diag_hint(lowering->diags, "mvlseq takes the synthesisable part of Verilog; put the rest under "
                               "an `ifndef, and define that macro with -D");
    return false;
}

/* One source serves a line, so that an x can be traced to it. */
Lit unknown_at(Lowering *lowering, Place place) {
    char *name = string_printf("'x (%s:%" PRIu64 ")", place.file, place.line);
    const NameId id = names_add(&lowering->unknown_names, name);
    free(name);
    if (id == lowering->unknowns.count) {
        const Lit lit = logic_add(&lowering->logic, (Vertex){id, .kind = VERTEX_UNKNOWN});
        vec_push(&lowering->unknowns, lit);
    }
    return lowering->unknowns.at[id];
}

Stretch note_lits(Lowering *lowering, const Lit *lits, uint32_t count) {
    const Stretch marks = {(uint32_t)lowering->marks.count, count};
    for (uint32_t i = 0; i < count; i++)
        vec_push(&lowering->marks, lits[i]);
    return marks;
}

/* An initial block is told of by its initialisers alone, which keeps a large memory cheap. */
static bool keeps_notes(const Lowering *lowering) {
    return process_in_hand(lowering)->kind != PROCESS_INITIAL;
}

const Expr *note_expr(Lowering *lowering, Expr expr) {
    const bool says_something = expr.operands[0] || expr.operands[1] || expr.operands[2] ||
                                expr.variable || expr.label || expr.is_unknown;
    if (!says_something || !keeps_notes(lowering))
        return NULL;
    Expr *noted = ARENA_NEW(&lowering->source->arena, Expr, 1);
    *noted = expr;
    return noted;
}

const Context *note_context(Lowering *lowering, Context context, Lit passes) {
    if (!keeps_notes(lowering) || !(context.test || context.subject || context.avoided))
        return context.outer;
    Context *noted = ARENA_NEW(&lowering->source->arena, Context, 1);
    *noted = context;
    noted->passes = note_lits(lowering, &passes, 1).first;
    return noted;
}

void note_write(Lowering *lowering, Variable *variable, Write write, Operand value) {
    if (!keeps_notes(lowering))
        return;
    write.process = process_in_hand(lowering);
    write.order = lowering->order++;
    write.value = value.expr;
    write.context = lowering->context;
    write.call = variable->role == ROLE_LOCAL ? lowering->call_context : NULL;
    write.guard = note_lits(lowering, &lowering->guard, 1).first;
    if (write.kind != WRITE_NONBLOCKING)
        write.result = note_lits(lowering, value.bits.at, value.bits.width);
    if (value.floats && lowering->tree->has_z)
        write.floats = note_lits(lowering, value.floats, value.bits.width);
    variable->can_float =
        variable->can_float || (write.floats.count && write.process->kind == PROCESS_SETTLING);
    Write *noted = ARENA_NEW(&lowering->source->arena, Write, 1);
    *noted = write;
    vec_push(&variable->writes, noted);
    vec_push(&lowering->writes, noted);
}

void note_initialiser(Variable *variable, Initialiser initialiser) {
    Initialiser *last = variable->initialisers.count ? &vec_last(&variable->initialisers) : NULL;
    if (last && last->text == initialiser.text &&
        last->bits.first + last->bits.count == initialiser.bits.first)
        last->bits.count += initialiser.bits.count;
    else
        vec_push(&variable->initialisers, initialiser);
}
