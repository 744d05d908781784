/* The ratio of two normalising constants, from draws of both densities; or the product of a chain
 * of such ratios. Memory does not grow with the run. */
#ifndef GAMC_SHARED_BRIDGE_H
#define GAMC_SHARED_BRIDGE_H

#include "batch_sums.h"

#include <gamc/ext/archive.h>

typedef struct bridge {
    size_t capacity;
    uint64_t link_count;
    double *guesses; /* of each link's log ratio; any value is valid, and a near one is best */
    uint64_t tunings;

    batch_sums sums; /* two series for each link */
    double *factors; /* scratch for the estimate */
} bridge;

typedef struct estimate {
    double value;
    double error;
    /* For the weakest link, about how many draws fell where both densities have weight. */
    double overlap;
} estimate;

/* Check the arena afterwards. */
bridge bridge_create(gamc_arena *arena, size_t capacity);

/* `from` and `to` hold, for each link, the log of its second density over its first, at a draw of
 * the first and at a draw of the second. */
void bridge_start(bridge *self, size_t link_count, const double *to);
/* In warm-up: improves the guesses. */
void bridge_tune(bridge *self, const double *from, const double *to);
void bridge_add(bridge *self, const double *from, const double *to);

/* The log of the product. With too few draws, the error is not finite. */
estimate bridge_estimate(const bridge *self);
void bridge_archive(bridge *self, const gamc_archive *archive);

#endif
