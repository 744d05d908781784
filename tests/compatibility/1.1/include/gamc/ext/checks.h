/* The checks behind a verdict. A model may add its own, and a writer may list them all. */
#ifndef GAMC_EXT_CHECKS_H
#define GAMC_EXT_CHECKS_H

#include <gamc/results.h>
#include <gamc/status.h>

#include <stdint.h>

enum {
    GAMC_CHECK_PASSED = 0,
    /* The draws may well be the posterior's, but the model, a prior or the data need a look. */
    GAMC_CHECK_WARNING = 1,
    /* The draws cannot be taken for the posterior's. */
    GAMC_CHECK_NOT_CONVERGED = 2
};

typedef struct gamc_check {
    /* lower_snake_case. Programs look for it, so it lasts, and a run has each name once. */
    const char *name;
    /* What was found. Unless the check passed, it goes on to say what this user can do, and the
     * host also logs it as a warning. */
    const char *message;
    uint32_t outcome;
} gamc_check;

typedef struct gamc_check_sink {
    void *context;
    /* Copies the check. A repeated name keeps its worst outcome, and each message that failed. */
    void (*add)(void *context, const gamc_check *check);
} gamc_check_sink;

/* The host's extension is a gamc_check_sink, for any thread. A model may report from `create` too.
 * A kernel reports from `facts`, in words that hold no figure, so that chains which agree say the
 * same. */
#define GAMC_HOST_CHECKS "gamc.host.checks/1"

#define GAMC_MODEL_CHECKS "gamc.model.checks/1"

typedef struct gamc_model_checks {
    /* [main thread, after sampling] Adds each check that it makes, also those that pass. `results`
     * has the summaries and the draws, and no verdict or messages yet. */
    gamc_status (*check)(const void *model, const gamc_results *results,
                         const gamc_check_sink *sink, gamc_error *error);
} gamc_model_checks;

/* The extension of the results is a gamc_checks. Several messages under one name are a line each.
 */
#define GAMC_RESULTS_CHECKS "gamc.results.checks/1"

typedef struct gamc_checks {
    uint64_t count;
    const gamc_check *items;
} gamc_checks;

#endif
