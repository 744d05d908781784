/* What a model says of its values (gamc/ext/descriptions.h), for every output. */
#ifndef GAMC_SUPPORT_DESCRIPTIONS_H
#define GAMC_SUPPORT_DESCRIPTIONS_H

#include <gamc/ext/descriptions.h>
#include <gamc/results.h>
#include <gamc/sdk/arena.h>
#include <gamc/sdk/format.h>

#include <stdbool.h>

/* Both are empty where nothing is offered. */
gamc_descriptions gamc_model_descriptions(const gamc_run *run);
gamc_descriptions gamc_descriptions_of(const gamc_results *results);

/* One for each of the run's quantities, with its name and unit even where the model says nothing of
 * it. A failure shows in the arena. */
const gamc_description *gamc_describe_quantities(gamc_arena *arena, const gamc_run *run,
                                                 gamc_descriptions all);

static inline bool gamc_has_prior(const gamc_description *about) {
    return about->prior.family || about->flags & GAMC_DESCRIPTION_FIXED;
}

/* A prior for people. The range has as many digits as tell its ends apart. */
typedef struct gamc_prior_words {
    const char *family; /* "log-uniform" */
    uint32_t count;
    const char *names[GAMC_MAX_PRIOR_NUMBERS]; /* "mean"; "" for a family that is not known here */
    gamc_numeral numbers[GAMC_MAX_PRIOR_NUMBERS];
    /* Each is empty where it cuts nothing off. */
    gamc_numeral lower, upper;
} gamc_prior_words;

gamc_prior_words gamc_prior_in_words(const gamc_described_prior *prior);
/* "normal, mean 0, sd 2, from 0 to 10", or "fixed at 3". It has no unit. */
const char *gamc_prior_text(gamc_arena *arena, const gamc_description *about);
/* A fixed value with the digits that it was given, and a measured one with three, or as a count. */
gamc_numeral gamc_described_value(const gamc_description *about);

#endif
