#include "track/changes.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum {
    WORD_BITS = 64
};

/* Neighbouring slots, each with one watch, and at most a word of them. */
typedef struct {
    uint32_t first_slot, length;
} Stretch;

struct Changes {
    VEC(Stretch) stretches;
    Slot *seen; /* these two follow the stretches; no value is stored as 0 */
    uint32_t *watches;
    uint64_t *marks; /* a bit for each watch; all clear between calls */
    size_t mark_words;
};

Changes *changes_new(const uint32_t *slots, uint32_t count) {
    Changes *changes = NEW(Changes, 1);
    changes->seen = NEW(Slot, count);
    changes->watches = NEW(uint32_t, count);
    changes->mark_words = count / WORD_BITS + 1;
    changes->marks = NEW(uint64_t, changes->mark_words);
    uint64_t *keys = NEW(uint64_t, count);
    for (uint32_t k = 0; k < count; k++)
        keys[k] = (uint64_t)slots[k] << 32 | k;
    qsort(keys, count, sizeof *keys, compare_uint64);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t slot = (uint32_t)(keys[i] >> 32);
        changes->watches[i] = (uint32_t)keys[i];
        if (!i || slot != (keys[i - 1] >> 32) + 1 ||
            vec_last(&changes->stretches).length == WORD_BITS)
            vec_push(&changes->stretches, (Stretch){slot, 0});
        vec_last(&changes->stretches).length++;
    }
    free(keys);
    return changes;
}

void changes_free(Changes *changes) {
    if (!changes)
        return;
    vec_free(&changes->stretches);
    free(changes->seen);
    free(changes->watches);
    free(changes->marks);
    free(changes);
}

/* A bit for each slot that differs. No slot is a NaN, so doubles differ as their bits do. */
static uint64_t compare_and_keep(Slot *seen, const Slot *now, uint32_t length) {
    uint64_t differing = 0;
    uint32_t i = 0;
#ifdef __SSE2__
    for (; i + 4 <= length; i += 4) {
        const __m128d low = _mm_loadu_pd(now + i);
        const __m128d high = _mm_loadu_pd(now + i + 2);
        const __m128 both =
            _mm_shuffle_ps(_mm_castpd_ps(_mm_cmpneq_pd(low, _mm_loadu_pd(seen + i))),
                           _mm_castpd_ps(_mm_cmpneq_pd(high, _mm_loadu_pd(seen + i + 2))),
                           _MM_SHUFFLE(2, 0, 2, 0));
        differing |= (uint64_t)_mm_movemask_ps(both) << i;
        _mm_storeu_pd(seen + i, low);
        _mm_storeu_pd(seen + i + 2, high);
    }
#endif
    for (; i < length; i++) {
        differing |= (uint64_t)(seen[i] != now[i]) << i;
        seen[i] = now[i];
    }
    return differing;
}

size_t changes_list(Changes *changes, const Slot *slots, uint32_t *changed) {
    uint64_t *marks = changes->marks;
    for (size_t i = 0, at = 0; i < changes->stretches.count; i++) {
        const Stretch stretch = changes->stretches.at[i];
        for (uint64_t rest =
                 compare_and_keep(changes->seen + at, slots + stretch.first_slot, stretch.length);
             rest; rest &= rest - 1) {
            const uint32_t watch = changes->watches[at + (size_t)__builtin_ctzll(rest)];
            marks[watch / WORD_BITS] |= (uint64_t)1 << watch % WORD_BITS;
        }
        at += stretch.length;
    }
    size_t count = 0;
    for (uint32_t word = 0; word < changes->mark_words; word++)
        for (; marks[word]; marks[word] &= marks[word] - 1)
            changed[count++] = word * WORD_BITS + (uint32_t)__builtin_ctzll(marks[word]);
    return count;
}
