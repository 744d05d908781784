/* One step of the chain, and the timetable of warm-up. */
#include "shared/handover/handover.h"
#include "tempering.h"

#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>

typedef enum task { FORGET_START, OPEN_LADDER, RESPACE, PRUNE, FIT_MODES, START_EVIDENCE } task;

/* What is done at which fraction of warm-up. The cold rung starts alone, since it is cheap to let
 * it find a mode. The ladder stops changing early enough for the children to adapt to it. */
static const struct {
    double at;
    task task;
} timetable[] = {{0.1, FORGET_START}, {0.2, OPEN_LADDER}, {0.22, RESPACE},   {0.25, RESPACE},
                 {0.3, PRUNE},        {0.37, RESPACE},    {0.37, FIT_MODES}, {0.5, RESPACE},
                 {0.5, FIT_MODES},    {0.65, FIT_MODES},  {0.9, FIT_MODES},  {0.9, START_EVIDENCE}};

enum { TASK_COUNT = sizeof timetable / sizeof *timetable };

/* Rungs this cool are watched for modes. A wide mode can stay just above the cold rung for long. */
static const double LEAST_WATCHED_BETA = 0.25;
/* A draw is beyond the search where its fit has under 1/100 of the density. The logarithm. */
static const double LOG_BEYOND_SEARCH = 4.6;

bool tempering_has_opened(const tempering *self) {
    bool opened = false;
    for (size_t i = 0; i < TASK_COUNT && i < self->tasks_done; i++) {
        opened |= timetable[i].task == OPEN_LADDER;
    }
    return opened;
}

/* The suggested warm-up allows for children that learn their shapes, which heated fits need not. */
static uint64_t planned_warmup(const tempering *self, const gamc_state *state) {
    const bool is_left_to_kernel = state->warmup == self->suggested_warmup;
    return heats_fit(self) && is_left_to_kernel ? LEAST_WARMUP : state->warmup;
}

/* A sweep of the ladder costs as much as a cold step for each rung. A cold child that has the
 * search's fit makes its draws without the ladder's help, and so takes several steps to a sweep. */
static bool is_sweep_due(const tempering *self, const gamc_state *state) {
    const size_t stride = heats_fit(self) ? 1 + (self->n - 1) / LARGEST_WITH_HOT_CHILDREN : 1;
    return self->ladder.count > 0 && state->iteration % stride == 0;
}

/* The search's starts are spread over its modes by their weights. */
static gamc_status spread_rungs(tempering *self, gamc_error *error) {
    for (size_t k = 1; k + 1 < self->ladder.count; k++) {
        rung *hot = ladder_rung(&self->ladder, k);
        const size_t index = (size_t)(SEARCH_STARTS * gamc_uniform(self->random)) % SEARCH_STARTS;
        const double *start = self->starts + index * self->n;
        double log_density = 0.0;
        GAMC_TRY(gamc_proposal_density(self->reference.target, start, &log_density, error));
        if (isfinite(log_density)) {
            GAMC_TRY(rung_place(hot, start, log_density, error));
        }
    }
    return GAMC_OK;
}

static gamc_status open_ladder(tempering *self, gamc_error *error) {
    reference_place(&self->reference, &self->first_mode, self->reach);
    GAMC_TRY(ladder_open(&self->ladder, self->random, error));
    if (has_search(self)) {
        GAMC_TRY(spread_rungs(self, error));
    }
    if (heats_fit(self)) {
        GAMC_TRY(reference_measure_prior(&self->reference, self->random, error));
        heated_follow(&self->heated, &self->ladder);
    }
    return GAMC_OK;
}

static gamc_status perform(tempering *self, task due, uint64_t iteration, gamc_error *error) {
    switch (due) {
    case FORGET_START:
        gamc_scatter_clear(&self->first_mode);
        break;
    case OPEN_LADDER:
        self->opened_at = iteration;
        return open_ladder(self, error);
    case RESPACE:
    case PRUNE:
        ladder_adapt(&self->ladder, due == PRUNE && self->may_prune);
        if (heats_fit(self)) {
            heated_follow(&self->heated, &self->ladder);
        }
        break;
    case FIT_MODES:
        modes_fit(&self->modes);
        break;
    case START_EVIDENCE:
        if (self->gives_evidence) {
            evidence_start(&self->evidence, &self->ladder, &self->modes);
        }
        break;
    }
    return GAMC_OK;
}

