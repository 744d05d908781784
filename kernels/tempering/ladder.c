/* Non-reversible parallel tempering (Syed, Bouchard-Côté, Deligiannidis and Doucet 2022). With
 * V = log p - log q, neighbours at beta < beta' swap with probability
 *
 *     min(1, exp((beta' - beta) (V - V'))).
 *
 * Even and odd links take turns, so a replica keeps its direction until a swap fails. Round trips
 * are then most frequent when all links reject alike, about half of the time. */
#include "ladder.h"

#include <gamc/sdk/kernel.h>

enum { UNLABELLED, COOLING, WARMING };
enum { TRIAL_DRAWS = 15, FEWEST_RUNGS = 6, FEWEST_TRIALS = 10 };

/* A little under one half, since the pruning cannot be undone. */
static const double BARRIER_PER_LINK = 0.45;
/* A link that never swaps shows only that it is too long, not by how much. */
static const double HIGHEST_REJECTION = 0.999;
/* Keeps the betas apart where a link always swaps. */
static const double LEAST_BARRIER = 1e-3;
static const double LEAST_FIRST_BETA = 1e-12;
static const double FIRST_BETA_UNSEEN = 1e-6;

ladder ladder_create(gamc_arena *arena, size_t capacity) {
    return (ladder){.capacity = capacity,
                    .rungs = gamc_allocate(arena, capacity, sizeof(rung)),
                    .used = gamc_allocate(arena, capacity, sizeof(uint64_t)),
                    .rejections = gamc_doubles(arena, capacity),
                    .trials = gamc_allocate(arena, capacity, sizeof(uint64_t)),
                    .barriers = gamc_doubles(arena, capacity),
                    .old_betas = gamc_doubles(arena, capacity)};
}

/* The likelihood starts to tell at the beta where it costs a typical draw of q a factor of e. */
static gamc_status find_first_beta(ladder *self, const gamc_random *random, double *beta,
                                   gamc_error *error) {
    rung *hot = &self->rungs[0];
    double gaps[TRIAL_DRAWS];
    size_t count = 0;
    for (int i = 0; i < TRIAL_DRAWS && reference_can_draw(hot->reference); i++) {
        GAMC_TRY(rung_draw(hot, random, error));
        const double gap = fabs(log_ratio(&ladder_cold(self)->replica) - log_ratio(&hot->replica));
        if (!isfinite(gap)) {
            continue;
        }
        size_t at = count++;
        for (; at > 0 && gaps[at - 1] > gap; at--) {
            gaps[at] = gaps[at - 1];
        }
        gaps[at] = gap;
    }
    *beta = count > 0 ? fmax(LEAST_FIRST_BETA, 1.0 / ((double)self->capacity + gaps[count / 2]))
                      : FIRST_BETA_UNSEEN;
    return GAMC_OK;
}

gamc_status ladder_open(ladder *self, const gamc_random *random, gamc_error *error) {
    rung *cold = ladder_cold(self);
    GAMC_TRY(rung_evaluate(cold, error));
    self->count = self->capacity;
    for (size_t k = 0; k < self->count; k++) {
        self->used[k] = k;
    }
    for (size_t k = 0; k + 1 < self->count; k++) {
        replica_copy(cold->reference->n, &cold->replica, &self->rungs[k].replica);
    }
    double first = 0.0;
    GAMC_TRY(find_first_beta(self, random, &first, error));
    self->rungs[0].beta = 0.0;
    for (size_t k = 1; k + 1 < self->count; k++) {
        self->rungs[k].beta = pow(first, (double)(self->count - 1 - k) / (double)(self->count - 2));
    }
    return GAMC_OK;
}

static void follow_round_trips(ladder *self) {
    replica *hot = &ladder_rung(self, 0)->replica;
    replica *cold = &ladder_cold(self)->replica;
    self->round_trips += hot->heading == WARMING;
    hot->heading = COOLING;
    if (cold->heading == COOLING) {
        cold->heading = WARMING;
    }
}

