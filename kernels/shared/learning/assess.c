/* How the chains would do with a proposal g, by importance sampling from the last round. With p the
 * target, and h the density that the round was drawn from, the effective share of evaluations is
 *
 *     (sum p / h)^2 / (sum g / h  sum p^2 / g h). */
#include "learner.h"

#include <math.h>

/* A point that the chains would propose this many times too seldom, or that has this doubt, lies in
 * a thin tail. */
static const double thin_ratio = 5.0;
static const double telling_doubt = 1.5;

typedef struct weighted_point {
    double log_ratio; /* log (p / g), which is taken as infinite beyond the data */
    double weight;    /* p / h */
} weighted_point;

gamc_status assess_proposal(learner *self, const filter_setting *setting, assessment *found,
                            gamc_error *error) {
    const drawn_round *round = &self->last_round;
    candidates *block = &self->block;
    double target = 0.0;
    double proposal = 0.0;
    double squares = 0.0;
    weighted_point *points = gamc_allocate(self->arena, round->count, sizeof *points);
    GAMC_TRY(gamc_arena_check(self->arena, error));
    for (size_t first = 0; first < round->count; first += COPY_BLOCK) {
        const size_t count = round->count - first < COPY_BLOCK ? round->count - first : COPY_BLOCK;
        candidates_place(block, &self->joint.q, count, round->points + first * self->n);
        GAMC_TRY(candidates_predict(block, &self->joint, error));
        for (size_t at = 0; at < count; at++) {
            const double log_h = round->log_h[first + at];
            const double log_p =
                self->record[round->first + first + at].log_density - self->log_evidence;
            const double log_g =
                block->set.log_q[at] + candidate_factor(block, &self->joint, setting, at);
            target += exp(log_p - log_h);
            const bool is_beyond = self->joint.count > 0 && block->doubts[at] > telling_doubt;
            points[first + at] =
                (weighted_point){is_beyond ? HUGE_VAL : log_p - log_g, exp(log_p - log_h)};
            proposal += exp(log_g - log_h);
            squares += exp(2.0 * log_p - log_g - log_h);
        }
    }
    found->log_mean_ratio = log(target / proposal);
    found->thin_share = 0.0;
    for (size_t k = 0; k < round->count; k++) {
        if (points[k].log_ratio > log(thin_ratio) + found->log_mean_ratio) {
            found->thin_share += points[k].weight / target;
        }
    }
    found->efficiency = fmax(target * target / (proposal * squares), 1.0 / (double)round->count);
    return GAMC_OK;
}
