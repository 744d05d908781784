/* Fits a mixture of many components to a large sample, such as one of a long curved ridge. */
#ifndef GAMC_SHARED_COVER_H
#define GAMC_SHARED_COVER_H

#include "fit.h"

/* Improves `q`, adds components up to `most`, and gives it its tails and its guard. `fit->whole`
 * must have a shape. The sample's window has just been closed. */
void cover_sample(fitter *fit, sample *points, size_t most, mixture *q);

#endif
