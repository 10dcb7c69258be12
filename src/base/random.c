#include "base/random.h"

enum {
    FEISTEL_ROUNDS = 6
};

/* A Feistel network permutes numbers of an even width. Applying it until the result is below
 * `count` again permutes those alone. */
static uint32_t feistel(uint64_t key, uint32_t count, uint32_t number, bool backwards) {
    unsigned half = 2;
    while ((uint64_t)1 << 2 * half < count)
        half++;
    const uint32_t mask = (1U << half) - 1;
    do {
        uint32_t halves[2] = {number & mask, number >> half};
        for (unsigned i = 0; i < FEISTEL_ROUNDS; i++) {
            const unsigned round = backwards ? FEISTEL_ROUNDS - 1 - i : i;
            const uint64_t other = halves[1 - round % 2];
            halves[round % 2] ^= (uint32_t)random_at(key, other * FEISTEL_ROUNDS + round) & mask;
        }
        number = halves[1] << half | halves[0];
    } while (number >= count);
    return number;
}

uint32_t random_shuffle(uint64_t key, uint32_t count, uint32_t item) {
    return feistel(key, count, item, false);
}

uint32_t random_unshuffle(uint64_t key, uint32_t count, uint32_t place) {
    return feistel(key, count, place, true);
}
