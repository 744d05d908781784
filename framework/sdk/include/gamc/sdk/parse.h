/* Reading users' words and numbers, alike in every locale. */
#ifndef GAMC_SDK_PARSE_H
#define GAMC_SDK_PARSE_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The whole text as a decimal number with a point and an optional exponent, or as nan or inf.
 * Surrounding spaces and hexadecimal are refused. */
bool gamc_parse_number(const char *text, double *value);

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

#ifdef __cplusplus
}
#endif

#endif
