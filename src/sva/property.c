/* Sequences and properties become gates and latches, by the laws of Kleene algebras alone, so an x
 * gives the verdict that evaluating the definitions on the whole trace would.
 *
 * An attempt starts in every cycle. Where all matches of a sequence count, as before `|->`, the
 * attempts share one automaton. Where one match is enough they must be told apart, and are kept by
 * their age. */
#include "sva/compile.h"

enum {
    MAX_SEQUENCE_WORK = 100000000
};

/* For each age, whether the attempt of that age has come this far in this cycle. */
typedef struct {
    LitList at; /* from age `first` on */
    uint32_t first;
} Threads;

typedef struct {
    Compiler *compiler;
    bool keeps_ages;
    Threads alive; /* which attempts have a thread that waits for the next cycle */
} Matcher;

static Lit thread_at(const Threads *threads, uint32_t age) {
    return age >= threads->first && age - threads->first < threads->at.count
               ? threads->at.at[age - threads->first]
               : LIT_FALSE;
}

static uint32_t threads_end(const Threads *threads) {
    return threads->first + (uint32_t)threads->at.count;
}

static bool spend(Compiler *compiler, size_t work) {
    compiler->work += work + 1;
    return compiler->work <= MAX_SEQUENCE_WORK && !sva_failed(compiler);
}

static void merge(Compiler *compiler, Threads *into, const Threads *more) {
    if (!more->at.count || !spend(compiler, more->at.count))
        return;
    if (!into->at.count || more->first < into->first) {
        Threads wider = {.first = more->first};
        for (uint32_t age = wider.first; into->at.count && age < threads_end(into); age++)
            vec_push(&wider.at, thread_at(into, age));
        vec_free(&into->at);
        *into = wider;
    }
    if (threads_end(more) > threads_end(into))
        bits_resize(&into->at, threads_end(more) - into->first);
    for (uint32_t age = more->first; age < threads_end(more); age++)
        into->at.at[age - into->first] =
            extension_or(compiler->extension, thread_at(into, age), thread_at(more, age));
}

static Threads copy_of(Compiler *compiler, const Threads *threads) {
    Threads copy = {0};
    merge(compiler, &copy, threads);
    return copy;
}

/* What carries an attempt on to the next cycle, unless it is disabled in this one. */
static Lit carry(const Compiler *compiler, Lit attempt) {
    return extension_delay(compiler->extension,
                           extension_and(compiler->extension, attempt, compiler->enabled));
}

static void wait_a_cycle(Matcher *matcher, Threads *threads) {
    Compiler *compiler = matcher->compiler;
    if (matcher->keeps_ages) {
        merge(compiler, &matcher->alive, threads);
        threads->first++;
    }
    /* An aged thread matters only if its attempt started, so it need not look at time or `disable`.
     */
    for (size_t i = 0; spend(compiler, 0) && i < threads->at.count; i++)
        if (!matcher->keeps_ages)
            threads->at.at[i] = carry(compiler, threads->at.at[i]);
        else if (threads->at.at[i] != LIT_TRUE)
            threads->at.at[i] = extension_delay(compiler->extension, threads->at.at[i]);
}

static void wait_range(Matcher *matcher, Threads *threads, uint32_t low, uint32_t high) {
    Threads all = {0};
    for (uint32_t waited = 0; spend(matcher->compiler, 0); waited++) {
        if (waited >= low)
            merge(matcher->compiler, &all, threads);
        if (waited == high)
            break;
        wait_a_cycle(matcher, threads);
    }
    vec_free(&threads->at);
    *threads = all;
}

static void require(const Compiler *compiler, const Threads *threads, Lit condition) {
    for (size_t i = 0; i < threads->at.count; i++)
        threads->at.at[i] = extension_and(compiler->extension, threads->at.at[i], condition);
}

static bool is_prefix(const Compiler *compiler, NodeId id, const char *words) {
    return sva_node_is(compiler, id, SVA_PREFIX, words);
}

static bool is_infix(const Compiler *compiler, NodeId id, const char *words) {
    return sva_node_is(compiler, id, SVA_INFIX, words);
}

/* NOLINTBEGIN(misc-no-recursion): the parser limits the depth */
static void match(Matcher *matcher, NodeId id, Threads *threads);

static void match_repeats(Matcher *matcher, NodeId body, uint32_t low, uint32_t high,
                          Threads *threads) {
    Threads all = {0};
    for (uint32_t count = 1; count <= high && spend(matcher->compiler, 0); count++) {
        if (count > 1)
            wait_a_cycle(matcher, threads);
        match(matcher, body, threads);
        if (count >= low)
            merge(matcher->compiler, &all, threads);
    }
    vec_free(&threads->at);
    *threads = all;
}

