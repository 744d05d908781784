/* Whether a star's posterior is one for the moves. */
#ifndef ASTRONOMY_SUITABILITY_H
#define ASTRONOMY_SUITABILITY_H

#include "astronomy/search/fit.h"

/* Why the moves suit this posterior better than a general sampler, or NULL if they do not. */
const char *why_moves_suit(const star_system *system, const search_result *searched);
/* Whether the density falls far more steeply along an axis of Laplace's normal than that does, as
 * it will where the axis leaves a curved ridge. */
bool is_far_from_normal(const star_system *system, const start_distribution *starts,
                        workspace *work);
/* What keeps the moves from serving the model, or NULL. */
const char *why_no_moves(const star_system *system);

#endif
