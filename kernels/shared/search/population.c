/* For a model that evaluates eight points as fast as one, a population of walkers takes the place
 * of pilot chains. In each round they take independent and local steps on a mixture q, which is
 * then fitted to their paths. The last mixture joins the proposal as patches.
 *
 * A ridge's far end has too little of the mass to be fitted from plain draws, and yet holds a chain
 * that gets there. So, as in umbrella sampling, most walkers sample the target times a boost:
 *
 *     sum over k of share_k(x) / sqrt(m_k),    times target / q where that is large
 *
 * Here m_k is the target's mass in component k. The first factor keeps walkers in the light
 * components, and the second draws them to where q is thin. The other walkers sample a power of the
 * target below 1, and so cross valleys. */
#include "searcher.h"
#include "shared/mixture/cover.h"
#include "walkers.h"

#include <gamc/sdk/dense.h>

#include <math.h>

enum {
    BOOSTED_TASKS = 24,
    TASKS = 32,
    WALKERS = TASKS * WALKERS_A_TASK,
    ROWS_A_WALKER = 16, /* each after one step of either kind */
    ROWS_A_TASK = WALKERS_A_TASK * ROWS_A_WALKER,
    BOOSTED_ROWS = BOOSTED_TASKS * ROWS_A_TASK,
    ROWS = TASKS * ROWS_A_TASK,
    KEPT_ROWS = 2 * ROWS,
    CALM_ROUNDS = 2,
    FEWEST_ROUNDS = 4,
    MOST_ROUNDS = 20
};

/* A task gives its rows step by step. The bias is the walker's target over the true one. */
enum { ROW_LOG_DENSITY, ROW_LOG_BIAS, ROW_LOG_Q, ROW_POINT };

/* A valley is then this part as deep. */
static const double hot_power = 0.55;
/* Each local step's rho is log-uniform between these. */
static const double least_rho = 0.15;
static const double most_rho = 0.8;
/* A lighter component has no larger boost. */
static const double least_boosted_mass = 1e-4;
/* Where log (target / q) is above the typical by more than the first, the boost grows with it, by
 * up to the second. */
static const double ordinary_log_ratio = 0.5;
static const double most_log_attraction = 3.0;
/* Of the earlier rows' weight, in each round. */
static const double retention = 0.8;
/* The share of independent draws among the rows, roughly. */
static const double worth_a_row = 0.3;
/* For each parameter of each component. */
static const double rows_a_parameter = 2.5;
/* Beyond this logarithm of target / q, over the typical, q is thin. */
static const double thin_log_ratio = 3.0;
/* A round is calm if q is thin at a smaller share of the boosted rows than this. */
static const double calm_share = 0.005;
/* Of the patches together, beside 1 for the regions' own fits. */
static const double patches_weight = 12.0;

typedef struct population {
    gamc_arena arena;
    searcher *search;
    size_t width; /* of a row */
    mixture q;
    double boosts[MOST_COMPONENTS + 1];
    sample points;
    fitter fit;
    double *places; /* each walker's last row */
    double *rows;   /* of the last round */

    /* From the boosted rows, and the q that they were made with. */
    double *masses; /* each row's share of the target */
    double typical_log_ratio, largest_log_ratio, thin_share;
} population;

static const double *row_of(const population *self, size_t k) {
    return self->rows + k * self->width;
}

static double boosted_bias(const void *context, double log_density, double log_q,
                           const double *shares, size_t stride) {
    const population *self = context;
    double boost = 0.0;
    for (size_t k = 0; k <= self->q.count; k++) {
        boost += self->boosts[k] * shares[k * stride];
    }
    const double excess = log_density - log_q - self->typical_log_ratio - ordinary_log_ratio;
    return log(boost) + fmin(fmax(excess, 0.0), most_log_attraction);
}

static double hot_bias(const void *context, double log_density, double log_q, const double *shares,
                       size_t stride) {
    (void)context, (void)log_q, (void)shares, (void)stride;
    return (hot_power - 1.0) * log_density;
}

static gamc_status walk(const population *self, uint32_t task, walker_group *group, double *row,
                        gamc_error *error) {
    group->log_bias = task < BOOSTED_TASKS ? boosted_bias : hot_bias;
    group->bias_context = self;
    for (size_t k = 0; k < WALKERS_A_TASK; k++) {
        const double *place = self->places + ((size_t)task * WALKERS_A_TASK + k) * self->width;
        walkers_place(group, k, place + ROW_POINT, place[ROW_LOG_DENSITY]);
    }
    for (size_t step = 0; step < ROWS_A_WALKER; step++) {
        GAMC_TRY(walkers_step_independently(group, error));
        GAMC_TRY(walkers_step_locally(group, least_rho, most_rho, error));
        for (size_t k = 0; k < WALKERS_A_TASK; k++, row += self->width) {
            const walker *one = &group->walkers[k];
            row[ROW_LOG_DENSITY] = one->log_density;
            row[ROW_LOG_BIAS] = one->log_bias;
            row[ROW_LOG_Q] = one->log_q;
            gamc_copy(self->q.n, one->x, row + ROW_POINT);
        }
    }
    return GAMC_OK;
}

