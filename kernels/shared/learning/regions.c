/* Each peak that could matter has a region, and their envelopes make up one mixture. */
#include "learner.h"

#include <gamc/sdk/dense.h>

#include <math.h>

/* With its guard, each envelope has an equal share of the joint mixture's room. */
enum { USUAL_COMPONENTS = (MOST_COMPONENTS + 1) / MOST_COPIES - 1 };

static const double guard_weight = 0.1;
static const double guard_degrees = 1.5;
/* A copy is fitted to the points at which its envelope has this share of the joint mixture. */
static const double least_share = 0.05;
/* A region with less of the posterior is dropped. */
static const double negligible_log_share = -9.0;
/* With a lower efficiency, a copy's mass may be an artefact of its fit. */
static const double telling_efficiency = 0.25;
/* Two regions that share this much of their mass are one. */
static const double merged_overlap = 0.1;
/* While they learn, even a light region must have room to show its mass. */
static const double learning_evenness = 0.25;
/* A first envelope has this many degrees of freedom, and one more for each dimension. */
static const double first_degrees = 10.0;
/* A first `low` lies this far below the peak, and 1 further for each dimension. */
static const double first_depth = 3.0;

gamc_status open_copy_region(learner *self, const peak *top, size_t mode, bool is_halo,
                             gamc_error *error) {
    const size_t n = self->n;
    copy_region *part = &self->regions[self->region_count++];
    self->patch_count = 0;
    const double log_volume = top->log_mass - top->log_density;
    *part = (copy_region){
        .top = *top,
        .mode = mode,
        .is_halo = is_halo,
        .learnt = copy_create(self->arena, n, self->residuals ? self->residuals->count : 0),
        .envelope = mixture_create(self->arena, n, USUAL_COMPONENTS),
        .log_mass = top->log_mass,
        .tempered_log_mass =
            self->power * top->log_density + log_volume - 0.5 * (double)n * log(self->power),
        .low = top->log_density - first_depth - (double)n};
    GAMC_TRY(gamc_arena_check(self->arena, error));
    copy_reset(&part->learnt, &top->shape, top->log_density);
    for (size_t k = 0; k < 2; k++) {
        component *shape = &part->envelope.parts[k];
        component_copy(n, &top->shape, shape);
        gamc_scale(n * n, 1.0 / sqrt(self->power), shape->factor);
        shape->weight = k == 0 ? 1.0 - guard_weight : guard_weight;
        shape->degrees = k == 0 ? first_degrees + (double)n : guard_degrees;
        component_update(n, shape);
    }
    join_copy_regions(self, learning_evenness);
    return GAMC_OK;
}

static void join_component(copy_set *joint, size_t place, const component *shape, double weight,
                           size_t owner) {
    component *joined = &joint->q.parts[place];
    component_copy(joint->q.n, shape, joined);
    joined->weight *= weight;
    component_update_height(joint->q.n, joined);
    joint->copy_of[place] = owner;
}

void join_copy_regions(learner *self, double evenness) {
    copy_set *joint = &self->joint;
    self->log_evidence = -INFINITY;
    for (size_t k = 0; k < self->region_count; k++) {
        self->log_evidence = log_sum(self->log_evidence, self->regions[k].log_mass);
    }
    double total = 1.0;
    for (size_t k = 0; k < self->patch_count; k++) {
        total += self->patches[k].weight;
    }
    size_t count = 0;
    for (size_t k = 0; k < self->patch_count; k++) {
        join_component(joint, count++, &self->patches[k], 1.0 / total, self->patch_owners[k]);
    }
    for (size_t k = 0; k < self->region_count; k++) {
        const copy_region *part = &self->regions[k];
        const double weight = (1.0 - evenness) * exp(part->log_mass - self->log_evidence) +
                              evenness / (double)self->region_count;
        for (size_t i = 0; i <= part->envelope.count; i++) {
            join_component(joint, count++, &part->envelope.parts[i], weight / total, k);
        }
        joint->items[k] = part->learnt;
    }
    joint->q.count = count - 1;
    joint->count = self->region_count;
}

