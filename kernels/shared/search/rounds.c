/* Adaptive importance sampling. A round draws many points from the joint proposal q, and weighs
 * each by w = target / q. The weights first judge the fit, which has not seen those points, and
 * then improve it. Each round is twice as large as the one before. */
#include "round.h"

#include <gamc/sdk/dense.h>

#include <math.h>

enum {
    POINTS_A_TASK = 64,
    FIRST_ROUND = 256,
    FIRST_ROUND_A_DIMENSION = 16,
    FIRST_ROUND_A_REGION = 128,
    JUDGING_ROUND = 1024,
    LARGEST_ROUND = 4096
};

/* While they are fitted, the regions get this much of an equal share of the points. */
static const double evenness = 0.3;
/* A region with less of the posterior is dropped, once its fit is good enough to tell. */
static const double negligible_weight = 1e-4;
static const double telling_acceptance = 0.1;
/* With this acceptance, and no larger ratio, a better fit could save little. */
static const double good_acceptance = 0.8;
static const double good_ratio = 10.0;
/* Strides (shared/mixture/renewal.h) turn about the effective share of proposals into effective
 * draws, so that share tells how much a better fit could still gain. */
static const double fair_share = 0.7;
static const double poor_share = 0.55;
static const double worthwhile_gain = 1.1;
/* A fit that still tells nothing after this share of the budget is given up. */
static const double budget_to_arrive = 0.3;
/* A point counts toward a region's acceptance if that has this share of it. */
static const double least_paired_share = 0.1;
/* At a larger ratio, local moves free a chain sooner than an independent proposal would. */
static const double longest_counted_stay = 200.0;
/* Independent draws behind a fit, before it is trusted to have seen the tails. */
static const double least_worth = 800.0;
/* Draws for each parameter of a component, before a poor fit is taken as the best to be had. */
static const double ample_worth = 12.0;

void write_row(const round_of_points *self, const double *x, double log_density, double log_q,
               const double *shares, size_t stride, double *row) {
    const searcher *search = self->search;
    row[LOG_DENSITY] = log_density;
    row[LOG_Q] = log_q;
    for (size_t i = 0; i <= search->joint.count; i++) {
        row[FIRST_SHARE + search->region_of[i]] += shares[i * stride];
    }
    gamc_copy(search->n, x, row + FIRST_SHARE + self->region_count);
}

static gamc_status draw_task(const void *context, uint32_t index, const gamc_task_tools *tools,
                             double *result, gamc_error *error) {
    (void)index;
    const round_of_points *job = context;
    const mixture *q = &job->search->joint;
    gamc_arena arena = {0};
    point_set set = point_set_create(&arena, q->n, q->count + 1, POINTS_A_TASK);
    double *points = gamc_doubles(&arena, q->n * POINTS_A_TASK);
    double *scratch = gamc_doubles(&arena, q->n * SCRATCH_A_DIMENSION);
    double log_densities[POINTS_A_TASK];
    gamc_status status = gamc_arena_check(&arena, error);
    if (status == GAMC_OK) {
        mixture_draw_set(q, tools->random, &set, scratch, points);
        status = tools->target->log_densities(tools->target->context, POINTS_A_TASK, points,
                                              log_densities, error);
    }
    for (size_t k = 0; status == GAMC_OK && k < POINTS_A_TASK; k++) {
        write_row(job, points + k * q->n, log_densities[k], set.log_q[k], set.shares + k,
                  set.stride, result + k * job->width);
    }
    gamc_arena_free(&arena);
    return status;
}

/* Fills `ratios`, and gives the logarithm of their unit. */
static double find_ratios(const round_of_points *self) {
    double largest = -INFINITY;
    for (size_t k = 0; k < self->count; k++) {
        const double *row = self->rows + k * self->width;
        self->ratios[k] = row[LOG_DENSITY] - row[LOG_Q];
        self->ratios[k] = isfinite(self->ratios[k]) ? self->ratios[k] : -HUGE_VAL;
        largest = fmax(largest, self->ratios[k]);
    }
    for (size_t k = 0; k < self->count; k++) {
        self->ratios[k] = isfinite(largest) ? exp(self->ratios[k] - largest) : 0.0;
    }
    return largest;
}

