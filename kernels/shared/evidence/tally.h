/* What a chain keeps of the search, and what it measures against that: the modes' weights, the
 * evidence, and whether its draws bear the search out. */
#ifndef GAMC_SHARED_TALLY_H
#define GAMC_SHARED_TALLY_H

#include "bridge.h"
#include "shared/search/search.h"

#include <gamc/ext/facts.h>

typedef struct tally {
    size_t n;
    mixture q;
    uint64_t mode_of[MOST_COMPONENTS + 1];
    uint64_t mode_count;
    double mode_weights[MOST_MODES];
    /* The lesser of each weight and Laplace's estimate of it, as one large importance ratio can
     * inflate a light mode's weight. */
    double least_weights[MOST_MODES];
    double log_evidence, typical_log_ratio;
    bool is_complete;

    uint64_t draws;
    bridge evidence;
    batch_sums visits; /* each mode's share of q at the chain's points */
    double *scratch;
} tally;

/* Check the arena after either. */
tally tally_create(gamc_arena *arena, size_t n);
void tally_adopt(tally *self, gamc_arena *arena, const findings *found);

/* log q, at a point. */
double tally_log_q(const tally *self, const double *x);

/* After each draw, with the ratios at its last independent proposal and at its end. */
void tally_add(tally *self, const double *x, const gamc_mixture_step *step);

/* The part of that which weighs the modes. A draw that `is_beyond` the search counts for none. */
void tally_add_visit(tally *self, const double *x, bool is_beyond);

/* Gives the weights of several modes, and the check `modes_visited`, which may end in `advice`. */
void tally_report_modes(const tally *self, const char *advice, const gamc_host *host,
                        const gamc_fact_sink *sink);
/* Gives all the facts, and reports the checks. */
void tally_report(const tally *self, bool is_normalised, const gamc_host *host,
                  const gamc_fact_sink *sink);
/* Adds the fact `log_evidence`, or notes why the bridge gives none. */
void report_evidence(const bridge *evidence, const gamc_host *host, const gamc_fact_sink *sink);
void tally_archive(tally *self, gamc_arena *arena, const gamc_archive *archive);

#endif
