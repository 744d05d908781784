/* The share of geometric steps and the cost of a step, as the paper predicts them and as measured.
 * The clock decides nothing. */
#ifndef GAMC_COST_H
#define GAMC_COST_H

#include "seat.h"

#include <gamc/sdk/kernel.h>

typedef struct timing {
    double seconds, count;
} timing;

/* All zero is a tally of no steps. */
typedef struct cost_tally {
    uint64_t steps[SEAT_COUNT];
    double expected_geometric;
    timing by_seat[SEAT_COUNT], any_seat;
    timing *running;
    double started;
} cost_tally;

/* These two enclose a step that had this probability of being geometric. */
void cost_begin(cost_tally *tally, seat taken, double probability);
void cost_end(cost_tally *tally);

void cost_facts(const cost_tally *tally, const gamc_fact_sink *sink);
/* The times are left out, so that an archive depends on the seed alone. */
void cost_archive(cost_tally *tally, const gamc_archive *archive);

#endif
