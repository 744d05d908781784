/* Comparing and quoting users' words. Unlike strcasecmp, these are alike in every locale. */
#ifndef GAMC_SUPPORT_WORDS_H
#define GAMC_SUPPORT_WORDS_H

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

/* Finds the candidate for "did you mean". Offer each in turn; `best` is then the nearest, or
 * NULL where none is near.
 *
 *     gamc_suggestion suggestion = {.word = key};
 */
typedef struct gamc_suggestion {
    const char *word;
    const char *best;
    size_t distance;
} gamc_suggestion;

void gamc_suggest(gamc_suggestion *suggestion, const char *candidate);

#endif
