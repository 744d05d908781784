/* Weighing the variants of a model whose options leave questions open (gamc/ext/variants.h). */
#ifndef GAMC_RUN_VARIANTS_H
#define GAMC_RUN_VARIANTS_H

#include "host/chain/fact_list.h"
#include "host/diagnostics/answers.h"
#include "host/run/job.h"

typedef struct gamc_variants_checkpoint {
    const char *path; /* NULL where none is kept */
    gamc_output_files lock;
    uint64_t seed, key;
    bool was_recalled;
} gamc_variants_checkpoint;

typedef struct gamc_variants {
    gamc_arena arena;
    const gamc_model_variants *api;
    void *weighing;
    gamc_value open_options;
    gamc_weighed_variants weighed; /* it has no questions where there is nothing to weigh */
    gamc_fact_list tables;
    uint64_t evaluations;
    uint64_t finished;     /* the variants that have been sampled, from the first on */
    uint64_t longer_draws; /* for the second run of the next variant; 0 before its first */
    gamc_variants_checkpoint checkpoint;
} gamc_variants;

/* `variants` starts zeroed, and is closed whatever the outcome, before the plan is freed. */
gamc_status gamc_variants_open(gamc_variants *variants, const gamc_plan *plan, gamc_error *error);
void gamc_variants_close(gamc_variants *variants);

static inline bool gamc_has_variants(const gamc_variants *variants) {
    return variants->weighed.questions.count > 0;
}

/* [all ranks] Samples each variant as `model_job` would be run, with all its chains and no outputs.
 * One that matters and does not converge is sampled again for longer, unless the plan sets a
 * length. The plan then has the options and the length of the one that was picked, or else of the
 * one in which run.max_evaluations ran out. */
gamc_status gamc_weigh_variants(gamc_variants *variants, gamc_plan *plan, const gamc_value *sampler,
                                const gamc_job *model_job, const gamc_observer *observer,
                                gamc_error *error);
/* Gives the tables and the check to the job of that variant, once it is open. If none was picked,
 * the job gets no evaluations, and so ends as any run does whose budget is spent. */
gamc_status gamc_attach_variants(gamc_variants *variants, gamc_job *job, gamc_error *error);

#endif