/* Sets a region's figures, and gives its mass. An independence sampler accepts
 * with the mean of min(w, w') over the mean of w, for two draws from the region's own proposal. */
static double judge_region(round_of_points *self, size_t index, region *part) {
    double shares = 0.0;
    double sum = 0.0;
    double squares = 0.0;
    double pairs = 0.0;
    double lesser = 0.0;
    double former_ratio = 0.0;
    double former_share = 0.0;
    for (size_t k = 0; k < self->count; k++) {
        const double share = self->rows[k * self->width + FIRST_SHARE + index];
        const double weight = share * self->ratios[k];
        shares += share;
        sum += weight;
        squares += weight * self->ratios[k];
        if (share > least_paired_share) {
            pairs += share * former_share;
            lesser += share * former_share * fmin(self->ratios[k], former_ratio);
            former_share = share;
            former_ratio = self->ratios[k];
        }
    }
    const bool has_mass = squares > 0.0 && pairs > 0.0;
    part->acceptance = has_mass ? fmin(lesser / pairs / (sum / shares), 1.0) : 0.0;
    part->effective_share = has_mass ? sum * sum / (squares * shares) : 0.0;
    self->mean_ratios[index] = has_mass ? sum / shares : 0.0;
    self->worths[index] = part->effective_share * shares;
    return sum;
}

/* A point between two regions belongs partly to each, in shares that depend on the fit. Where much
 * of a region's mass is like that, it is no mode of its own. */
static void find_overlaps(const round_of_points *self) {
    const double much = 0.08;
    region *regions = self->search->regions;
    double shared[MOST_MODES][MOST_MODES] = {{0}};
    for (size_t k = 0; self->region_count > 1 && k < self->count; k++) {
        const double *shares = row_at(self, k) + FIRST_SHARE;
        for (size_t a = 0; a < self->region_count; a++) {
            gamc_add_scaled(self->region_count, self->ratios[k] * shares[a], shares, shared[a]);
        }
    }
    for (size_t a = 0; a < self->region_count; a++) {
        double mass = 0.0;
        for (size_t b = 0; b < self->region_count; b++) {
            mass += shared[a][b];
        }
        regions[a].overlaps = 0;
        for (size_t b = 0; b < self->region_count; b++) {
            regions[a].overlaps |= shared[a][b] > much * mass ? regions[b].name : 0;
        }
    }
}

static void drop_negligible_regions(searcher *self) {
    size_t kept = 0;
    for (size_t k = 0; k < self->region_count; k++) {
        const region *part = &self->regions[k];
        const double least = part->acceptance > telling_acceptance
                                 ? negligible_weight
                                 : negligible_weight * negligible_weight;
        if (part->weight >= least) {
            self->regions[kept++] = *part;
        }
    }
    self->region_count = kept;
}

/* The mean of w under the target, over the typical w of each point's region. The walkers go further
 * into a thin part than the points that they came from, so this sees a long tail sooner. */
static double mean_ratio_by_walkers(const round_of_points *self) {
    double total = 0.0;
    double sum = 0.0;
    for (size_t k = 0; k < self->count + self->diffused_count; k++) {
        const double *row = row_at(self, k);
        const double mean = gamc_dot(self->region_count, row + FIRST_SHARE, self->mean_ratios);
        if (self->ratios[k] > 0.0 && mean > 0.0) {
            const double ratio = exp(row[LOG_DENSITY] - row[LOG_Q] - self->log_unit) / mean;
            total += self->ratios[k];
            sum += self->ratios[k] * fmin(ratio, longest_counted_stay);
        }
    }
    return sum / total;
}

