/* Gives each signal of a draft its name and aliases: from a symbol, from its net, or from its
 * position. */
#include "circuit/draft.h"

#include <string.h>

static void list_signals(const Builder *builder) {
    Circuit *circuit = builder->circuit;
    for (SignalKind kind = 0; kind < SIGNAL_KINDS; kind++) {
        for (size_t i = 0; i < builder->signals[kind].count; i++) {
            const Lit lit = builder->signals[kind].at[i];
            const Net *net = draft_net(builder, lit);
            const NameId name = net->label_kind == LABEL_NAME ? net->label : NO_NAME;
            vec_push(&circuit->signals, (Signal){draft_final(builder, lit), name});
        }
    }
}

static void give_name(Circuit *circuit, SignalId signal, NameId name) {
    if (circuit->signals.at[signal].name == NO_NAME)
        circuit->signals.at[signal].name = name;
    else if (circuit->signals.at[signal].name != name)
        vec_push(&circuit->aliases, (Alias){signal, name});
}

/* Yosys writes aliases on one line, but other tools write names with blanks in them. Aliases of
 * different literals differ; so a first word that two literals share is just a word. */
typedef struct {
    Names words;
    LitList lits; /* for each first word its literal, or NO_LIT when there are several */
} FirstWords;

static Lit *first_word_owner(FirstWords *first, const char *symbol, Lit lit) {
    const NameId word = names_add_bytes(&first->words, symbol, strcspn(symbol, " "));
    if (word >= first->lits.count)
        vec_push(&first->lits, lit);
    return &first->lits.at[word];
}

static void apply_symbol(Circuit *circuit, SignalId signal, NameId text, bool is_one_name) {
    char *words = mem_string(names_get(&circuit->names, text));
    if (is_one_name)
        give_name(circuit, signal, text);
    char *cursor = words;
    for (const char *word; (word = next_word(&cursor));)
        give_name(circuit, signal, names_add(&circuit->names, word));
    give_name(circuit, signal, text);
    free(words);
}

static void apply_symbols(const Builder *builder) {
    Circuit *circuit = builder->circuit;
    FirstWords first = {0};
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < builder->symbols.count; i++) {
            const Symbol symbol = builder->symbols.at[i];
            const SignalId signal = circuit_signal(circuit, symbol.kind, symbol.position);
            const Lit lit = signal_lit(circuit, signal);
            Lit *owner = first_word_owner(&first, names_get(&circuit->names, symbol.text), lit);
            if (*owner != lit)
                *owner = NO_LIT;
            if (pass == 1)
                apply_symbol(circuit, signal, symbol.text, *owner == NO_LIT);
        }
    }
    names_free(&first.words);
    vec_free(&first.lits);
}

static void apply_aliases(const Builder *builder) {
    if (!builder->aliases.count)
        return;
    /* Chains of each net's aliases, as 1 + an index. */
    uint32_t *first = NEW(uint32_t, builder->nets.count);
    uint32_t *next = NEW(uint32_t, builder->aliases.count);
    for (size_t i = builder->aliases.count; i-- > 0;) {
        next[i] = first[lit_var(builder->aliases.at[i].net)];
        first[lit_var(builder->aliases.at[i].net)] = (uint32_t)i + 1;
    }
    for (SignalKind kind = 0; kind < SIGNAL_KINDS; kind++)
        for (uint32_t i = 0; i < builder->signals[kind].count; i++)
            for (uint32_t k = first[lit_var(builder->signals[kind].at[i])]; k; k = next[k - 1])
                give_name(builder->circuit, circuit_signal(builder->circuit, kind, i),
                          builder->aliases.at[k - 1].name);
    free(first);
    free(next);
}

static void name_by_position(Circuit *circuit) {
    Text name = {0};
    for (SignalId signal = 0; signal < circuit->signals.count; signal++) {
        if (circuit->signals.at[signal].name != NO_NAME)
            continue;
        const SignalKind kind = signal_kind(circuit, signal);
        text_cut(&name, 0);
        text_add_char(&name, kind_words(kind)->letter);
        text_add_number(&name, signal - circuit->first[kind]);
        circuit->signals.at[signal].name = names_add(&circuit->names, name.at);
    }
    vec_free(&name);
}

static int compare_aliases(const void *first, const void *second) {
    const Alias *a = first;
    const Alias *b = second;
    return a->signal != b->signal ? ORDER(a->signal, b->signal) : ORDER(a->name, b->name);
}

static void sort_aliases(Circuit *circuit) {
    vec_sort(&circuit->aliases, compare_aliases);
    size_t kept = 0;
    for (size_t i = 0; i < circuit->aliases.count; i++)
        if (!kept || compare_aliases(&circuit->aliases.at[kept - 1], &circuit->aliases.at[i]))
            circuit->aliases.at[kept++] = circuit->aliases.at[i];
    circuit->aliases.count = kept;
}

void draft_name_signals(Builder *builder) {
    list_signals(builder);
    apply_symbols(builder);
    apply_aliases(builder);
    name_by_position(builder->circuit);
    sort_aliases(builder->circuit);
}
