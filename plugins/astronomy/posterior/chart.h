/* Choosing the coordinates, and finding those of given values. */
#ifndef ASTRONOMY_CHART_H
#define ASTRONOMY_CHART_H

#include "system.h"

/* Gives a coordinate to each parameter that is not fixed and whose planet is present, with a scale
 * of 1 and `values` at the origin. The values are first moved within their priors. */
void centre_chart(star_system *system, double *values);

/* The inverse of values_at. Angles with a PRIOR_CIRCLE may be in any turn. */
void coordinates_of(const star_system *system, const double *values, double *x);

/* An exact draw from the prior, as values. */
void draw_values(const star_system *system, const gamc_random *random, double *values);

/* Logs each coordinate's constants. */
void show_chart(const gamc_host *host, const star_system *system);

#endif
