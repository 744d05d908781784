/* One temperature: a child kernel on the density q^(1 - beta) p^beta. */
#ifndef TEMPERING_RUNG_H
#define TEMPERING_RUNG_H

#include "reference.h"

#include <gamc/sdk/child.h>

/* A point, which swaps carry from rung to rung. */
typedef struct replica {
    double *position;
    double log_density;   /* log p; -INFINITY is possible where beta is 0 */
    double log_reference; /* log q */
    uint64_t heading;     /* on its round trip, which the ladder follows */
} replica;

/* With a prior for reference, this is the log likelihood. */
static inline double log_ratio(const replica *point) {
    return point->log_density - point->log_reference;
}

/* Its child points to it, so it cannot be copied. */
typedef struct rung {
    double beta;
    reference *reference;
    gamc_target tempered;
    gamc_child child;
    replica replica;

    /* The last point that the child evaluated in this step, which is mostly where it ends up. */
    replica last;
    bool has_last;
    double *before;
} rung;

/* The cold rung's child gets the target itself. */
gamc_status rung_create(rung *self, bool cold, reference *hot_end, gamc_arena *arena,
                        const gamc_host *host, const gamc_value *child,
                        const gamc_kernel_setup *setup, gamc_error *error);

/* For a rung that only rung_propose and rung_draw will move. */
void rung_drop_child(rung *self);

/* Evaluates p and q at the replica's position. */
gamc_status rung_evaluate(rung *self, gamc_error *error);
/* Moves the replica to a point whose log p is known. */
gamc_status rung_place(rung *self, const double *x, double log_density, gamc_error *error);
/* One step of the child. It reads the clock in `state`, and sets the acceptance. */
gamc_status rung_step(rung *self, gamc_state *state, gamc_error *error);
/* A Metropolis-Hastings step to y. `log_correction` is the log of the reverse proposal's density
 * over this one's. */
gamc_status rung_propose(rung *self, const double *y, double log_correction,
                         const gamc_random *random, double *acceptance, gamc_error *error);
/* In place of a step where beta is 0: an independent draw. */
gamc_status rung_draw(rung *self, const gamc_random *random, gamc_error *error);

void replica_copy(size_t n, const replica *from, replica *to);
gamc_status rung_archive(rung *self, const gamc_archive *archive, gamc_error *error);

#endif
