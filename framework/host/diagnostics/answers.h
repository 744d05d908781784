/* From the evidences of a model's variants (gamc/ext/variants.h) to the answers of its questions.
 * The variants are numbered so that the last question's answer changes fastest. */
#ifndef GAMC_ANSWERS_H
#define GAMC_ANSWERS_H

#include <gamc/ext/variants.h>
#include <gamc/host.h>
#include <gamc/sdk/arena.h>

typedef struct gamc_variant_evidence {
    double value, error; /* of ln Z; NaN where its run gave none */
    bool converged;
    uint64_t draws; /* of each chain, if its run had to be made longer; otherwise 0 */
} gamc_variant_evidence;

typedef struct gamc_weighed_variants {
    gamc_questions questions;
    uint32_t count;
    gamc_variant_evidence *evidences;
    uint32_t picked;
} gamc_weighed_variants;

uint32_t gamc_answer_in(const gamc_questions *questions, uint32_t variant, uint32_t question);
/* Such as "planets: 2, trend: linear". */
const char *gamc_name_variant(gamc_arena *arena, const gamc_questions *questions, uint32_t variant);

/* Whether the variant's run did not converge, though its evidence is near enough to the highest of
 * those up to `end` to matter. */
bool gamc_needs_more_draws(const gamc_weighed_variants *weighed, uint32_t variant, uint32_t end);

/* Sets `picked`, and gives each variant's probability. Some variant must have an evidence. */
void gamc_pick_variant(gamc_weighed_variants *weighed, double *probabilities);
/* A table for each question. */
void gamc_tabulate_answers(const gamc_weighed_variants *weighed, gamc_arena *arena,
                           const gamc_fact_sink *sink);

#define GAMC_VARIANTS_CHECK "variants"

/* Reports that check. */
void gamc_check_variants(const gamc_weighed_variants *weighed, gamc_arena *arena,
                         const gamc_host *host);

#endif
