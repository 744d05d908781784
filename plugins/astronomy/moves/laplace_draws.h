/* Draws from Laplace's normals about the fits of the period search. They stand in for the pilots'
 * draws where there are none, or too few to fit a proposal to. Proposals only need to be close. */
#ifndef ASTRONOMY_LAPLACE_DRAWS_H
#define ASTRONOMY_LAPLACE_DRAWS_H

#include "tuning.h"
#include "walker.h"

enum { DRAWS_A_RIVAL = 32, MOST_RIVAL_DRAWS = 24 * DRAWS_A_RIVAL };

/* Fills in the values of `count` draws, `stride` numbers apart. */
void draw_about_best(walker *self, size_t count, size_t stride, const gamc_random *random,
                     double *values);

/* Adds draws about each rival that has some weight, and that `draws` seldom visit. Without them a
 * light and narrow mode drops out of the proposals by chance, and no chain finds it again. `values`
 * are those of `draws`, with room for MOST_RIVAL_DRAWS more. */
gamc_status add_rival_draws(walker *self, const gamc_random *random, double *values,
                            draw_list *draws, gamc_error *error);

#endif
