/* The verdict and its checks, in the same words in every output. */
#ifndef GAMC_SUPPORT_VERDICT_H
#define GAMC_SUPPORT_VERDICT_H

#include "support/results/summary.h"

#include <gamc/ext/checks.h>

/* How each warning starts that says why `converged` is false. */
#define GAMC_NOT_CONVERGED "not converged: "

/* Empty where the results offer none. */
gamc_checks gamc_checks_of(const gamc_results *results);
/* "passed", "warning" or "not_converged", as files have it. */
const char *gamc_outcome_word(uint32_t outcome);

/* Whether a quantity is to be marked as a reason for the verdict. */
bool gamc_falls_short(const gamc_results *results, const gamc_summary *summary);

typedef struct gamc_verdict {
    const char *headline; /* a few words */
    char reason[512];     /* a sentence or two. What to change is among the warnings. */
    const char *caveat;   /* what no check can see; NULL unless the run has converged */
} gamc_verdict;

gamc_verdict gamc_verdict_on(const gamc_results *results);

#endif
