/* Turns the encodings that editors save into UTF-8, the only one the rest of the program sees. */
#ifndef BASE_ENCODING_H
#define BASE_ENCODING_H

#include "base/text.h"

typedef enum {
    ENCODING_BYTES,
    ENCODING_UTF16_LITTLE,
    ENCODING_UTF16_BIG,
} Encoding;

/* Judges a file by its first bytes. *mark is the length of its byte-order mark. */
Encoding encoding_detect(const char *bytes, size_t length, size_t *mark);

/* Appends whole UTF-16 units as UTF-8. *lead carries half a surrogate pair between calls, and is
 * 0 at first. */
void decode_utf16(Text *out, const char *bytes, size_t length, Encoding encoding, uint32_t *lead);

/* Leaves valid UTF-8 as it is, and reads anything else as Latin-1. */
void ensure_utf8(Text *text);

/* Replaces control characters with '?', so that text from a file cannot steer a terminal; and
 * U+FFFE and U+FFFF, which XML and so SVG cannot hold. */
void mask_controls(char *string);

#endif
