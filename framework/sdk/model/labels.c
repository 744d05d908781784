#include "labels.h"

#include "support/text/utf8.h"
#include "support/text/words.h"

#include <string.h>

typedef struct code_range {
    uint32_t first, last;
} code_range;

/* Diacritics; the vowels and final consonants of Hangul; the voicing marks of kana. */
static const code_range combining[] = {{0x300, 0x36F}, {0x1161, 0x11C2}, {0x3099, 0x309A}, {0}};

/* A byte that starts no character counts as one. */
static size_t character_at(const char *text, uint32_t *code) {
    const size_t length = read_utf8(text, strnlen(text, LONGEST_CHARACTER), code);
    return length > 0 ? length : 1;
}

/* The length of the first character, if it is a combining mark; otherwise 0. */
static size_t mark_length(const char *text) {
    uint32_t code = 0;
    const size_t length = character_at(text, &code);
    for (const code_range *range = combining; range->last; range++) {
        if (code >= range->first && code <= range->last) {
            return length;
        }
    }
    return 0;
}

const char *gamc_plain_label(gamc_arena *arena, const char *label) {
    char *form = gamc_allocate(arena, strlen(label) + 1, 1);
    size_t length = 0;
    for (const char *at = label; form && *at; at++) {
        if (*at != ' ' && !(*at == '.' && !at[1])) {
            form[length++] = gamc_lower(*at);
        }
    }
    return form ? form : "";
}

bool gamc_has_combining_mark(const char *label) {
    while (*label && mark_length(label) == 0) {
        label++;
    }
    return *label != '\0';
}

/* Of the first character with the marks that follow it. */
static size_t cluster_length(const char *text) {
    uint32_t code = 0;
    size_t length = character_at(text, &code);
    while (mark_length(text + length) > 0) {
        length += mark_length(text + length);
    }
    return length;
}

bool gamc_may_compose_to(const char *label, const char *composed) {
    while (*label && *composed) {
        uint32_t code = 0;
        const size_t length = cluster_length(label);
        const size_t other_length = cluster_length(composed);
        const bool has_marks = length > character_at(label, &code);
        const bool is_one_character = other_length == character_at(composed, &code);
        const bool is_alike = length == other_length && memcmp(label, composed, length) == 0;
        if (!is_alike && !(has_marks && is_one_character && other_length > 1)) {
            return false;
        }
        label += length;
        composed += other_length;
    }
    return *label == *composed;
}
