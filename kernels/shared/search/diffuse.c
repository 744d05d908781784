/* Where the fit is thin, a round has only a few heavy points, which say little of the shape there.
 * So the weight that they have above a cap goes to walkers. Each starts at such a point, and takes
 * a few Metropolis steps with local proposals. Those leave the target invariant, so the points stay
 * rightly weighted, while they spread over the thin part and reach further into it. */
#include "round.h"
#include "walkers.h"

#include <gamc/sdk/dense.h>

#include <math.h>

enum { STEPS = 8, THINNING = 2, ROWS_A_TASK = WALKERS_A_TASK * STEPS };

/* The cap, as a multiple of the mean weight. */
static const double cap = 2.5;
/* No point keeps more of the whole weight than this, or a component would settle on its walkers. */
static const double largest_share = 0.015;
/* With less of the whole weight above it, the fit is not thin. */
static const double least_excess = 0.005;
/* The walkers' rows, over the drawn ones, for each share of the weight that they carry. */
static const double rows_an_excess = 3.0;
/* Each step's rho is log-uniform between these. */
static const double shortest_reach = 0.25;
static const double longest_reach = 0.9;

typedef struct diffusion {
    const round_of_points *round;
    const size_t *origins; /* a drawn row for each walker */
} diffusion;

static gamc_status run_walk(walker_group *self, const round_of_points *round, const size_t *origins,
                            double *rows, gamc_error *error) {
    for (size_t k = 0; k < WALKERS_A_TASK; k++) {
        const double *origin = row_at(round, origins[k]);
        walkers_place(self, k, origin + FIRST_SHARE + round->region_count, origin[LOG_DENSITY]);
    }
    for (size_t step = 0; step < STEPS; step++) {
        for (int i = 0; i < THINNING; i++) {
            GAMC_TRY(walkers_step_locally(self, shortest_reach, longest_reach, error));
        }
        for (size_t k = 0; k < WALKERS_A_TASK; k++) {
            const walker *one = &self->walkers[k];
            write_row(round, one->x, one->log_density, one->log_q, one->shares, 1,
                      rows + (k * STEPS + step) * round->width);
        }
    }
    return GAMC_OK;
}

static gamc_status walk_task(const void *context, uint32_t index, const gamc_task_tools *tools,
                             double *result, gamc_error *error) {
    const diffusion *job = context;
    walker_group *self = walkers_create(&job->round->search->joint, tools);
    const size_t *origins = job->origins + (size_t)index * WALKERS_A_TASK;
    const gamc_status status =
        self ? run_walk(self, job->round, origins, result, error) : gamc_out_of_memory(error);
    gamc_delete(self);
    return status;
}

/* Leaves each drawn row's weight above the cap in `weights`, and gives their share of the whole. */
static double find_excess(const round_of_points *self, double *excess) {
    double total = 0.0;
    *excess = 0.0;
    for (size_t k = 0; k < self->count; k++) {
        const double mean =
            gamc_dot(self->region_count, row_at(self, k) + FIRST_SHARE, self->mean_ratios);
        self->ratios[k] = fmin(self->ratios[k], largest_share * mean * (double)self->count);
        self->weights[k] = fmax(self->ratios[k] - cap * mean, 0.0);
        *excess += self->weights[k];
        total += self->ratios[k];
    }
    return *excess / total;
}

/* A walker that stood still has its rows' weights in the last of them. */
static void weigh_walks(const round_of_points *self, double weight) {
    double held = 0.0;
    for (size_t k = self->count; k < self->count + self->diffused_count; k++) {
        const bool stays = (k - self->count + 1) % STEPS != 0 &&
                           row_at(self, k)[LOG_DENSITY] == row_at(self, k + 1)[LOG_DENSITY];
        held += weight;
        self->ratios[k] = stays ? 0.0 : held;
        held -= self->ratios[k];
    }
}

gamc_status diffuse_heavy_points(round_of_points *self, gamc_error *error) {
    double excess = 0.0;
    const double share = find_excess(self, &excess);
    if (share < least_excess) {
        return GAMC_OK;
    }
    const double rows = fmin(rows_an_excess * share, MOST_ROWS_A_POINT - 1) * (double)self->count;
    const size_t tasks = rows > ROWS_A_TASK ? (size_t)rows / ROWS_A_TASK : 1;
    const size_t walkers = tasks * WALKERS_A_TASK;
    size_t *origins = gamc_allocate(&self->arena, walkers, sizeof *origins);
    GAMC_TRY(gamc_arena_check(&self->arena, error));
    /* Systematic resampling. The rows are in random order, so it needs no random offset. */
    double due = 0.5 * excess / (double)walkers;
    for (size_t k = 0, placed = 0; k < self->count; k++) {
        self->ratios[k] -= self->weights[k];
        for (due -= self->weights[k]; due < 0.0 && placed < walkers; placed++) {
            origins[placed] = k;
            due += excess / (double)walkers;
        }
    }
    const diffusion job = {self, origins};
    GAMC_TRY(run_tasks(self->search->host, &self->arena, walk_task, &job, tasks,
                       ROWS_A_TASK * self->width, &self->diffused_rows, error));
    self->diffused_count = tasks * ROWS_A_TASK;
    weigh_walks(self, excess / (double)self->diffused_count);
    return GAMC_OK;
}