static gamc_status learn(round_of_points *self, gamc_error *error) {
    searcher *search = self->search;
    const double log_unit = find_ratios(self);
    const double total = sum_of_weights(self->count, self->ratios);
    search->acceptance = search->effective_share = 0.0;
    if (total == 0.0) {
        return GAMC_OK;
    }
    self->log_unit = log_unit;
    search->log_evidence = log_unit + log(total / (double)self->count);
    double mean_ratio = 0.0;
    for (size_t k = 0; k < self->region_count; k++) {
        region *part = &search->regions[k];
        part->weight = judge_region(self, k, part) / total;
        if (part->effective_share > 0.0) {
            search->acceptance += part->weight * part->acceptance;
            mean_ratio += part->weight / part->effective_share;
        }
    }
    search->effective_share = mean_ratio > 0.0 ? 1.0 / mean_ratio : 0.0;
    find_overlaps(self);
    GAMC_TRY(diffuse_heavy_points(self, error));
    search->effective_share = fmin(search->effective_share, 1.0 / mean_ratio_by_walkers(self));
    if (search->patch_count > 0) {
        return GAMC_OK;
    }
    for (size_t k = 0; k < self->region_count; k++) {
        refit_region(self, k);
    }
    drop_negligible_regions(search);
    return GAMC_OK;
}

static gamc_status run_one(searcher *search, size_t count, gamc_error *error) {
    round_of_points self = {.search = search,
                            .count = count,
                            .region_count = search->region_count,
                            .width = FIRST_SHARE + search->region_count + search->n};
    self.ratios = gamc_doubles(&self.arena, MOST_ROWS_A_POINT * count);
    self.weights = gamc_doubles(&self.arena, MOST_ROWS_A_POINT * count);
    join_regions(search, evenness);
    gamc_status status =
        run_tasks(search->host, &self.arena, draw_task, &self, count / POINTS_A_TASK,
                  POINTS_A_TASK * self.width, &self.rows, error);
    if (status == GAMC_OK) {
        status = learn(&self, error);
    }
    gamc_arena_free(&self.arena);
    return status;
}

static double cover_of(const searcher *self) {
    return self->acceptance > 0.0 ? self->effective_share / self->acceptance : 0.0;
}

gamc_status judge_proposal(searcher *self, gamc_error *error) {
    GAMC_TRY(run_one(self, JUDGING_ROUND, error));
    self->tail_cover = cover_of(self);
    return GAMC_OK;
}

static bool is_good(const searcher *self) {
    return self->acceptance >= good_acceptance && largest_ratio(self) <= good_ratio;
}

static double worth_of_all(const searcher *self) {
    double worth = 0.0;
    for (size_t k = 0; k < self->region_count; k++) {
        worth += sample_worth(&self->regions[k].points);
    }
    return worth;
}

/* The rounds without a gain after which a fit is taken as the best to be had. The acceptance that a
 * round measures is noisy, and a poor fit goes on gaining in its tails after that has levelled off.
 */
static int patience_of(const searcher *self) {
    if (self->effective_share >= fair_share && largest_ratio(self) <= good_ratio) {
        return 1;
    }
    return self->effective_share >= poor_share ? 2 : 4;
}

gamc_status refine_fits(searcher *self, double budget, gamc_error *error) {
    const size_t wanted = FIRST_ROUND + FIRST_ROUND_A_DIMENSION * self->n +
                          FIRST_ROUND_A_REGION * (self->region_count - 1);
    const double ample = least_worth + ample_worth * component_parameters(self->n);
    size_t count = wanted / POINTS_A_TASK * POINTS_A_TASK;
    int stalls = 0;
    double last_cover = 1.0;
    self->acceptance = 0.0;
    self->patch_count = 0;
    for (double spent = 0.0; spent < budget;) {
        const double last_acceptance = self->acceptance;
        GAMC_TRY(run_one(self, count, error));
        spent += (double)count;
        const double cover = cover_of(self);
        self->tail_cover = fmin(cover, last_cover);
        last_cover = cover;
        const double worth = worth_of_all(self);
        const bool gains = self->acceptance >= worthwhile_gain * last_acceptance;
        stalls = gains ? 0 : stalls + 1;
        const bool is_lost =
            self->acceptance < telling_acceptance && spent > budget_to_arrive * budget;
        const bool is_done = (worth >= least_worth && is_good(self)) ||
                             (worth >= ample && stalls >= patience_of(self));
        if (is_lost || is_done) {
            break;
        }
        /* While the fit is closing in, many small rounds do more than a few large ones. */
        const bool is_arriving =
            self->acceptance < ARRIVED_ACCEPTANCE && self->acceptance > 2.0 * last_acceptance;
        if (!is_arriving && 2 * count <= LARGEST_ROUND + wanted) {
            count *= 2;
        }
    }
    return GAMC_OK;
}