/* `a until [low:high] b`: b within the range, and a in every cycle before it. */
static void match_until(Matcher *matcher, const SvaNode *node, Threads *threads) {
    Compiler *compiler = matcher->compiler;
    Threads all = {0};
    for (uint32_t waited = 0; spend(compiler, 0); waited++) {
        if (waited >= node->low)
            merge(compiler, &all, threads);
        if (waited == node->high)
            break;
        require(compiler, threads, sva_boolean(compiler, node->operands[0]));
        wait_a_cycle(matcher, threads);
    }
    require(compiler, &all, sva_boolean(compiler, node->operands[1]));
    vec_free(&threads->at);
    *threads = all;
}

static void match_always(Matcher *matcher, const SvaNode *node, Threads *threads) {
    wait_range(matcher, threads, node->low, node->low);
    for (uint32_t age = node->low; spend(matcher->compiler, 0);
         age++, wait_a_cycle(matcher, threads)) {
        require(matcher->compiler, threads, sva_boolean(matcher->compiler, node->operands[0]));
        if (age == node->high)
            break;
    }
}

static void match_either(Matcher *matcher, const SvaNode *node, Threads *threads) {
    Threads other = copy_of(matcher->compiler, threads);
    match(matcher, node->operands[0], threads);
    match(matcher, node->operands[1], &other);
    merge(matcher->compiler, threads, &other);
    vec_free(&other.at);
}

/* Turns the threads that start the sequence into those that end it. The bounded temporal operators
 * count as sequences, so that they can stand under `eventually`. */
static void match(Matcher *matcher, NodeId id, Threads *threads) {
    Compiler *compiler = matcher->compiler;
    const SvaNode *node = sva_node(compiler, id);
    if (is_prefix(compiler, id, " eventually ") && !node->has_range) {
        NODE_FAIL(compiler, id, "'eventually' needs a range, as in eventually [1:8]");
    } else if (is_infix(compiler, id, " ## ") ||
               is_prefix(compiler, id, " ## eventually nexttime ")) {
        if (node->kind == SVA_INFIX)
            match(matcher, node->operands[0], threads);
        wait_range(matcher, threads, node->has_range ? node->low : 1,
                   node->has_range ? node->high : 1);
        match(matcher, node->operands[node->kind == SVA_INFIX], threads);
    } else if (node->kind == SVA_REPEAT && node->low == 0) {
        NODE_FAIL(compiler, id, "a repetition that may be empty is not supported");
    } else if (node->kind == SVA_REPEAT) {
        match_repeats(matcher, node->operands[0], node->low, node->high, threads);
    } else if (is_infix(compiler, id, " or ")) {
        match_either(matcher, node, threads);
    } else if (node->has_range && is_infix(compiler, id, " until ")) {
        match_until(matcher, node, threads);
    } else if (node->has_range && is_prefix(compiler, id, " always ")) {
        match_always(matcher, node, threads);
    } else {
        require(compiler, threads, sva_boolean(compiler, id));
    }
}

/* 1 whenever a match ends that began with `start`. */
static Lit any_match(Compiler *compiler, NodeId id, Lit start) {
    Matcher matcher = {.compiler = compiler};
    Threads threads = {0};
    vec_push(&threads.at, start);
    match(&matcher, id, &threads);
    const Lit end = thread_at(&threads, 0);
    vec_free(&threads.at);
    return end;
}

/* An attempt is open at the end of a run if the first of these latches is 1 and the second not. */
static Lit oblige(Compiler *compiler, Lit open, Lit met) {
    vec_push(&compiler->monitor.obligations, open);
    vec_push(&compiler->monitor.obligations, met);
    return open;
}

/* An attempt has failed once it has no match and no thread left. */
static Lit lacks_match(Compiler *compiler, NodeId id, Lit start) {
    Extension *extension = compiler->extension;
    Matcher matcher = {.compiler = compiler, .keeps_ages = true};
    Threads ends = {0};
    vec_push(&ends.at, LIT_TRUE);
    match(&matcher, id, &ends);
    Lit fails = LIT_FALSE;
    Lit met = LIT_FALSE;
    for (uint32_t age = 0; age < threads_end(&ends) && spend(compiler, 0); age++) {
        if (age) {
            met = extension_delay(extension, met);
            start = oblige(compiler, carry(compiler, start), met);
        }
        met = extension_or(extension, met, thread_at(&ends, age));
        const Lit viable = extension_or(extension, met, thread_at(&matcher.alive, age));
        fails = extension_or(extension, fails, extension_and(extension, start, lit_not(viable)));
    }
    vec_free(&ends.at);
    vec_free(&matcher.alive.at);
    return fails;
}

