/* Model and target extensions: Markov moves of the model's own, for a posterior whose structure it
 * knows and a general sampler cannot find. The default sampler then takes these moves.
 *
 * The moves depend on a `tuning`, an array of numbers that only the model reads. It comes from
 * rounds of pilot chains, once for the whole run:
 *
 *     tune, pilots, tune, pilots, ..., tune;   then in each chain:   start, move, move, ...
 *
 * Every call depends on its arguments alone, and on nothing that an earlier one left in the
 * workspace. A tuning is all zeros where the host has made no search, and it may come from a file,
 * so no numbers in it may make a call unsafe. */
#ifndef GAMC_EXT_MOVES_H
#define GAMC_EXT_MOVES_H

#include <gamc/random.h>
#include <gamc/status.h>

#include <stdint.h>

#define GAMC_MODEL_MOVES "gamc.model.moves/1"

typedef struct gamc_moves_shape {
    uint64_t tuning_size, record_size; /* in numbers */
    uint32_t pilots;                   /* in each round */
    uint64_t draws;                    /* that suit a chain */
    const char *reason;                /* ends "the model's own moves, as ..." */
} gamc_moves_shape;

/* The caller zeroes it, and each call fills what it knows. */
typedef struct gamc_moves_outcome {
    uint64_t evaluations; /* of the density, or of anything that stands for it */

    /* From `tune`. */
    uint32_t is_final;   /* 1 once no more pilots are wanted */
    double log_evidence; /* a rough value */

    /* From `move`. The last two are ln (density / q) at a draw from some normalised q that the
     * tuning fixes, and at the chain's point. The evidence is bridged from them. */
    double acceptance;
    double at_proposal, at_chain;
} gamc_moves_outcome;

/* All are [any thread], each with a workspace that no other thread is using. */
typedef struct gamc_model_moves {
    gamc_moves_shape (*shape)(const void *model);
    gamc_status (*create_workspace)(const void *model, void **workspace, gamc_error *error);
    void (*destroy_workspace)(void *workspace);
    /* `records` are those that the pilots made with `earlier`, one after another. In the first
     * round both are NULL. `tuning` arrives zeroed. */
    gamc_status (*tune)(const void *model, void *workspace, const double *earlier,
                        const double *records, const gamc_random *random, double *tuning,
                        gamc_moves_outcome *outcome, gamc_error *error);
    /* `record` arrives zeroed. */
    void (*pilot)(const void *model, void *workspace, const double *tuning, uint32_t index,
                  const gamc_random *random, double *record, gamc_moves_outcome *outcome);
    /* A point that the pilots visited. */
    void (*start)(const void *model, void *workspace, const double *tuning,
                  const gamc_random *random, double *x);
    /* Changes x by a transition that leaves the posterior invariant. */
    void (*move)(const void *model, void *workspace, const double *tuning,
                 const gamc_random *random, double *x, gamc_moves_outcome *outcome);
} gamc_model_moves;

/* The same for a kernel, where the model offers it. `context` is the target's. */
#define GAMC_TARGET_MOVES "gamc.target.moves/1"

typedef struct gamc_target_moves {
    gamc_moves_shape shape;
    gamc_status (*tune)(void *context, const double *earlier, const double *records,
                        const gamc_random *random, double *tuning, gamc_moves_outcome *outcome,
                        gamc_error *error);
    void (*pilot)(void *context, const double *tuning, uint32_t index, const gamc_random *random,
                  double *record);
    void (*start)(void *context, const double *tuning, const gamc_random *random, double *x);
    void (*move)(void *context, const double *tuning, const gamc_random *random, double *x,
                 gamc_moves_outcome *outcome);
} gamc_target_moves;

#endif
