/* Moves for the hot rungs that need no fit of their own. A child would need some 25 n^2 steps at
 * each temperature to learn a covariance. But if a mode is near N(m, P^-1) and the reference near
 * N(r, D^-1), then the rung at beta is near a normal with
 *
 *     precision  A = beta P + (1 - beta) D,    mean  A^-1 (beta P m + (1 - beta) D r).
 *
 * Each rung takes preconditioned Crank-Nicolson steps about a mixture with those shapes. Those are
 * of no use in a mode that the search missed, so some sweeps take a random walk's instead. Both
 * are accepted by the Metropolis-Hastings rule. */
#ifndef TEMPERING_HEATED_H
#define TEMPERING_HEATED_H

#include "ladder.h"
#include "shared/mixture/mixture.h"

#include <gamc/sdk/tuning.h>

typedef struct heated_rung {
    mixture fit; /* its last part is one like the others, and no guard */
    gamc_tuner rho;
} heated_rung;

/* All zero where the hot rungs' children move them. */
typedef struct heated {
    const mixture *source;
    heated_rung *rungs; /* as the ladder's */
    double *precision, *matrix, *precision_mean, *proposal, *scratch;
} heated;

/* `source` must outlast it. Check the arena afterwards. */
heated heated_create(gamc_arena *arena, const mixture *source, const ladder *rungs);

/* After a change of the temperatures. It starts the tuning afresh. */
void heated_follow(heated *self, const ladder *rungs);
/* Moves the rung in use numbered k. */
gamc_status heated_step(heated *self, const ladder *rungs, size_t k, const gamc_random *random,
                        bool warming, gamc_error *error);
void heated_end_warmup(heated *self, const ladder *rungs);

/* After the ladder and the reference, from which the shapes follow. */
void heated_archive(heated *self, const ladder *rungs, const gamc_archive *archive);

#endif
