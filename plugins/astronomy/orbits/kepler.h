/* Kepler's equation, in a form that stays regular as the eccentricity goes to zero:
 *
 *     lambda = F - k sin F + h cos F,    k = e cos(omega),  h = e sin(omega)
 *
 * The mean longitude is lambda = M + omega, and the eccentric longitude is F = E + omega. With
 * h = 0 this is M = E - e sin E. */
#ifndef ASTRONOMY_KEPLER_H
#define ASTRONOMY_KEPLER_H

#include "support/simd/vector.h"

#include <math.h>
#include <stddef.h>

#define TURN (2.0 * M_PI)

/* The plain version: Newton's method with libm. It gives the E in [-pi, pi] for M modulo 2 pi. */
double eccentric_anomaly(double mean_anomaly, double e);

/* Gives cos F and sin F for each lambda = 2 pi turns[i]. `count` is a whole number of vectors.
 * Lane j of every vector has the orbit k[j], h[j], so the lanes may hold one orbit or several.
 * No result depends on another lane. */
typedef void kepler_function(size_t count, const double *turns, const double *k, const double *h,
                             double *cosine, double *sine);
GAMC_VECTOR_DECLARE(kepler_function, solve_kepler);

#endif
