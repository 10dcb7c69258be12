#include "waves/writer.h"

#include <string.h>

void wave_clean_string(char *value, size_t length) {
    for (size_t i = 0; i < length; i++)
        if (value[i] <= ' ' || value[i] >= 0x7f || strchr("\\?\"'", value[i]))
            value[i] = '_';
}
