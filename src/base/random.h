/* Random numbers that are a function of where they are used, not of what was drawn before.
 *
 * Any cycle of a run can therefore be drawn again, in any order, on any machine. Users keep seeds
 * in regression scripts: a change here changes their runs, and a test pins the values. */
#ifndef BASE_RANDOM_H
#define BASE_RANDOM_H

#include <stdbool.h>
#include <stdint.h>

/* The output function of SplitMix64 (Steele, Lea and Flood): a bijection that scatters bits. */
static inline uint64_t random_mix(uint64_t x) {
    x = (x ^ (x >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    x = (x ^ (x >> 27)) * UINT64_C(0x94d049bb133111eb);
    return x ^ (x >> 31);
}

/* Word number `index` of the SplitMix64 sequence that starts at `key`. A word makes a good key,
 * so calls nest: random_at(random_at(seed, cycle), word). */
static inline uint64_t random_at(uint64_t key, uint64_t index) {
    return random_mix(key + (index + 1) * UINT64_C(0x9e3779b97f4a7c15));
}

/* Where `key` puts an item in a random order of `count` items, and the inverse. Neither needs a
 * table. */
uint32_t random_shuffle(uint64_t key, uint32_t count, uint32_t item);
uint32_t random_unshuffle(uint64_t key, uint32_t count, uint32_t place);

#endif
