/* The proposals are independent of the chain, so a whole batch of them is evaluated at once. The
 * chain moves along them by strides (mixture/renewal.h), which is exact for any proposal whose
 * density is known up to a constant. The evidence is by importance sampling:
 *
 *     Z = E_g[target / q F] E_q[F]. */
#include "chain.h"

#include <gamc/sdk/archive.h>
#include <gamc/sdk/check.h>
#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>

/* A stride is worth about this many effective draws. A longer one would waste evaluations in
 * rounding their weights to whole draws, and a shorter one would store more than it tells. */
static const double worth_of_a_stride = 0.55;
/* One proposal with more of a chain's weight than this can move a tail quantile. */
static const double harmless_share = 0.03;
/* In a short chain, that share is reached by weights that mean nothing. In strides. */
static const double harmless_weight = 50.0;
/* With fewer effective draws (Kish), the evidence's error cannot be estimated. */
static const double fewest_for_evidence = 30.0;

copy_chain *copy_chain_create(gamc_arena *arena, const gamc_kernel_setup *setup, size_t batch) {
    const size_t n = setup->target->dimension;
    copy_chain *self = gamc_allocate(arena, 1, sizeof *self);
    if (self) {
        *self = (copy_chain){.target = setup->target,
                             .random = setup->random,
                             .n = n,
                             .batch = batch,
                             .learnt.copies.q = mixture_create(arena, n, 0),
                             .block = candidates_create(arena, setup->target),
                             .points = gamc_doubles(arena, batch * n),
                             .log_densities = gamc_doubles(arena, batch),
                             .log_g = gamc_doubles(arena, batch),
                             .position = gamc_doubles(arena, n),
                             .ratio = NAN};
    }
    return self;
}

static void reserve_copies(copy_chain *self, gamc_arena *arena, size_t components, size_t count) {
    const gamc_target_residuals *residuals = self->block.scratch.residuals;
    copy_set *copies = &self->learnt.copies;
    mixture_reserve(arena, &copies->q, components);
    for (size_t k = 0; k < count; k++) {
        if (!copies->items[k].terms) {
            copies->items[k] = copy_create(arena, self->n, residuals ? residuals->count : 0);
        }
    }
}

void copy_chain_adopt(copy_chain *self, gamc_arena *arena, const learnt_copy *learnt) {
    const copy_set *from = &learnt->copies;
    copy_set *to = &self->learnt.copies;
    reserve_copies(self, arena, from->q.count, from->count);
    if (arena->failed) {
        return;
    }
    mixture_copy_with_guard(&from->q, &to->q);
    memcpy(to->copy_of, from->copy_of, sizeof to->copy_of);
    to->count = from->count;
    for (size_t k = 0; k < from->count; k++) {
        copy_assign(&from->items[k], &to->items[k]);
    }
    self->learnt.setting = learnt->setting;
    self->learnt.log_mean_ratio = learnt->log_mean_ratio;
    self->learnt.efficiency = learnt->efficiency;
    self->line =
        renewal_create(learnt->log_mean_ratio + log(worth_of_a_stride / learnt->efficiency));
}

static gamc_status evaluate_batch(copy_chain *self, gamc_error *error) {
    const learnt_copy *learnt = &self->learnt;
    GAMC_TRY(filter_draw(&self->block, &learnt->copies, &learnt->setting, self->random, self->batch,
                         self->points, self->log_g, &self->factors, error));
    GAMC_TRY(self->target->log_densities(self->target->context, (uint32_t)self->batch, self->points,
                                         self->log_densities, error));
    for (size_t k = 0; k < self->batch; k++) {
        const double weight = exp(self->log_densities[k] - self->log_g[k] - learnt->log_mean_ratio);
        add_factor(&self->weights, weight);
        self->largest_weight = fmax(self->largest_weight, weight);
    }
    self->waiting = self->batch;
    return GAMC_OK;
}

static gamc_status find_ratio(copy_chain *self, const gamc_state *state, gamc_error *error) {
    const copy_set *copies = &self->learnt.copies;
    candidates_place(&self->block, &copies->q, 1, state->position);
    GAMC_TRY(candidates_predict(&self->block, copies, error));
    self->ratio = state->log_density - self->block.set.log_q[0] -
                  candidate_factor(&self->block, copies, &self->learnt.setting, 0);
    gamc_copy(self->n, state->position, self->position);
    return GAMC_OK;
}

gamc_status copy_chain_step(copy_chain *self, gamc_state *state, gamc_error *error) {
    if (isnan(self->ratio) || !gamc_equal(self->n, self->position, state->position)) {
        GAMC_TRY(find_ratio(self, state, error));
    }
    renewal_stride stride = renewal_begin(&self->line, self->random, self->ratio);
    state->acceptance = renewal_chance_to_move(&stride);
    while (renewal_wants_proposal(&stride)) {
        if (self->waiting == 0) {
            GAMC_TRY(evaluate_batch(self, error));
        }
        self->waiting--;
        renewal_take(&stride, self->log_densities[self->waiting] - self->log_g[self->waiting]);
    }
    if (renewal_end(&stride)) {
        gamc_copy(self->n, self->points + self->waiting * self->n, self->position);
        gamc_copy(self->n, self->position, state->position);
        state->log_density = self->log_densities[self->waiting];
        self->ratio = stride.last_ratio;
    }
    return GAMC_OK;
}

/* The variance of the logarithm of the mean. */
static double relative_variance(const factor_sums *sums) {
    return fmax(sums->squares / (sums->sum * sums->sum) - 1.0 / sums->count, 0.0);
}

