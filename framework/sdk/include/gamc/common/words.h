/* Comparing and quoting users' words. Unlike strcasecmp, these are alike in every locale. */
#ifndef GAMC_COMMON_WORDS_H
#define GAMC_COMMON_WORDS_H

#include <gamc/sdk/arena.h>

#include <stdbool.h>

static inline char gamc_lower(char letter) {
    return (char)(letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter);
}

bool gamc_same_word(const char *a, const char *b);

/* Whether `word` is an entry of a list such as "nan|na|null", which is in lower case. */
bool gamc_listed(const char *list, const char *word);

/* Enough of a user's text for a message: cut between characters, with control codes as spaces. */
const char *gamc_excerpt(gamc_arena *arena, const char *text);

#endif
