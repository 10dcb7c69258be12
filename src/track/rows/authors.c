#include "track/rows/authors.h"

#include "base/intmap.h"
#include "track/changes.h"
#include "track/rows/assignments.h"

#include <string.h>

typedef struct {
    uint32_t var, word;
} Watch;

typedef struct {
    Assigned bits;
    Text text;
    Cycle stirred; /* the last cycle in which something that it watches changed */
} Word;

struct Authors {
    const Circuit *circuit;
    VEC(Word) words;
    VEC(Watch) watches;
    Changes *changes;
    uint32_t *changed;     /* room for all watches */
    uint8_t *now, *before; /* a Level for each variable that is watched */
    VarList moved;         /* the variables in which those differ */
    VarList due, news;     /* words */
    Text text;
};

void authors_list_lits(const Circuit *circuit, LitList *lits) {
    for (size_t i = 0; i < circuit->source->named.count; i++) {
        const Variable *variable = circuit->source->named.at[i];
        for (size_t k = 0; k < variable->writes.count; k++)
            write_list_lits(circuit, variable->writes.at[k], lits);
        marks_list(circuit, variable->enables, lits);
    }
}

unsigned slice_count_lines(Slice slice) {
    const Write *first = NULL;
    for (size_t i = 0; i < slice.variable->writes.count; i++) {
        const Write *write = slice.variable->writes.at[i];
        if (write->kind == WRITE_PORT || !write_may_reach(write, slice.bits))
            continue;
        if (first && first->place.line != write->place.line)
            return 2;
        first = write;
    }
    return first != NULL;
}

Authors *authors_new(const Circuit *circuit) {
    Authors *authors = NEW(Authors, 1);
    authors->circuit = circuit;
    authors->now = NEW(uint8_t, circuit_vars(circuit));
    authors->before = NEW(uint8_t, circuit_vars(circuit));
    return authors;
}

void authors_free(Authors *authors) {
    if (!authors)
        return;
    for (size_t i = 0; i < authors->words.count; i++) {
        assigned_free(&authors->words.at[i].bits);
        vec_free(&authors->words.at[i].text);
    }
    if (authors->changes)
        changes_free(authors->changes);
    vec_free(&authors->words);
    vec_free(&authors->watches);
    vec_free(&authors->moved);
    vec_free(&authors->due);
    vec_free(&authors->news);
    vec_free(&authors->text);
    free(authors->changed);
    free(authors->now);
    free(authors->before);
    free(authors);
}

void authors_add(Authors *authors, Slice word) {
    const uint32_t number = (uint32_t)authors->words.count;
    LitList lits = {0};
    IntMap seen = {0};
    vec_push(&authors->words, (Word){.bits = assigned_make(word)});
    vec_push(&authors->due, number);
    assigned_list_lits(&vec_last(&authors->words).bits, authors->circuit, &lits);
    for (size_t i = 0; i < lits.count; i++)
        if (!(*intmap_at(&seen, lit_var(lits.at[i])))++)
            vec_push(&authors->watches, (Watch){lit_var(lits.at[i]), number});
    intmap_free(&seen);
    vec_free(&lits);
}

static void start_watching(Authors *authors, const Run *run) {
    authors->changed = NEW(uint32_t, authors->watches.count);
    for (size_t i = 0; i < authors->watches.count; i++)
        authors->changed[i] = run->engine->probes[authors->watches.at[i].var] >> 1;
    authors->changes = changes_new(authors->changed, (uint32_t)authors->watches.count);
}

static void read_levels(Authors *authors, const Run *run) {
    for (size_t i = 0; i < authors->moved.count; i++)
        authors->before[authors->moved.at[i]] = authors->now[authors->moved.at[i]];
    authors->moved.count = 0;
    const size_t count = changes_list(authors->changes, run->engine->slots, authors->changed);
    for (size_t i = 0; i < count; i++) {
        const Watch watch = authors->watches.at[authors->changed[i]];
        const Level level = value_level(engine_value(run->engine, var_lit(watch.var)));
        Word *word = &authors->words.at[watch.word];
        if (level == authors->before[watch.var])
            continue;
        authors->now[watch.var] = (uint8_t)level;
        vec_push(&authors->moved, watch.var);
        if (word->stirred < run->cycle - 1)
            vec_push(&authors->due, watch.word);
        word->stirred = run->cycle;
    }
}

static void update_word(Authors *authors, uint32_t number, Cycle cycle) {
    Word *word = &authors->words.at[number];
    const Moment moment = {authors->circuit, cycle ? authors->before : NULL, authors->now};
    if (!assigned_update(&word->bits, &moment) && cycle)
        return;
    text_cut(&authors->text, 0);
    assigned_describe(&word->bits, &authors->text);
    if (strcmp(text_string(&authors->text), text_string(&word->text)) == 0)
        return;
    text_cut(&word->text, 0);
    text_add(&word->text, text_string(&authors->text));
    vec_push(&authors->news, number);
}

/* What runs in one cycle shows in the next, so a word stays due for that too. */
const VarList *authors_update(Authors *authors, const Run *run) {
    if (!authors->changes)
        start_watching(authors, run);
    read_levels(authors, run);
    authors->news.count = 0;
    size_t kept = 0;
    for (size_t i = 0; i < authors->due.count; i++) {
        const uint32_t number = authors->due.at[i];
        update_word(authors, number, run->cycle);
        if (authors->words.at[number].stirred == run->cycle)
            authors->due.at[kept++] = number;
    }
    authors->due.count = kept;
    return &authors->news;
}

const Text *authors_text(const Authors *authors, uint32_t word) {
    return &authors->words.at[word].text;
}