static gamc_status walk_task(const void *job, uint32_t index, const gamc_task_tools *tools,
                             double *result, gamc_error *error) {
    const population *self = job;
    walker_group *group = walkers_create(&self->q, tools);
    const gamc_status status =
        group ? walk(self, index, group, result, error) : gamc_out_of_memory(error);
    gamc_delete(group);
    return status;
}

static gamc_status run_walkers(population *self, gamc_error *error) {
    const gamc_search_host *host = self->search->host;
    GAMC_TRY(host->run_tasks(host->context, walk_task, self, TASKS, ROWS_A_TASK * self->width,
                             self->rows, error));
    const size_t size = WALKERS_A_TASK * self->width;
    for (size_t task = 0; task < TASKS; task++) {
        gamc_copy(size, row_of(self, (task + 1) * ROWS_A_TASK) - size, self->places + task * size);
    }
    return GAMC_OK;
}

static double boost_for(double mass) {
    return 1.0 / sqrt(fmax(mass, least_boosted_mass));
}

/* The mixture begins as the regions' fits, and the walkers at the regions' peaks in turn. */
static gamc_status open_population(population *self, gamc_error *error) {
    const double evenness = 0.3;
    searcher *search = self->search;
    gamc_arena *arena = &self->arena;
    const size_t n = search->n;
    /* In the end each region has one component and a guard besides. */
    const size_t room = MOST_COMPONENTS - 2 * search->region_count;
    self->width = ROW_POINT + n;
    self->typical_log_ratio = search->log_evidence;
    self->q = mixture_create(arena, n, room);
    self->points = sample_with_room(arena, n, room + 1, KEPT_ROWS);
    self->fit = fitter_create(arena, &self->q, &self->points);
    self->places = gamc_doubles(arena, WALKERS * self->width);
    self->rows = gamc_doubles(arena, ROWS * self->width);
    self->masses = gamc_doubles(arena, BOOSTED_ROWS);
    GAMC_TRY(gamc_arena_check(arena, error));
    component_copy(n, &search->regions[0].fit.whole.parts[0], &self->fit.whole.parts[0]);
    join_regions(search, evenness);
    self->q.count = search->joint.count < room ? search->joint.count : room;
    double total = 0.0;
    for (size_t k = 0; k <= self->q.count; k++) {
        total += search->joint.parts[k].weight;
    }
    for (size_t k = 0; k <= self->q.count; k++) {
        component *part = &self->q.parts[k];
        component_copy(n, &search->joint.parts[k], part);
        part->weight /= total;
        component_update_height(n, part);
        self->boosts[k] = boost_for(part->weight);
    }
    for (size_t k = 0; k < WALKERS; k++) {
        const peak *top = &search->regions[k % search->region_count].top;
        double *place = self->places + k * self->width;
        place[ROW_LOG_DENSITY] = top->log_density;
        gamc_copy(n, top->shape.centre, place + ROW_POINT);
    }
    return GAMC_OK;
}

static double log_ratio_of(const double *row) {
    return row[ROW_LOG_DENSITY] - row[ROW_LOG_Q];
}

static void judge_rows(population *self) {
    double total = 0.0;
    for (size_t k = 0; k < BOOSTED_ROWS; k++) {
        self->masses[k] = exp(-row_of(self, k)[ROW_LOG_BIAS]);
        total += self->masses[k];
    }
    gamc_scale(BOOSTED_ROWS, 1.0 / total, self->masses);
    self->typical_log_ratio = self->thin_share = 0.0;
    self->largest_log_ratio = -INFINITY;
    for (size_t k = 0; k < BOOSTED_ROWS; k++) {
        self->typical_log_ratio += self->masses[k] * log_ratio_of(row_of(self, k));
        self->largest_log_ratio = fmax(self->largest_log_ratio, log_ratio_of(row_of(self, k)));
    }
    for (size_t k = 0; k < BOOSTED_ROWS; k++) {
        if (log_ratio_of(row_of(self, k)) > self->typical_log_ratio + thin_log_ratio) {
            self->thin_share += 1.0 / BOOSTED_ROWS;
        }
    }
}

/* Each has the density of its walker's target, scaled so that its ratio to q is typically 1. */
static void add_rows(population *self, size_t first, size_t end) {
    double typical = 0.0;
    for (size_t k = first; k < end; k++) {
        typical += log_ratio_of(row_of(self, k)) + row_of(self, k)[ROW_LOG_BIAS];
    }
    typical /= (double)(end - first);
    for (size_t k = first; k < end; k++) {
        const double *row = row_of(self, k);
        sample_add(&self->points, row + ROW_POINT,
                   row[ROW_LOG_DENSITY] + row[ROW_LOG_BIAS] - typical, 1.0);
    }
}

