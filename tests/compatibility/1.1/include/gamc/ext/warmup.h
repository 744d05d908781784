/* Extension of the results: how each chain's warm-up went. Its draws are not kept, so this is an
 * outline, at steps that lie ever further apart. */
#ifndef GAMC_EXT_WARMUP_H
#define GAMC_EXT_WARMUP_H

#include <stdint.h>

#define GAMC_RESULTS_WARMUP "gamc.results.warmup/1"

enum { GAMC_WARMUP_POINTS = 256 };

/* The extension is an array of these, one for each chain. */
typedef struct gamc_warmup_outline {
    uint64_t count;
    double steps[GAMC_WARMUP_POINTS]; /* taken so far */
    double log_density[GAMC_WARMUP_POINTS];
    double acceptance[GAMC_WARMUP_POINTS]; /* the mean since the point before */
} gamc_warmup_outline;

#endif
