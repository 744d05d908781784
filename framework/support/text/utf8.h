/* One character of UTF-8 (RFC 3629, section 4). */
#ifndef GAMC_TEXT_UTF8_H
#define GAMC_TEXT_UTF8_H

#include <stddef.h>
#include <stdint.h>

enum { LONGEST_CHARACTER = 4 };

/* Gives its length in bytes, of at most `left`. Where no character starts at `text` that is 0, and
 * `code` is the first byte. */
static inline size_t read_utf8(const char *text, size_t left, uint32_t *code) {
    static const uint32_t least[LONGEST_CHARACTER + 1] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    *code = bytes[0];
    if (bytes[0] < 0x80) {
        return 1;
    }
    const size_t length = 2U + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    if (bytes[0] < 0xC2 || bytes[0] > 0xF4 || length > left) {
        return 0;
    }
    uint32_t found = bytes[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return 0;
        }
        found = found << 6 | (bytes[i] & 0x3FU);
    }
    if (found < least[length] || found > 0x10FFFF || (found >= 0xD800 && found <= 0xDFFF)) {
        return 0;
    }
    *code = found;
    return length;
}

#endif
