/* How a chain and its kernels are given what the search found. */
#ifndef GAMC_SHARED_HANDOVER_H
#define GAMC_SHARED_HANDOVER_H

#include "shared/search/search.h"

#include <gamc/sdk/child.h>

/* The `modes` of gamc_kernel_search. */
gamc_modes modes_of_findings(const void *found);

/* The heaviest mode's, if the child takes one. */
gamc_status give_covariance(const gamc_child *child, const findings *found, gamc_error *error);
/* The mixture, or the covariance where the child takes no mixture. */
gamc_status give_fit(const gamc_child *child, const findings *found, gamc_error *error);

/* Moves the chain to one of the search's `starts`. Chains that the host started at one point take
 * the same, as nested R-hat needs. */
gamc_status take_start(const gamc_target *target, const double *starts, gamc_state *state,
                       gamc_error *error);

#endif
