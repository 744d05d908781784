/* Climbs from many starts, in rounds, until they stop finding new peaks that matter. */
#include "searcher.h"

#include <gamc/ext/rivals.h>
#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>

enum { PLAIN_CLIMBS = 5, SCREENED_CLIMBS = 9, MOST_SCREENINGS = 8, RUGGED_SCREENINGS = 3 };
enum { MOST_PEAKS = 64 };

/* A task's result. */
enum { END, IS_SUMMIT, IS_UNCONSTRAINED, LOG_DENSITY, LOG_MASS, FIRST_VECTOR };

/* A peak with less of the heaviest one's mass than this is no reason to search on. */
static const double notable_log_share = -5.0;

/* With these, about 50% and 8% of proposals are accepted. Beyond the first a fit is slower than a
 * geometric kernel, and beyond the second it cannot give the evidence or join modes either. */
static const double worthwhile_misfit = 1.0;
static const double hopeless_misfit = 2.5;
/* Two summits are one within a squared distance of 1, and this much more for each dimension. */
static const double same_distance_a_dimension = 0.25;

typedef struct climb_job {
    const searcher *search;
    const double *starts; /* the tasks beyond these find their own */
    size_t start_count;
    bool is_hasty; /* as in `climber` */
} climb_job;

static size_t result_size(size_t n) {
    return FIRST_VECTOR + 2 * n + n * n;
}

/* A peak whose vectors lie in a task's result. */
static peak view_of(size_t n, double *result) {
    return (peak){
        .shape = {.centre = result + FIRST_VECTOR, .factor = result + FIRST_VECTOR + 2 * n},
        .direction = result + FIRST_VECTOR + n,
        .log_density = result[LOG_DENSITY],
        .log_mass = result[LOG_MASS],
        .is_summit = result[IS_SUMMIT] != 0.0,
        .is_unconstrained = result[IS_UNCONSTRAINED] != 0.0};
}

/* Near a peak, the model's own metric spares the climb from learning the shape. */
static gamc_status begin_with_metric(climber *self, gamc_error *error) {
    const gamc_target *target = self->target;
    double ignored = 0.0;
    double *metric = self->points;
    const gamc_status status =
        target->metric(target->context, self->x, &ignored, self->gradient, metric, error);
    if (status == GAMC_OK && gamc_cholesky(self->n, metric, metric)) {
        gamc_factor_inverse(self->n, metric, self->covariance);
        self->knows_scales = true;
    }
    return status == GAMC_REJECTED ? GAMC_OK : status;
}

static gamc_status climb_from_start(const climb_job *job, uint32_t index,
                                    const gamc_task_tools *tools, climber *self, double *result,
                                    gamc_error *error) {
    if (index < job->start_count) {
        gamc_copy(self->n, job->starts + index * self->n, self->x);
        GAMC_TRY(gamc_proposal_density(self->target, self->x, &self->log_density, error));
    } else {
        GAMC_TRY(tools->find_start(tools->context, self->x, &self->log_density, error));
    }
    result[END] = CLIMB_HOPELESS;
    if (!isfinite(self->log_density)) {
        return GAMC_OK;
    }
    if (job->starts == job->search->host->rivals && index < job->start_count &&
        self->target->native & GAMC_METRIC) {
        GAMC_TRY(begin_with_metric(self, error));
    }
    self->is_hasty = job->is_hasty;
    peak top = view_of(self->n, result);
    climb_end end = CLIMB_HOPELESS;
    GAMC_TRY(find_peak(self, &top, &end, error));
    result[END] = isfinite(top.log_mass) ? end : CLIMB_HOPELESS;
    result[IS_SUMMIT] = top.is_summit;
    result[IS_UNCONSTRAINED] = top.is_unconstrained;
    result[LOG_DENSITY] = top.log_density;
    result[LOG_MASS] = top.log_mass;
    return GAMC_OK;
}

static gamc_status climb_task(const void *context, uint32_t index, const gamc_task_tools *tools,
                              double *result, gamc_error *error) {
    const climb_job *job = context;
    climber *self =
        climber_create(tools->target, job->search->host->gradient_cost, &job->search->peaks);
    const gamc_status status =
        self ? climb_from_start(job, index, tools, self, result, error) : gamc_out_of_memory(error);
    gamc_delete(self);
    return status;
}

