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

static bool ends_entry(char letter) {
    return letter == '|' || letter == '\0';
}

bool gamc_listed(const char *list, const char *word) {
    while (*list) {
        const char *rest = word;
        while (!ends_entry(*list) && *list == gamc_lower(*rest)) {
            list++;
            rest++;
        }
        if (ends_entry(*list) && *rest == '\0') {
            return true;
        }
        while (!ends_entry(*list)) {
            list++;
        }
        list += *list == '|';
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
