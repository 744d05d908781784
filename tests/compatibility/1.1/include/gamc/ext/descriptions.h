/* Model and results extensions: what each value is, for tables and figures that people read.
 *
 * A symbol is plain UTF-8, such as "ω", "M sin i" or "m s^{-1}". After _ or ^, one character or a
 * group in braces is lowered or raised. A word of several letters is set upright. No text here is
 * LaTeX or HTML, so a writer can take it from anyone. */
#ifndef GAMC_EXT_DESCRIPTIONS_H
#define GAMC_EXT_DESCRIPTIONS_H

#include <stdint.h>

/* Each is a gamc_descriptions. Results have their own where they come from stored draws. */
#define GAMC_MODEL_DESCRIPTIONS "gamc.model.descriptions/1"
#define GAMC_RESULTS_DESCRIPTIONS "gamc.results.descriptions/1"

enum {
    /* It cannot be negative, and zero means that the thing is absent. Where the draws reach down to
     * zero, tables give an upper limit. */
    GAMC_DESCRIPTION_MAY_BE_ZERO = 1 << 0,
    /* One of the few that sum up its group: in a panel that has the group's name for its title, and
     * in the index of a batch. */
    GAMC_DESCRIPTION_HEADLINE = 1 << 1,
    /* The user did not set its prior. */
    GAMC_DESCRIPTION_DEFAULT_PRIOR = 1 << 2,
    /* It is not reported, as the fit holds it at `value`. */
    GAMC_DESCRIPTION_FIXED = 1 << 3,
    /* It is not reported, and `value` is a fact of the data or of the best fit. */
    GAMC_DESCRIPTION_MEASURED = 1 << 4
};

enum { GAMC_MAX_PRIOR_NUMBERS = 3 };

/* In the value's unit. */
typedef struct gamc_described_prior {
    const char *family;  /* its key in a pipeline, such as "normal"; NULL for no prior */
    double lower, upper; /* either may be infinite */
    /* Those beside the range, as the pipeline orders them: a normal's mean and sd. */
    uint32_t count;
    double numbers[GAMC_MAX_PRIOR_NUMBERS];
} gamc_described_prior;

/* Only `name` is required. */
typedef struct gamc_description {
    const char *name; /* of a reported quantity, or of another value */
    uint32_t flags;
    const char *group;   /* "Planet b". Tables keep each group together. */
    const char *meaning; /* "Semi-amplitude" */
    const char *symbol;
    /* Anyone's text, such as "HARPS". It goes at the symbol's _{}, or else at its end. */
    const char *subscript;
    const char *unit, *unit_symbol;
    /* For values under a tenth of the unit, a smaller one, and how many of it make the unit. */
    const char *small_unit, *small_unit_symbol;
    double small_units;
    double value;
    gamc_described_prior prior;
} gamc_description;

/* It lasts as long as the model or the results. */
typedef struct gamc_descriptions {
    uint32_t count;
    const gamc_description *items;
    /* Sentences that a reader of the numbers needs, such as what the times count from. */
    uint32_t convention_count;
    const char *const *conventions;
} gamc_descriptions;

#endif
