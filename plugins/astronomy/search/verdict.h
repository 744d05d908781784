/* How far a fitted planet can be trusted, and telling the user. */
#ifndef RADIAL_VELOCITY_VERDICT_H
#define RADIAL_VELOCITY_VERDICT_H

#include "astronomy/orbits/system.h"

typedef struct mode {
    double period, score; /* the log evidence */
} mode;

typedef struct verdict {
    double support; /* the log Bayes factor against leaving the planet out */
    mode rival;     /* its score counts from the best mode's */
} verdict;

/* Whether two periods lie on different peaks of the periodogram. */
static inline bool distinct(const star_system *system, double period, double other) {
    return fabs(1.0 / period - 1.0 / other) * system->span > 0.5;
}

void announce(const gamc_host *host, const star_system *system, size_t j, orbit path,
              const verdict *judged);

#endif
