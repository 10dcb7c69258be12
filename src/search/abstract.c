#include "search/abstract.h"

#include "base/random.h"

static Value with_magnitude(Value value, Strength magnitude) {
    return value_not_if(magnitude, value < 0);
}

/* The caller frees the result, in which entry m is the argument of magnitude m. */
static size_t *index_by_magnitude(const Function *function, const Value *arguments, Strength *top) {
    size_t *holder = NEW(size_t, function->count + 1);
    *top = 0;
    for (size_t k = 0; k < function->count; k++) {
        holder[value_strength(arguments[k])] = k;
        *top = value_or(*top, value_strength(arguments[k]));
    }
    return holder;
}

/* The paper stops as soon as i reaches j, and keeps magnitudes from a stale i. Here the arguments
 * above j are those shown to be needed, and it stops only when they alone give the result. */
void abstract(const Function *function, Value *arguments) {
    Strength j = 0;
    size_t *holder = index_by_magnitude(function, arguments, &j);
    Strength i = 0;
    while ((i = value_strength(function->evaluate(function->self, arguments))) && i <= j) {
        const size_t deciding = holder[i];
        const size_t strongest = holder[j];
        arguments[strongest] = with_magnitude(arguments[strongest], i);
        arguments[deciding] = with_magnitude(arguments[deciding], j);
        holder[i] = strongest;
        holder[j--] = deciding;
    }
    for (size_t k = 0; k < function->count; k++)
        if (value_strength(arguments[k]) < i)
            arguments[k] = 0;
    free(holder);
}

/* Tries every combination of signs of the `flipped` arguments, and leaves them as they were. */
static bool keeps_sign(const Function *function, Value *arguments, const size_t *flipped,
                       unsigned count, Value result) {
    bool keeps = true;
    for (unsigned code = 1; code <= 1U << count; code++) {
        const unsigned bit =
            (unsigned)__builtin_ctz(code); /* a Gray code, which closes its cycle */
        arguments[flipped[bit < count ? bit : count - 1]] *= -1;
        keeps =
            keeps && ORDER(function->evaluate(function->self, arguments), 0) == ORDER(result, 0);
    }
    return keeps;
}

void abstract_by_flipping(const Function *function, Value *arguments) {
    const Value result = function->evaluate(function->self, arguments);
    Strength top = 0;
    size_t *holder = index_by_magnitude(function, arguments, &top);
    size_t flipped[MAX_FLIPPED];
    unsigned count = 0;
    for (Strength i = value_strength(result); i && i <= top && count < MAX_FLIPPED; i++) {
        flipped[count] = holder[i];
        count += keeps_sign(function, arguments, flipped, count + 1, result);
    }
    while (count)
        arguments[flipped[--count]] = 0;
    free(holder);
}

void shuffle_magnitudes(Value *arguments, size_t count, uint64_t key) {
    uint32_t known = 0;
    for (size_t k = 0; k < count; k++)
        known += arguments[k] != 0;
    uint32_t item = 0;
    for (size_t k = 0; k < count; k++)
        if (arguments[k])
            arguments[k] = with_magnitude(arguments[k], 1 + random_shuffle(key, known, item++));
}
