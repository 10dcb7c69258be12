#include "circuit/number.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

static bool parse_decimal(const char *digits, Number *number) {
    for (; *digits; digits++) {
        if (*digits == '_')
            continue;
        if (!is_digit(*digits))
            return false;
        unsigned carry = (unsigned)(*digits - '0');
        for (size_t i = 0; i < number->bits.count; i++, carry /= 2) {
            carry += 10U * number->bits.at[i];
            number->bits.at[i] = carry & 1;
        }
        for (; carry; carry /= 2)
            vec_push(&number->bits, carry & 1);
    }
    return true;
}

static bool parse_power_of_two(const char *digits, unsigned bits_a_digit, Number *number) {
    for (size_t i = strlen(digits); i-- > 0;) {
        const int c = tolower((unsigned char)digits[i]);
        const unsigned digit = (unsigned)(isdigit(c) ? c - '0' : c - 'a' + 10);
        if (c == '_')
            continue;
        if (c != 'x' && (!isxdigit(c) || digit >> bits_a_digit))
            return false;
        number->fill = c == 'x' ? LEVEL_X : LEVEL_0;
        for (unsigned bit = 0; bit < bits_a_digit; bit++)
            vec_push(&number->bits, (uint8_t)(c == 'x' ? LEVEL_X : digit >> bit & 1));
    }
    while (number->bits.count && vec_last(&number->bits) == number->fill)
        number->bits.count--;
    return true;
}

/* `base` is a letter of Verilog's. */
static bool parse_digits(char base, const char *digits, Number *number) {
    if (!*digits || *digits == '_')
        return false;
    switch (tolower((unsigned char)base)) {
    case 'b':
        return parse_power_of_two(digits, 1, number);
    case 'o':
        return parse_power_of_two(digits, 3, number);
    case 'h':
        return parse_power_of_two(digits, 4, number);
    case 'd':
        return parse_decimal(digits, number);
    default:
        return false;
    }
}

bool number_parse(const char *text, Number *number) {
    const char *quote = strchr(text, '\'');
    uint64_t size = UINT64_MAX;
    if (quote)
        return (quote == text || parse_number(text, (size_t)(quote - text), &size)) && size &&
               quote[1] && parse_digits(quote[1], quote + 2, number) &&
               number_width(number) <= size;
    if (strncasecmp(text, "0x", 2) == 0)
        return parse_digits('h', text + 2, number);
    if (strncasecmp(text, "0b", 2) == 0)
        return parse_digits('b', text + 2, number);
    return parse_digits(strcasecmp(text, "x") == 0 ? 'b' : 'd', text, number);
}

void number_free(Number *number) {
    vec_free(&number->bits);
}
