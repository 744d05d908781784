/* "Did you mean": the candidate nearest to what was typed. */
#include "support/text/words.h"

#include <string.h>

enum { LONGEST_WORD = 63 };

/* Letters match in either case, and '-' matches '_'. */
static int fold(char letter) {
    return letter == '-' ? '_' : gamc_lower(letter);
}

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

/* Insertions, deletions, changes and swaps of neighbours that turn a into b. */
static size_t edit_distance(const char *a, size_t rows, const char *b, size_t columns) {
    size_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            const size_t change = cost[i - 1][j - 1] + (fold(a[i - 1]) != fold(b[j - 1]));
            cost[i][j] = smaller(change, 1 + smaller(cost[i - 1][j], cost[i][j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                cost[i][j] = smaller(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[rows][columns];
}

static bool is_lower(char letter) {
    return letter >= 'a' && letter <= 'z';
}

/* Whether a word of `whole` begins with `part`: "dim" in "dimension", "warmup" in "num_warmup" or
 * "numWarmup", but not "init" in "finite". */
static bool begins_a_word(const char *part, const char *whole) {
    for (size_t at = 0; whole[at]; at++) {
        const bool follows_letter = at > 0 && is_lower((char)fold(whole[at - 1]));
        const bool follows_case_change = at > 0 && is_lower(whole[at - 1]) && !is_lower(whole[at]);
        size_t same = 0;
        while (part[same] && fold(part[same]) == fold(whole[at + same])) {
            same++;
        }
        if (!part[same] && (!follows_letter || follows_case_change)) {
            return true;
        }
    }
    return false;
}

void gamc_suggest(gamc_suggestion *suggestion, const char *candidate) {
    const size_t typed = strlen(suggestion->word);
    const size_t meant = strlen(candidate);
    if (typed > LONGEST_WORD || meant > LONGEST_WORD) {
        return;
    }
    const size_t distance = edit_distance(suggestion->word, typed, candidate, meant);
    const bool near = distance <= (meant + 1) / 3;
    const bool part = smaller(typed, meant) >= 3 && (begins_a_word(suggestion->word, candidate) ||
                                                     begins_a_word(candidate, suggestion->word));
    if ((near || part) && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}