/* Whatever a short warm-up has left undone is done before the first draw. */
static gamc_status follow_timetable(tempering *self, const gamc_state *state, gamc_error *error) {
    const double warmup = (double)planned_warmup(self, state);
    while (
        self->tasks_done < TASK_COUNT &&
        (!self->warming || (double)state->iteration >= timetable[self->tasks_done].at * warmup)) {
        GAMC_TRY(perform(self, timetable[self->tasks_done++].task, state->iteration, error));
    }
    return GAMC_OK;
}

/* The host sets the first point, and a parent kernel may set any. */
static gamc_status take_position(tempering *self, gamc_state *state, gamc_error *error) {
    rung *cold = ladder_cold(&self->ladder);
    if (!self->started) {
        gamc_copy(self->n, state->position, self->reference.mean);
        self->started = true;
        if (has_search(self)) {
            GAMC_TRY(take_start(self->reference.target, self->starts, state, error));
        }
    }
    const bool moved = !gamc_equal(self->n, state->position, cold->replica.position);
    cold->replica.log_density = state->log_density;
    return moved ? rung_place(cold, state->position, state->log_density, error) : GAMC_OK;
}

static gamc_status step_hot_rungs(tempering *self, const gamc_state *state, gamc_error *error) {
    const uint64_t skipped = self->opened_at < state->warmup ? self->opened_at : state->warmup;
    gamc_state own = {.iteration = state->iteration - skipped, .warmup = state->warmup - skipped};
    for (size_t k = 0; k + 1 < self->ladder.count; k++) {
        rung *hot = ladder_rung(&self->ladder, k);
        if (k == 0 && reference_can_draw(&self->reference)) {
            GAMC_TRY(rung_draw(hot, self->random, error));
        } else if (heats_fit(self)) {
            GAMC_TRY(
                heated_step(&self->heated, &self->ladder, k, self->random, self->warming, error));
        } else {
            GAMC_TRY(rung_step(hot, &own, error));
        }
    }
    return GAMC_OK;
}

static gamc_status learn(tempering *self, bool swept, gamc_error *error) {
    const ladder *rungs = &self->ladder;
    if (rungs->count == 0) {
        gamc_scatter_add(&self->first_mode, ladder_cold(rungs)->replica.position, 1.0);
    }
    for (size_t k = rungs->count;
         swept && k-- > 0 && ladder_rung(rungs, k)->beta >= LEAST_WATCHED_BETA;) {
        GAMC_TRY(modes_watch(&self->modes, ladder_rung(rungs, k), error));
    }
    return GAMC_OK;
}

static void weigh_draw(tempering *self, const gamc_state *state) {
    tally *measured = &self->measured;
    const double log_fit = measured->log_evidence + tally_log_q(measured, state->position);
    const bool is_beyond = state->log_density > log_fit + LOG_BEYOND_SEARCH;
    self->weighed_draws++;
    self->draws_beyond_search += is_beyond;
    tally_add_visit(measured, state->position, is_beyond);
}

/* The cold child moves last, so that its statistics belong to the draw. */
gamc_status tempering_step(void *instance, gamc_state *state, gamc_error *error) {
    tempering *self = instance;
    rung *cold = ladder_cold(&self->ladder);
    GAMC_TRY(take_position(self, state, error));
    GAMC_TRY(follow_timetable(self, state, error));
    const bool sweeps = is_sweep_due(self, state);
    if (sweeps) {
        ladder_swap(&self->ladder, self->random);
        GAMC_TRY(step_hot_rungs(self, state, error));
    }
    jump_weights jump = {0};
    if (modes_can_jump(&self->modes)) {
        GAMC_TRY(modes_jump(&self->modes, cold, self->random, self->jumps, &jump, error));
    }
    gamc_state own = *state;
    GAMC_TRY(rung_step(cold, &own, error));
    gamc_copy(self->n, cold->replica.position, state->position);
    gamc_copy(cold->child.shape.statistic_count, cold->child.statistics, state->statistics);
    state->log_density = cold->replica.log_density;
    state->acceptance = own.acceptance;

    if (self->tasks_done < TASK_COUNT) {
        return learn(self, sweeps, error);
    }
    if (self->gives_evidence) {
        evidence_observe(&self->evidence, sweeps ? &self->ladder : NULL, &jump, self->warming);
    }
    if (self->warming) {
        state->warmed_up = heats_fit(self) && state->iteration + 1 >= planned_warmup(self, state);
    } else if (has_search(self)) {
        weigh_draw(self, state);
    }
    return GAMC_OK;
}