/* Climbs that did not end, as into the neck of a funnel, stop anywhere. One stands for them all. */
static bool is_same_peak(const searcher *self, const peak *a, const peak *b) {
    if (!a->is_summit && !b->is_summit) {
        return true;
    }
    const double near = 1.0 + same_distance_a_dimension * (double)self->n;
    return peak_distance(self->n, a, b->shape.centre, self->scratch) < near &&
           peak_distance(self->n, b, a->shape.centre, self->scratch) < near;
}

static void copy_peak(size_t n, const peak *from, peak *to) {
    gamc_copy(n, from->shape.centre, to->shape.centre);
    gamc_copy(n * n, from->shape.factor, to->shape.factor);
    gamc_copy(n, from->direction, to->direction);
    to->log_density = from->log_density;
    to->log_mass = from->log_mass;
    to->is_summit = from->is_summit;
    to->is_unconstrained = from->is_unconstrained;
}

/* Whether it is new. The list stays in order, and loses its lightest once it is full. */
static bool add_peak(searcher *self, const peak *found) {
    peak_list *peaks = &self->peaks;
    size_t place = 0;
    while (place < peaks->count && !is_same_peak(self, &peaks->items[place], found)) {
        place++;
    }
    const bool is_new = place == peaks->count;
    if (is_new && peaks->count < MOST_PEAKS) {
        peaks->items[place] = peak_create(&self->arena, self->n);
        if (self->arena.failed) {
            return false;
        }
        peaks->count++;
    } else {
        place -= is_new;
        if (found->log_mass <= peaks->items[place].log_mass) {
            return is_new;
        }
    }
    copy_peak(self->n, found, &peaks->items[place]);
    for (; place > 0 && peaks->items[place - 1].log_mass < found->log_mass; place--) {
        const peak lighter = peaks->items[place - 1];
        peaks->items[place - 1] = peaks->items[place];
        peaks->items[place] = lighter;
    }
    return is_new;
}

typedef struct round_outcome {
    bool is_notable;       /* it found a new peak that matters */
    size_t ends_elsewhere; /* the climbs from ordinary starts that did not end on the heaviest known
                              peak */
} round_outcome;

static gamc_status climb_round(searcher *self, gamc_arena *arena, const climb_job *job,
                               size_t count, round_outcome *outcome, gamc_error *error) {
    const size_t size = result_size(self->n);
    double *results = NULL;
    GAMC_TRY(run_tasks(self->host, arena, climb_task, job, count, size, &results, error));
    *outcome = (round_outcome){0};
    double heaviest_new = -INFINITY;
    for (size_t k = 0; k < count; k++) {
        const peak found = view_of(self->n, results + k * size);
        const climb_end end = (climb_end)results[k * size + END];
        const bool is_new = is_new_place(end) && add_peak(self, &found);
        if (is_new) {
            heaviest_new = fmax(heaviest_new, found.log_mass);
        }
        outcome->ends_elsewhere +=
            k >= job->start_count && (is_new || end == CLIMB_OTHER_PEAK || end == CLIMB_HOPELESS);
    }
    outcome->is_notable =
        self->peaks.count > 0 && heaviest_new > self->peaks.items[0].log_mass + notable_log_share;
    return gamc_arena_check(&self->arena, error);
}

/* A plateau far below the highest peak is formally improper, but no chain would go there. */
static gamc_status refuse_unconstrained(const searcher *self, gamc_error *error) {
    const double reach = 5.0;
    double highest = -INFINITY;
    for (size_t k = 0; k < self->peaks.count; k++) {
        highest = fmax(highest, self->peaks.items[k].log_density);
    }
    for (size_t k = 0; k < self->peaks.count; k++) {
        peak *top = &self->peaks.items[k];
        if (top->is_unconstrained && top->log_density > highest - reach) {
            GAMC_TRY(self->host->refuse_direction(self->host->context, top->shape.centre,
                                                  top->direction, error));
        }
    }
    return GAMC_OK;
}

