/* What the clock has shown of a model's cost. It decides where a point is evaluated and whether its
 * answer is logged, and neither changes a result. */
#ifndef GAMC_TIMINGS_H
#define GAMC_TIMINGS_H

#include "host/chain/dispatch/query.h"

/* At this cost a point, a write to the log takes a few percent, and waking a thread pays. */
#define GAMC_EXPENSIVE_SECONDS 100e-6

typedef struct gamc_running_mean {
    double mean;
    uint64_t count;
} gamc_running_mean;

typedef struct gamc_timings {
    double expensive_seconds; /* a point that takes longer is expensive */
    bool is_stated;           /* the model says that it is expensive */
    bool fills_vectors;       /* or that a vector of points costs no more than one */
    /* A cumulative sum (CUSUM) of each call's time less `expensive_seconds` a point, kept between 0
     * and a second. So a model stays expensive through a run of points that it rejects in no time.
     */
    double excess;
    gamc_running_mean alone, in_vectors; /* seconds a point, in calls with one and with several */
    /* Of the densities since the excess was last 0. */
    double density_seconds, longest_seconds;
    uint64_t densities;
} gamc_timings;

gamc_timings gamc_initial_timings(const gamc_model *model);
void gamc_timings_add(gamc_timings *timings, gamc_query query, uint32_t count, double seconds);

/* Whether calls should be timed and logged: they may be expensive, or too few have been seen. */
bool gamc_may_be_expensive(const gamc_timings *timings);
/* One slow call does not make it so, as its thread may have lost the processor. */
bool gamc_is_expensive(const gamc_timings *timings);
/* The points that one call of `log_densities` should get. */
uint32_t gamc_points_a_call(const gamc_timings *timings);
/* What a density takes, once it has taken a millisecond or more for a second. Otherwise 0. */
double gamc_slow_density_seconds(const gamc_timings *timings);

#endif
