/* Numbers of any width as hardware people type them: 42, 0x2a, 0b10x1, 8'h2a, 'bx or plain x. */
#ifndef CIRCUIT_NUMBER_H
#define CIRCUIT_NUMBER_H

#include "circuit/circuit.h"

/* All zero is the number 0. */
typedef struct {
    VEC(uint8_t) bits; /* Levels, lowest first, without the ones that `fill` gives */
    Level fill;        /* of all higher bits: 0, or x after a leading x as in Verilog */
} Number;

/* Whether or not it succeeds, the caller frees the number. */
bool number_parse(const char *text, Number *number);

/* How many bits it needs. */
static inline size_t number_width(const Number *number) {
    return number->bits.count;
}

static inline Level number_bit(const Number *number, size_t index) {
    return index < number->bits.count ? number->bits.at[index] : number->fill;
}

void number_free(Number *number);

#endif
