/* The rungs in use, from beta = 0 to beta = 1, and the swaps between neighbours. */
#ifndef TEMPERING_LADDER_H
#define TEMPERING_LADDER_H

#include "rung.h"

typedef struct ladder {
    /* A step cannot create a kernel, so the ladder starts with every rung it may need. */
    size_t capacity;
    rung *rungs; /* the last is the cold one */
    uint64_t count;
    uint64_t *used; /* indices into `rungs`, from hot to cold */

    /* Since the ladder last changed. Link k joins the rungs in use numbered k and k + 1. */
    double *rejections;
    uint64_t *trials;
    uint64_t round_trips;

    uint64_t sweeps;
    double *barriers, *old_betas;
} ladder;

static inline rung *ladder_rung(const ladder *self, size_t k) {
    return &self->rungs[self->used[k]];
}

static inline rung *ladder_cold(const ladder *self) {
    return &self->rungs[self->capacity - 1];
}

/* The caller creates the rungs. Check the arena afterwards. */
ladder ladder_create(gamc_arena *arena, size_t capacity);

/* Gives the rungs their first temperatures, and the cold rung's point. */
gamc_status ladder_open(ladder *self, const gamc_random *random, gamc_error *error);
void ladder_swap(ladder *self, const gamc_random *random);
/* Spaces the rungs so that all links reject alike. With `prune`, it drops those not needed. */
void ladder_adapt(ladder *self, bool prune);
void ladder_clear_counts(ladder *self);

/* The share of swaps that link k accepts. */
double ladder_acceptance(const ladder *self, size_t k);
gamc_status ladder_archive(ladder *self, const gamc_archive *archive, gamc_error *error);

#endif
