/* One coordinate's location and scale, as functions of its parents: a row of a triangular map. */
#ifndef GAMC_SHARED_CONDITIONAL_H
#define GAMC_SHARED_CONDITIONAL_H

#include "shared/hamiltonian/triangular_fit.h"

/* As in triangular.h, in the fit's standardised units. Each array has an entry for each of
 * `parents`, which is 0 for one that was not chosen. */
typedef struct gamc_conditional {
    gamc_candidates parents;
    double offset;
    double shifts[GAMC_MOST_CANDIDATES], scaled_shifts[GAMC_MOST_CANDIDATES],
        stretches[GAMC_MOST_CANDIDATES];
    size_t shift_count, stretch_count;
} gamc_conditional;

/* Chooses among found->parents for coordinate i, and leaves each draw's deviation and scale in
 * `fit`. False where it chooses none. */
bool gamc_fit_conditional(gamc_triangular_fit *fit, size_t i, gamc_conditional *found);

#endif
