/* From regions to the modes that are reported. */
#include "learner.h"

#include <gamc/sdk/dense.h>

#include <math.h>

/* Two regions are one mode if no valley lies between their peaks. */
gamc_status group_modes(learner *self, gamc_error *error) {
    static const double places[] = {0.25, 0.5, 0.75};
    const size_t test_count = sizeof places / sizeof *places;
    const double least_valley = 1.0;
    const size_t n = self->n;
    double *points = gamc_doubles(self->arena, (size_t)MOST_COPIES * MOST_COPIES * test_count * n);
    GAMC_TRY(gamc_arena_check(self->arena, error));
    size_t pairs[MOST_COPIES * MOST_COPIES][2];
    size_t count = 0;
    for (size_t k = 0; k < self->region_count * self->region_count; k++) {
        const size_t a = k / self->region_count;
        const size_t b = k % self->region_count;
        if (self->regions[a].mode >= self->regions[b].mode) {
            continue;
        }
        for (size_t test = 0; test < test_count; test++) {
            double *x = points + (count * test_count + test) * n;
            gamc_add_scaled(n, places[test], self->regions[a].top.shape.centre, x);
            gamc_add_scaled(n, 1.0 - places[test], self->regions[b].top.shape.centre, x);
        }
        pairs[count][0] = a;
        pairs[count++][1] = b;
    }
    const size_t first = self->evaluation_count;
    GAMC_TRY(evaluate_points(self, count * test_count, points, NULL, false, error));
    for (size_t k = 0; k < count; k++) {
        const copy_region *a = &self->regions[pairs[k][0]];
        const copy_region *b = &self->regions[pairs[k][1]];
        const double low = fmin(a->top.log_density, b->top.log_density) - least_valley;
        bool has_valley = false;
        for (size_t test = 0; test < test_count; test++) {
            has_valley |= self->record[first + k * test_count + test].log_density < low;
        }
        const size_t kept = a->top.log_density >= b->top.log_density ? a->mode : b->mode;
        const size_t lost = a->mode + b->mode - kept;
        for (size_t i = 0; !has_valley && i < self->region_count; i++) {
            if (self->regions[i].mode == lost) {
                self->regions[i].mode = kept;
            }
        }
    }
    return GAMC_OK;
}

gamc_status list_learnt_modes(const learner *self, findings *found, gamc_error *error) {
    double weights[MOST_LEARNT_PEAKS] = {0};
    for (size_t k = 0; k < self->region_count; k++) {
        const copy_region *part = &self->regions[k];
        weights[part->mode] += exp(part->log_mass - self->log_evidence);
    }
    gamc_mode *modes = gamc_allocate(&found->arena, self->region_count, sizeof *modes);
    GAMC_TRY(gamc_arena_check(&found->arena, error));
    size_t count = 0;
    for (size_t k = 0; k < self->peak_count; k++) {
        size_t place = 0;
        for (size_t other = 0; other < self->peak_count; other++) {
            place += weights[other] > weights[k] || (weights[other] == weights[k] && other < k);
        }
        const peak *top = &self->peaks[k];
        if (weights[k] > 0.0) {
            count++;
            modes[place] = (gamc_mode){
                weights[k],        top->log_density,  self->log_evidence + log(weights[k]),
                top->shape.centre, top->shape.factor, top->is_summit};
        }
        for (size_t i = 0; weights[k] > 0.0 && i <= self->joint.q.count; i++) {
            if (self->regions[self->joint.copy_of[i]].mode == k) {
                found->mode_of[i] = place;
            }
        }
    }
    found->modes = (gamc_modes){count, modes, 1};
    return GAMC_OK;
}