static void refit(population *self) {
    sample *points = &self->points;
    gamc_scale(points->count, retention, points->weights);
    add_rows(self, 0, BOOSTED_ROWS);
    add_rows(self, BOOSTED_ROWS, ROWS);
    points->fresh_worth = worth_a_row * ROWS;
    points->arrived = true;
    sample_close_window(points);
    const double affordable = ROWS / (rows_a_parameter * component_parameters(self->q.n));
    cover_sample(&self->fit, points, (size_t)fmin(affordable, (double)self->q.capacity), &self->q);
}

/* From the masses that the last rows give the components. */
static void update_boosts(population *self) {
    const mixture *q = &self->q;
    double masses[MOST_COMPONENTS + 1] = {0};
    for (size_t k = 0; k < BOOSTED_ROWS; k++) {
        double distances[MOST_COMPONENTS + 1];
        double shares[MOST_COMPONENTS + 1];
        mixture_log_density(q, row_of(self, k) + ROW_POINT, self->search->scratch, distances,
                            shares);
        gamc_add_scaled(q->count + 1, self->masses[k], shares, masses);
    }
    for (size_t k = 0; k <= q->count; k++) {
        self->boosts[k] = boost_for(masses[k]);
    }
}

static size_t region_at(const searcher *search, const double *x) {
    double shares[MOST_MODES];
    share_among_regions(search, x, shares);
    size_t best = 0;
    for (size_t k = 1; k < search->region_count; k++) {
        best = shares[k] > shares[best] ? k : best;
    }
    return best;
}

/* Each component goes to the region in which its centre lies. */
static gamc_status replace_patches(const population *self, gamc_error *error) {
    searcher *search = self->search;
    const size_t n = search->n;
    search->patch_count = 0;
    join_regions(search, 0.0);
    for (size_t k = 0; k <= self->q.count; k++) {
        patch *added = &search->patches[k];
        added->shape = component_create(&search->arena, n);
        GAMC_TRY(gamc_arena_check(&search->arena, error));
        component_copy(n, &self->q.parts[k], &added->shape);
        added->shape.weight *= patches_weight;
        added->region = region_at(search, added->shape.centre);
    }
    for (region *part = search->regions; part < search->regions + search->region_count; part++) {
        component_copy(n, &part->fit.whole.parts[0], &part->fit.reference);
        fit_to_reference(&part->fit, part->fit.whole.parts[0].centre, &part->q);
    }
    search->patch_count = self->q.count + 1;
    join_regions(search, 0.0);
    return GAMC_OK;
}

/* The chains start from the regions' points. */
static void replace_points(const population *self) {
    searcher *search = self->search;
    for (size_t k = 0; k < search->region_count; k++) {
        sample_clear(&search->regions[k].points);
    }
    for (size_t k = 0; k < BOOSTED_ROWS; k++) {
        const double *row = row_of(self, k);
        sample_add(&search->regions[region_at(search, row + ROW_POINT)].points, row + ROW_POINT,
                   row[ROW_LOG_DENSITY], self->masses[k]);
    }
    for (size_t k = 0; k < search->region_count; k++) {
        sample_close_window(&search->regions[k].points);
    }
}

static gamc_status replace_fits(const population *self, gamc_error *error) {
    searcher *search = self->search;
    GAMC_TRY(replace_patches(self, error));
    replace_points(self);
    GAMC_TRY(judge_proposal(search, error));
    search->patched_ratio = exp(self->largest_log_ratio - self->typical_log_ratio);
    for (region *part = search->regions; part < search->regions + search->region_count; part++) {
        part->fit.typical_log_ratio = self->typical_log_ratio + log(part->weight);
    }
    return GAMC_OK;
}

static gamc_status evolve(population *self, bool is_trusted, gamc_error *error) {
    GAMC_TRY(open_population(self, error));
    int calm_rounds = 0;
    for (int round = 1; round <= MOST_ROUNDS; round++) {
        GAMC_TRY(run_walkers(self, error));
        judge_rows(self);
        calm_rounds = self->thin_share < calm_share ? calm_rounds + 1 : 0;
        if (is_trusted && round == 1 && calm_rounds == 1) {
            return GAMC_OK;
        }
        refit(self);
        if (round >= FEWEST_ROUNDS && calm_rounds >= CALM_ROUNDS) {
            break;
        }
        update_boosts(self);
    }
    return replace_fits(self, error);
}

gamc_status run_population(searcher *search, bool is_trusted, gamc_error *error) {
    population *self = gamc_new(sizeof *self);
    if (!self) {
        return gamc_out_of_memory(error);
    }
    self->search = search;
    const gamc_status status = evolve(self, is_trusted, error);
    gamc_delete(self);
    return status;
}