static void report_evidence(const copy_chain *self, const gamc_host *host,
                            const gamc_fact_sink *sink) {
    const factor_sums *weights = &self->weights;
    if (!(weights->sum * weights->sum > fewest_for_evidence * weights->squares)) {
        gamc_log(host, GAMC_LOG_NOTE,
                 "a chain gives no evidence, as it is too short or the copy too far from the "
                 "posterior. Raise run.draws");
        return;
    }
    const double value = self->learnt.log_mean_ratio + log(weights->sum / weights->count) +
                         log(self->factors.sum / self->factors.count);
    const double error = sqrt(relative_variance(weights) + relative_variance(&self->factors));
    sink->add(sink->context, &(const gamc_fact){"log_evidence", NULL, value, error});
}

void copy_chain_report(const copy_chain *self, bool is_normalised, const gamc_host *host,
                       const gamc_fact_sink *sink) {
    const copy_set *copies = &self->learnt.copies;
    const factor_sums *weights = &self->weights;
    double terms = 0.0;
    double walls = 0.0;
    for (size_t k = 0; k < copies->count; k++) {
        terms += (double)copies->items[k].term_count;
        walls += (double)copies->items[k].wall_count;
    }
    gamc_add_fact(sink, "copies", (double)copies->count);
    gamc_add_fact(sink, "copy_terms", terms);
    gamc_add_fact(sink, "copy_walls", walls);
    gamc_add_fact(sink, "candidates_per_evaluation", self->factors.count / weights->count);
    gamc_add_fact(sink, "effective_share",
                  weights->sum * weights->sum / (weights->squares * weights->count));
    gamc_add_fact(sink, "largest_ratio", self->largest_weight * weights->count / weights->sum);
    if (is_normalised) {
        report_evidence(self, host, sink);
    }
    const double stride = exp(self->line.log_stride - self->learnt.log_mean_ratio);
    if (self->largest_weight > fmax(harmless_share * weights->sum, harmless_weight * stride)) {
        gamc_report_check(host, "proposal_tails", GAMC_CHECK_NOT_CONVERGED,
                          "the copy of the density is far too low somewhere, so the draws may miss "
                          "part of a tail. Run several times as long (run.draws), or try another "
                          "run.seed");
    } else {
        gamc_report_check(host, "proposal_tails", GAMC_CHECK_PASSED,
                          "no chain was held for long where the copy of the density is too low");
    }
}

static void archive_sums(factor_sums *sums, const char *name, const gamc_archive *archive) {
    gamc_archive_enter(archive, name);
    gamc_archive_numbers(archive, "count", 1, &sums->count);
    gamc_archive_numbers(archive, "sum", 1, &sums->sum);
    gamc_archive_numbers(archive, "squares", 1, &sums->squares);
    gamc_archive_leave(archive);
}

/* With limits beyond these, a draw might never be accepted. */
static bool archive_setting(filter_setting *setting, const gamc_archive *archive) {
    const double widest = 10.0;
    filter_limits *limits = &setting->limits;
    gamc_archive_numbers(archive, "log_floor", 1, &limits->log_floor);
    gamc_archive_numbers(archive, "log_cap", 1, &limits->log_cap);
    gamc_archive_numbers(archive, "log_doubtful_cap", 1, &limits->log_doubtful_cap);
    gamc_archive_numbers(archive, "span", 1, &limits->span);
    gamc_archive_numbers(archive, "power", 1, &setting->power);
    gamc_archive_numbers(archive, "levels", MOST_COPIES, setting->levels);
    return limits->log_floor > -widest && limits->log_doubtful_cap >= limits->log_floor &&
           limits->log_cap >= limits->log_doubtful_cap && limits->log_cap < widest;
}

gamc_status copy_chain_archive(copy_chain *self, gamc_arena *arena, const gamc_archive *archive,
                               gamc_error *error) {
    copy_set *copies = &self->learnt.copies;
    uint64_t capacity = copies->q.capacity;
    gamc_archive_bounded(archive, "room_for_components", MOST_COMPONENTS, &capacity);
    gamc_archive_bounded(archive, "copies", MOST_COPIES, &copies->count);
    reserve_copies(self, arena, capacity, copies->count);
    GAMC_TRY(gamc_arena_check(arena, error));
    mixture_archive(&copies->q, archive);
    archive->integers(archive->context, "copy_of", copies->q.count + 1, copies->copy_of);
    bool valid = archive_setting(&self->learnt.setting, archive);
    for (size_t k = 0; k <= copies->q.count; k++) {
        valid &= copies->copy_of[k] < MOST_COPIES;
    }
    for (size_t k = 0; k < copies->count; k++) {
        valid &= copy_archive(&copies->items[k], archive);
    }
    gamc_archive_numbers(archive, "log_mean_ratio", 1, &self->learnt.log_mean_ratio);
    gamc_archive_bounded(archive, "waiting", self->batch, &self->waiting);
    gamc_archive_numbers(archive, "proposals", self->waiting * self->n, self->points);
    gamc_archive_numbers(archive, "proposal_log_densities", self->waiting, self->log_densities);
    gamc_archive_numbers(archive, "proposal_log_g", self->waiting, self->log_g);
    renewal_archive(&self->line, archive);
    gamc_archive_numbers(archive, "position", self->n, self->position);
    gamc_archive_numbers(archive, "ratio", 1, &self->ratio);
    archive_sums(&self->factors, "factors", archive);
    archive_sums(&self->weights, "weights", archive);
    gamc_archive_numbers(archive, "largest_weight", 1, &self->largest_weight);
    return valid ? GAMC_OK : GAMC_REJECTED;
}