void ladder_swap(ladder *self, const gamc_random *random) {
    const uint64_t parity = self->sweeps++ % 2;
    for (size_t k = 0; k + 1 < self->count; k++) {
        rung *hotter = ladder_rung(self, k);
        rung *colder = ladder_rung(self, k + 1);
        const double gain = log_ratio(&hotter->replica) - log_ratio(&colder->replica);
        /* No spacing helps a draw of q that p rules out, so that is not counted. */
        if (!isfinite(gain)) {
            continue;
        }
        const double acceptance = gamc_acceptance((colder->beta - hotter->beta) * gain);
        self->rejections[k] += 1.0 - acceptance;
        self->trials[k]++;
        if (k % 2 == parity && gamc_uniform(random) < acceptance) {
            const replica held = hotter->replica;
            hotter->replica = colder->replica;
            colder->replica = held;
        }
    }
    follow_round_trips(self);
}

double ladder_acceptance(const ladder *self, size_t k) {
    return self->trials[k] > 0 ? 1.0 - self->rejections[k] / (double)self->trials[k] : 0.0;
}

void ladder_clear_counts(ladder *self) {
    memset(self->rejections, 0, self->capacity * sizeof *self->rejections);
    memset(self->trials, 0, self->capacity * sizeof *self->trials);
    self->round_trips = 0;
}

/* The barrier from beta = 0 up to each rung. A short link's share is its rejection rate, which
 * levels off as a link grows, much as tanh does. */
static double measure_barriers(ladder *self) {
    self->barriers[0] = 0.0;
    for (size_t k = 0; k + 1 < self->count; k++) {
        const double rejection = fmin(1.0 - ladder_acceptance(self, k), HIGHEST_REJECTION);
        const double share = self->trials[k] > 0 ? atanh(rejection) : BARRIER_PER_LINK;
        self->barriers[k + 1] = self->barriers[k] + fmax(share, LEAST_BARRIER);
    }
    for (size_t k = 0; k < self->count; k++) {
        self->old_betas[k] = ladder_rung(self, k)->beta;
    }
    return self->barriers[self->count - 1];
}

/* Each new place goes to the nearest rung that is free, whose child and replica suit it best. */
static void respace(ladder *self, size_t count, double total) {
    const size_t old_count = self->count;
    size_t link = 0;
    size_t taken = 0;
    for (size_t k = 1; k + 1 < count; k++) {
        const double wanted = total * (double)k / (double)(count - 1);
        while (self->barriers[link + 1] < wanted) {
            link++;
        }
        const double low = self->old_betas[link];
        const double high = self->old_betas[link + 1];
        const double part =
            (wanted - self->barriers[link]) / (self->barriers[link + 1] - self->barriers[link]);
        const size_t nearest = link + (part > 0.5);
        const size_t latest = old_count - count + k;
        taken = nearest > taken ? nearest : taken + 1;
        taken = taken < latest ? taken : latest;
        self->used[k] = self->used[taken];
        ladder_rung(self, k)->beta = link == 0 ? part * high : low * pow(high / low, part);
    }
    self->used[count - 1] = self->capacity - 1;
    self->count = count;
}

void ladder_adapt(ladder *self, bool prune) {
    if (self->trials[self->count - 2] < FEWEST_TRIALS) {
        return;
    }
    const double total = measure_barriers(self);
    const double needed = fmax(FEWEST_RUNGS, 1.0 + ceil(total / BARRIER_PER_LINK));
    respace(self, prune && needed < (double)self->count ? (size_t)needed : self->count, total);
    ladder_clear_counts(self);
}

gamc_status ladder_archive(ladder *self, const gamc_archive *archive, gamc_error *error) {
    gamc_archive_count(archive, "rung_count", &self->count);
    archive->integers(archive->context, "rungs_used", self->capacity, self->used);
    gamc_archive_numbers(archive, "swap_rejections", self->capacity, self->rejections);
    archive->integers(archive->context, "swap_trials", self->capacity, self->trials);
    gamc_archive_count(archive, "round_trips", &self->round_trips);
    gamc_archive_count(archive, "sweeps", &self->sweeps);
    bool possible = self->count != 1 && self->count <= self->capacity;
    for (size_t k = 0; k < self->capacity; k++) {
        possible = possible && self->used[k] < self->capacity;
    }
    if (!possible) {
        return GAMC_FAIL(error, "the saved ladder has rungs that this run lacks");
    }
    for (size_t k = 0; k < self->capacity; k++) {
        GAMC_TRY(rung_archive(&self->rungs[k], archive, error));
    }
    return GAMC_OK;
}
