#include "base/encoding.h"

#include <string.h>

Encoding encoding_detect(const char *bytes, size_t length, size_t *mark) {
    *mark = length >= 3 && memcmp(bytes, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
    if (length < 4)
        return ENCODING_BYTES;
    if (memcmp(bytes, "\xff\xfe", 2) == 0 || memcmp(bytes, "\xfe\xff", 2) == 0) {
        *mark = 2;
        return bytes[0] == '\xff' ? ENCODING_UTF16_LITTLE : ENCODING_UTF16_BIG;
    }
    /* Every format we read starts in ASCII, so unmarked UTF-16 shows as alternate zeros. */
    if (bytes[0] && !bytes[1] && bytes[2] && !bytes[3])
        return ENCODING_UTF16_LITTLE;
    if (!bytes[0] && bytes[1] && !bytes[2] && bytes[3])
        return ENCODING_UTF16_BIG;
    return ENCODING_BYTES;
}

static void add_code_point(Text *out, uint32_t point) {
    static const uint32_t lead_bits[] = {0, 0xc0, 0xe0, 0xf0};
    unsigned more = (unsigned)((point >= 0x80) + (point >= 0x800) + (point >= 0x10000));
    text_add_char(out, (char)(lead_bits[more] | point >> 6 * more));
    while (more--)
        text_add_char(out, (char)(0x80 | (point >> 6 * more & 0x3f)));
}

void decode_utf16(Text *out, const char *bytes, size_t length, Encoding encoding, uint32_t *lead) {
    const size_t high = encoding == ENCODING_UTF16_LITTLE;
    for (size_t i = 0; i + 1 < length; i += 2) {
        const uint32_t unit =
            (uint32_t)(unsigned char)bytes[i + high] << 8 | (unsigned char)bytes[i + 1 - high];
        const bool is_lead = unit >> 10 == 0x36;
        const bool is_trail = unit >> 10 == 0x37;
        if (is_trail && *lead)
            add_code_point(out, 0x10000 + ((*lead & 0x3ff) << 10 | (unit & 0x3ff)));
        else if (is_trail || *lead)
            add_code_point(out, 0xfffd);
        if (!is_lead && !is_trail)
            add_code_point(out, unit);
        *lead = is_lead ? unit : 0;
    }
}

/* The length of the multi-byte character at `s`, or 0 when it is malformed. */
static size_t utf8_length(const unsigned char *s) {
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    if (s[0] < 0xc0 || s[0] > 0xf4)
        return 0;
    const size_t length = 2U + (s[0] >= 0xe0) + (s[0] >= 0xf0);
    uint32_t point = s[0] & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if (s[i] >> 6 != 2)
            return 0;
        point = point << 6 | (s[i] & 0x3fU);
    }
    const bool is_surrogate = point >> 11 == 0x1b;
    return point >= smallest[length] && point <= 0x10ffff && !is_surrogate ? length : 0;
}

static bool is_utf8(const Text *text) {
    const unsigned char *bytes = (const unsigned char *)text->at;
    for (size_t i = 0; i < text->count;) {
        const size_t length = bytes[i] < 0x80 ? 1 : utf8_length(bytes + i);
        if (!length)
            return false;
        i += length;
    }
    return true;
}

void ensure_utf8(Text *text) {
    if (is_utf8(text))
        return;
    Text converted = {0};
    for (size_t i = 0; i < text->count; i++)
        add_code_point(&converted, (unsigned char)text->at[i]);
    vec_free(text);
    *text = converted;
}

void mask_controls(char *string) {
    for (unsigned char *s = (unsigned char *)string; *s; s++) {
        if (s[0] == 0xc2 && s[1] >= 0x80 && s[1] < 0xa0)
            s[0] = s[1] = '?';
        else if (s[0] == 0xef && s[1] == 0xbf && (s[2] == 0xbe || s[2] == 0xbf))
            s[0] = s[1] = s[2] = '?';
        else if (*s < ' ' || *s == 0x7f)
            *s = '?';
    }
}
