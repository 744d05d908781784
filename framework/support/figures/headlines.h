/* The few values that sum up a panel, such as a planet's P, K and e. */
#ifndef GAMC_SUPPORT_HEADLINES_H
#define GAMC_SUPPORT_HEADLINES_H

#include "support/figures/view.h"
#include "support/plot/plot.h"

/* Gives the plot a note, such as "K = 2.2 ± 0.3 m/s", for each GAMC_DESCRIPTION_HEADLINE value of
 * the group that its title names. They are of the mode's draws alone, and lie in `arena`. */
gamc_status gamc_add_headlines(const gamc_view *view, uint32_t mode, gamc_arena *arena,
                               gamc_plot *plot, gamc_error *error);

#endif