/* Where ordinary starts lead to several places, even poor ones, the best may have been missed so
 * far. It then goes on for longer. */
static gamc_status search_from_ordinary_starts(searcher *self, gamc_arena *arena,
                                               gamc_error *error) {
    round_outcome outcome;
    climb_job job = {.search = self};
    GAMC_TRY(climb_round(self, arena, &job, PLAIN_CLIMBS, &outcome, error));
    const bool is_rugged = outcome.ends_elsewhere > 0;
    if (self->peaks.count == 0) {
        return GAMC_OK;
    }
    for (int round = 1; round <= MOST_SCREENINGS; round++) {
        double *starts = NULL;
        GAMC_TRY(screen_starts(self, arena, SCREENED_CLIMBS, &starts, &job.start_count, error));
        job.starts = starts;
        GAMC_TRY(climb_round(self, arena, &job, job.start_count + (is_rugged ? PLAIN_CLIMBS : 0),
                             &outcome, error));
        if (!outcome.is_notable && (!is_rugged || round >= RUGGED_SCREENINGS)) {
            return GAMC_OK;
        }
    }
    self->is_complete = false;
    return GAMC_OK;
}

/* Where no climb came to anything, the fit begins from a start, with a width of 1. */
static gamc_status use_start_as_peak(searcher *self, gamc_arena *arena, gamc_error *error) {
    double *start = NULL;
    GAMC_TRY(run_tasks(self->host, arena, find_start_task, NULL, 1, 1 + self->n, &start, error));
    peak *top = &self->peaks.items[self->peaks.count++];
    *top = peak_create(&self->arena, self->n);
    GAMC_TRY(gamc_arena_check(&self->arena, error));
    top->log_density = top->log_mass = start[0];
    gamc_copy(self->n, start + 1, top->shape.centre);
    return GAMC_OK;
}

static bool has_several_summits(const searcher *self) {
    const peak *peaks = self->peaks.items;
    size_t count = 0;
    for (size_t k = 0; k < self->peaks.count; k++) {
        count += peaks[k].is_summit && peaks[k].log_mass > peaks[0].log_mass + notable_log_share;
    }
    return count > 1;
}

static gamc_status climb_all(searcher *self, gamc_arena *arena, gamc_error *error) {
    const gamc_search_host *host = self->host;
    round_outcome outcome;
    const bool may_abandon = self->request->hierarchical && self->n > LARGEST_FOR_USUAL_GEOMETRIC &&
                             !host->wants_modes_only;
    const bool is_hasty = may_abandon && self->n > LARGEST_SEARCHED_WITHOUT_FIT;
    /* The first round is small, since later climbs can stop as soon as they reach its peaks. */
    const climb_job job = {self, host->rivals, host->rival_count, is_hasty};
    GAMC_TRY(
        climb_round(self, arena, &job, job.start_count > 0 ? job.start_count : 1, &outcome, error));
    double misfit = 0.0;
    if (is_hasty) {
        GAMC_TRY(measure_misfit(self, &misfit, error));
    }
    if (misfit < hopeless_misfit &&
        (!(host->rival_flags & GAMC_RIVALS_COMPLETE) || self->peaks.count == 0)) {
        GAMC_TRY(search_from_ordinary_starts(self, arena, error));
        if (may_abandon) {
            GAMC_TRY(measure_misfit(self, &misfit, error));
        }
    }
    const double most_misfit = self->request->gives_evidence ? hopeless_misfit : worthwhile_misfit;
    self->is_abandoned = misfit >= most_misfit && !has_several_summits(self);
    if (self->peaks.count == 0) {
        GAMC_TRY(use_start_as_peak(self, arena, error));
    }
    return refuse_unconstrained(self, error);
}

gamc_status find_peaks(searcher *self, gamc_error *error) {
    self->peaks.items = gamc_allocate(&self->arena, MOST_PEAKS, sizeof *self->peaks.items);
    GAMC_TRY(gamc_arena_check(&self->arena, error));
    gamc_arena arena = {0};
    const gamc_status status = climb_all(self, &arena, error);
    gamc_arena_free(&arena);
    return status;
}
