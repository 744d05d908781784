/* Results extension: the quantiles that gamc_summary has no room for. */
#ifndef GAMC_EXT_QUANTILES_H
#define GAMC_EXT_QUANTILES_H

/* An array, with one for each of the model's quantities. */
#define GAMC_RESULTS_QUANTILES "gamc.results.quantiles/1"

/* A normal has this probability below its mean less one sd. */
#define GAMC_ONE_SIGMA_TAIL 0.15865525393145707

/* The central 68.27%. */
typedef struct gamc_quantiles {
    double q16, q84;
} gamc_quantiles;

#endif