/* 1 in every cycle from `low` to `high` after a start. */
static Lit throughout(Compiler *compiler, Lit start, uint32_t low, uint32_t high) {
    Lit active = LIT_FALSE;
    for (uint32_t age = 0; age <= high && spend(compiler, 0); age++) {
        start = age ? oblige(compiler, carry(compiler, start), LIT_FALSE) : start;
        active = age >= low ? extension_or(compiler->extension, active, start) : active;
    }
    return active;
}

/* 1 from a start up to and including the cycle in which `end` is. */
static Lit until_end(Compiler *compiler, Lit start, Lit end, bool is_obligation) {
    Extension *extension = compiler->extension;
    const Lit waiting = extension_latch(extension);
    const Lit active = extension_or(extension, start, waiting);
    extension_set_next(extension, waiting,
                       extension_and(extension, active,
                                     extension_and(extension, lit_not(end), compiler->enabled)));
    if (is_obligation)
        oblige(compiler, waiting, LIT_FALSE);
    return active;
}

static Lit failure(Compiler *compiler, NodeId id, Lit start);

static Lit implication_failure(Compiler *compiler, NodeId id, Lit start) {
    const SvaNode *node = sva_node(compiler, id);
    Lit triggered = any_match(compiler, node->operands[0], start);
    /* The innermost antecedent comes last, and is the one that tells a vacuous pass. */
    compiler->monitor.trigger = extension_and(compiler->extension, triggered, compiler->enabled);
    if (is_infix(compiler, id, " |=> "))
        triggered = oblige(compiler, carry(compiler, triggered), LIT_FALSE);
    return failure(compiler, node->operands[1], triggered);
}

static Lit either_failure(Compiler *compiler, const SvaNode *node, Lit start) {
    const Lit outer = compiler->monitor.trigger;
    const Lit left = failure(compiler, node->operands[0], start);
    const Lit left_trigger = compiler->monitor.trigger;
    compiler->monitor.trigger = outer;
    const Lit right = failure(compiler, node->operands[1], start);
    Lit *trigger = &compiler->monitor.trigger;
    *trigger = *trigger == NO_LIT || left_trigger == NO_LIT
                   ? NO_LIT
                   : extension_or(compiler->extension, *trigger, left_trigger);
    return extension_or(compiler->extension, left, right);
}

static Lit failure(Compiler *compiler, NodeId id, Lit start) {
    const SvaNode *node = sva_node(compiler, id);
    if (is_infix(compiler, id, " |-> |=> "))
        return implication_failure(compiler, id, start);
    if (is_infix(compiler, id, " and "))
        return either_failure(compiler, node, start);
    if (is_prefix(compiler, id, " not "))
        return any_match(compiler, node->operands[0], start);
    if (is_prefix(compiler, id, " always ") && !node->has_range)
        return failure(compiler, node->operands[0], until_end(compiler, start, LIT_FALSE, false));
    if (is_prefix(compiler, id, " always nexttime "))
        return failure(compiler, node->operands[0],
                       throughout(compiler, start, node->has_range ? node->low : 1,
                                  node->has_range ? node->high : 1));
    if (!is_infix(compiler, id, " until until_with ") || node->has_range)
        return lacks_match(compiler, id, start);
    const Lit end = sva_boolean(compiler, node->operands[1]);
    const Lit active = until_end(compiler, start, end, true);
    return failure(compiler, node->operands[0],
                   is_infix(compiler, id, " until ")
                       ? extension_and(compiler->extension, active, lit_not(end))
                       : active);
}

/* An implication is covered when it holds and is not vacuous. */
static Lit success(Compiler *compiler, NodeId id, Lit start) {
    const SvaNode *node = sva_node(compiler, id);
    if (!is_infix(compiler, id, " |-> |=> "))
        return any_match(compiler, id, start);
    const Lit triggered = any_match(compiler, node->operands[0], start);
    return success(compiler, node->operands[1],
                   is_infix(compiler, id, " |=> ") ? carry(compiler, triggered) : triggered);
}
/* NOLINTEND(misc-no-recursion) */

Lit sva_property(Compiler *compiler, NodeId id) {
    const Lit result = (compiler->kind == SIGNAL_COVER ? success : failure)(compiler, id, LIT_TRUE);
    if (!spend(compiler, 0))
        NODE_FAIL(compiler, id,
                  "the monitors need more than %d gates and latches; narrow the windows",
                  MAX_MONITOR_NETS);
    return extension_and(compiler->extension, result, compiler->enabled);
}