/* For each region in turn, a list as long as the record, and how much of it is filled. */
static void assign_evaluations(learner *self, const evaluation **lists, size_t *counts,
                               double *points) {
    const size_t total = self->evaluation_count;
    const bool is_alone = self->region_count == 1;
    for (size_t first = 0; first < total; first += COPY_BLOCK) {
        const size_t count = total - first < COPY_BLOCK ? total - first : COPY_BLOCK;
        for (size_t at = 0; !is_alone && at < count; at++) {
            gamc_copy(self->n, self->record[first + at].x, points + at * self->n);
        }
        if (!is_alone) {
            candidates_place(&self->block, &self->joint.q, count, points);
        }
        for (size_t k = 0; k < self->region_count; k++) {
            for (size_t at = 0; at < count; at++) {
                if (is_alone || candidate_share(&self->block, &self->joint, k, at) > least_share) {
                    lists[k * total + counts[k]++] = &self->record[first + at];
                }
            }
        }
    }
}

static gamc_status refit_copies(learner *self, gamc_arena *arena, gamc_error *error) {
    const size_t total = self->evaluation_count;
    const evaluation **lists =
        gamc_allocate(arena, self->region_count * total, sizeof(evaluation *));
    double *points = gamc_doubles(arena, COPY_BLOCK * self->n);
    GAMC_TRY(gamc_arena_check(arena, error));
    size_t counts[MOST_COPIES] = {0};
    assign_evaluations(self, lists, counts, points);
    for (size_t k = 0; k < self->region_count; k++) {
        copy_region *part = &self->regions[k];
        const bool has_moved = part->is_fitted;

        copy_reset(&part->learnt, has_moved ? whole_of(part) : &part->top.shape,
                   part->top.log_density);
        bool is_fitted = false;
        GAMC_TRY(copy_train(&part->learnt, &self->block.scratch, counts[k], lists + k * total,
                            part->low, &is_fitted, error));
        part->is_fitted = is_fitted;
    }
    return GAMC_OK;
}

static bool is_redundant(const learner *self, size_t k, const double *overlaps,
                         const bool *dropped) {
    const copy_region *part = &self->regions[k];
    if (part->is_fitted && self->last_assessment.efficiency > telling_efficiency &&
        part->log_mass < self->log_evidence + negligible_log_share) {
        return true;
    }
    for (size_t other = 0; other < self->region_count && !part->is_halo; other++) {
        const copy_region *rival = &self->regions[other];
        const double overlap =
            fmax(overlaps[k * MOST_COPIES + other], overlaps[other * MOST_COPIES + k]);
        if (other != k && !dropped[other] && !rival->is_halo && rival->log_mass >= part->log_mass &&
            overlap > merged_overlap) {
            return true;
        }
    }
    return false;
}

gamc_status refit_copy_regions(learner *self, gamc_error *error) {
    gamc_arena arena = {0};
    const gamc_status status = refit_copies(self, &arena, error);
    gamc_arena_free(&arena);
    GAMC_TRY(status);
    double overlaps[MOST_COPIES * MOST_COPIES];
    GAMC_TRY(fit_envelopes(self, self->power, overlaps, error));
    join_copy_regions(self, learning_evenness);
    bool dropped[MOST_COPIES] = {false};
    for (size_t k = 0; k < self->region_count; k++) {
        dropped[k] = is_redundant(self, k, overlaps, dropped);
    }
    size_t kept = 0;
    for (size_t k = 0; k < self->region_count; k++) {
        if (!dropped[k]) {
            self->regions[kept++] = self->regions[k];
        }
    }
    self->region_count = kept;
    if (kept == 0 || !isfinite(self->log_evidence)) {
        return GAMC_REJECTED;
    }
    join_copy_regions(self, learning_evenness);
    self->open_mass = 0.0;
    if (self->last_assessment.efficiency > telling_efficiency) {
        GAMC_TRY(patch_frontier(self, error));
        join_copy_regions(self, learning_evenness);
    }
    return GAMC_OK;
}
