#include "filter.h"

#include <gamc/sdk/dense.h>

#include <math.h>

double limited_ratio(const filter_limits *limits, double log_ratio, double doubt) {
    if (!(log_ratio > limits->log_floor)) {
        return limits->log_floor;
    }
    double cap = limits->log_doubtful_cap;
    if (doubt <= 1.0) {
        cap = limits->log_cap;
    } else if (doubt < 1.0 + limits->span) {
        cap = limits->log_cap - (doubt - 1.0) / limits->span * (limits->log_cap - cap);
    }
    return log_ratio < cap ? log_ratio : cap;
}

candidates candidates_create(gamc_arena *arena, const gamc_target *target) {
    const size_t n = target->dimension;
    return (candidates){.scratch = copy_scratch_create(arena, target),
                        .set = point_set_create(arena, n, MOST_COMPONENTS + 1, COPY_BLOCK),
                        .points = gamc_doubles(arena, n * COPY_BLOCK),
                        .mixture_scratch = gamc_doubles(arena, n * SCRATCH_A_DIMENSION)};
}

void candidates_place(candidates *block, const mixture *q, size_t count, const double *points) {
    for (size_t at = 0; at < COPY_BLOCK; at++) {
        const double *x = points + (at < count ? at : 0) * q->n;
        for (size_t i = 0; i < q->n; i++) {
            block->set.points[i * COPY_BLOCK + at] = x[i];
        }
    }
    q->lanes->measure(q, q->count + 1, &block->set, block->mixture_scratch);
    q->lanes->weigh(q, q->count + 1, &block->set);
}

double candidate_share(const candidates *block, const copy_set *copies, size_t which, size_t at) {
    double share = 0.0;
    for (size_t k = 0; k <= copies->q.count; k++) {
        share += copies->copy_of[k] == which ? block->set.shares[k * COPY_BLOCK + at] : 0.0;
    }
    return share;
}

static size_t owner_at(const candidates *block, const copy_set *copies, size_t at) {
    double shares[MOST_COPIES] = {0};
    for (size_t k = 0; k <= copies->q.count; k++) {
        shares[copies->copy_of[k]] += block->set.shares[k * COPY_BLOCK + at];
    }
    size_t owner = 0;
    for (size_t k = 1; k < copies->count; k++) {
        owner = shares[k] > shares[owner] ? k : owner;
    }
    return owner;
}

gamc_status candidates_predict(candidates *block, const copy_set *copies, gamc_error *error) {
    for (size_t at = 0; at < COPY_BLOCK; at++) {
        block->owners[at] = copies->count > 1 ? owner_at(block, copies, at) : 0;
    }
    for (size_t k = 0; k < copies->count; k++) {
        double log_copies[COPY_BLOCK];
        double doubts[COPY_BLOCK];
        GAMC_TRY(copy_predict(&copies->items[k], &block->scratch, block->set.points, log_copies,
                              doubts, error));
        for (size_t at = 0; at < COPY_BLOCK; at++) {
            if (block->owners[at] == k) {
                block->log_copies[at] = log_copies[at];
                block->doubts[at] = doubts[at];
            }
        }
    }
    return GAMC_OK;
}

gamc_status candidates_draw(candidates *block, const copy_set *copies, const gamc_random *random,
                            gamc_error *error) {
    mixture_draw_set(&copies->q, random, &block->set, block->mixture_scratch, block->points);
    return candidates_predict(block, copies, error);
}

double candidate_factor(const candidates *block, const copy_set *copies,
                        const filter_setting *setting, size_t at) {
    if (copies->count == 0) {
        return 0.0;
    }
    const double log_ratio = setting->power * block->log_copies[at] -
                             setting->levels[block->owners[at]] - block->set.log_q[at];
    return limited_ratio(&setting->limits, log_ratio, block->doubts[at]);
}

gamc_status filter_draw(candidates *block, const copy_set *copies, const filter_setting *setting,
                        const gamc_random *random, size_t count, double *points, double *log_g,
                        factor_sums *sums, gamc_error *error) {
    const size_t n = copies->q.n;
    const double cap = copies->count > 0 ? exp(setting->limits.log_cap) : 1.0;
    for (size_t drawn = 0; drawn < count;) {
        GAMC_TRY(candidates_draw(block, copies, random, error));
        for (size_t at = 0; at < COPY_BLOCK && drawn < count; at++) {
            const double log_factor = candidate_factor(block, copies, setting, at);
            const double factor = exp(log_factor);
            add_factor(sums, factor);
            if (!(gamc_uniform(random) * cap > factor)) {
                gamc_copy(n, block->points + at * n, points + drawn * n);
                log_g[drawn++] = block->set.log_q[at] + log_factor;
            }
        }
    }
    return GAMC_OK;
}
