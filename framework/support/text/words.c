#include "support/text/words.h"

#include <string.h>

enum { LONGEST_EXCERPT = 60 };

bool gamc_same_word(const char *a, const char *b) {
    while (*a && gamc_lower(*a) == gamc_lower(*b)) {
        a++;
        b++;
    }
    return *a == '\0' && *b == '\0';
}

bool gamc_listed(const char *list, const char *word) {
    while (*list) {
        const size_t length = strcspn(list, "|");
        size_t same = 0;
        while (same < length && list[same] == gamc_lower(word[same])) {
            same++;
        }
        if (same == length && word[same] == '\0') {
            return true;
        }
        list += length + (list[length] == '|');
    }
    return false;
}

const char *gamc_excerpt(gamc_arena *arena, const char *text) {
    char excerpt[LONGEST_EXCERPT + 1] = "";
    size_t length = strnlen(text, LONGEST_EXCERPT);
    while (length > 0 && ((unsigned char)text[length] & 0xC0) == 0x80) {
        length--;
    }
    for (size_t i = 0; i < length; i++) {
        excerpt[i] = (char)((unsigned char)text[i] < ' ' ? ' ' : text[i]);
    }
    return gamc_print_text(arena, "%s%s", excerpt, text[length] ? "..." : "");
}
