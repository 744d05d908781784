/* An envelope ends where its candidates do, and a curved ridge goes on beyond that. So walkers
 * climb copy / q^0.8, whose peaks are the uncovered ends of ridges. There the copy's curvature
 * gives a patch for the mixture, and the walkers go on. This costs no true evaluation. The next
 * round draws from the patches, and so learns whether the ridges are real. */
#include "learner.h"

#include "ridge_patch.h"

#include <gamc/sdk/dense.h>

#include <math.h>

enum {
    SURVEYED_BLOCKS = 24,
    FEWEST_STEPS = 16,
    STEPS_A_DIMENSION = 6,
    /* Few dimensions make a generation cheap, and a ridge takes many to follow. */
    FEWEST_GENERATIONS = 2,
    GENERATIONS_TIMES_DIMENSION = 18,
    /* In more, a ridge bends less before it ends, and most far ends are artefacts of the fit. */
    LARGEST_FOLLOWED_TO_END = 4,
    PATCHES_TIMES_DIMENSION = 200
};

/* The task's result: the mass at an open end, and each patch's owner and packed component. */
enum { AT_OPEN_MASS, AT_PATCHES };

static const double power_of_q = 0.8;
/* The tempered copy is covered where it is within this multiple of the mixture. Where all of the
 * survey is within the second, there is no frontier. */
static const double covered_ratio = 8.0;
static const double close_ratio = 3.0;
/* Under the copy's ceiling. A ridge that is deeper holds about a millionth of the mass. */
static const double deepest = 15.0;
static const double most_doubt = 4.0;
/* The limits of a patch's weight in the mixture. */
static const double least_weight = 0.005;
static const double most_weight = 0.05;
/* A patch stands for the walkers within this squared distance of it, for each dimension. */
static const double patched_distance = 0.3;
/* A component with no more degrees of freedom is a guard. */
static const double most_guard_degrees = 2.0;
/* A walker's step grows by this after a success, and shrinks so that one step in five succeeds. */
static const double step_growth = 1.5;

typedef struct frontier {
    gamc_arena arena;
    const learner *learning;
    const gamc_random *random;
    size_t n;
    copy_set joint; /* the learner's, with the patches so far */
    size_t patch_count;
    /* The greatest share of the posterior at a patch that lies beyond the data, and at one of the
     * latest generation. */
    double doubtful_mass, latest_mass;
    candidates block;

    /* One walker for each point of a block. */
    double *places;
    size_t owners[COPY_BLOCK];
    bool is_patched[COPY_BLOCK]; /* in this generation */
    double log_copies[COPY_BLOCK], doubts[COPY_BLOCK];
    double scores[COPY_BLOCK], log_ratios[COPY_BLOCK], step_sizes[COPY_BLOCK];

    patch_shaper shaper;
    double *scratch; /* n numbers */
} frontier;

/* Of the tempered copy to the mixture, at a point of the block. */
static double log_ratio_at(const frontier *self, size_t at) {
    const learner *learning = self->learning;
    const copy_region *part = &learning->regions[self->block.owners[at]];
    return learning->power * self->block.log_copies[at] - part->tempered_log_mass + part->log_mass -
           learning->log_evidence - self->block.set.log_q[at];
}

/* Moves the walker to its point of the block, if that is better. */
static bool move_if_better(frontier *self, size_t at) {
    const candidates *block = &self->block;
    const double log_copy = block->log_copies[at];
    const double score = log_copy - power_of_q * block->set.log_q[at];
    const double lowest =
        self->joint.items[block->owners[at]].ceiling - deepest - 0.5 * (double)self->n;
    if (!(score > self->scores[at] && block->doubts[at] < most_doubt && log_copy > lowest)) {
        return false;
    }
    self->scores[at] = score;
    self->log_copies[at] = log_copy;
    self->doubts[at] = block->doubts[at];
    self->owners[at] = block->owners[at];
    self->log_ratios[at] = log_ratio_at(self, at);
    gamc_copy(self->n, block->points + at * self->n, self->places + at * self->n);
    return true;
}

/* Each walker starts at the least covered of some draws. */
static gamc_status survey(frontier *self, gamc_error *error) {
    for (size_t at = 0; at < COPY_BLOCK; at++) {
        self->log_ratios[at] = -INFINITY;
    }
    for (size_t k = 0; k < SURVEYED_BLOCKS; k++) {
        GAMC_TRY(candidates_draw(&self->block, &self->joint, self->random, error));
        for (size_t at = 0; at < COPY_BLOCK; at++) {
            if (log_ratio_at(self, at) > self->log_ratios[at]) {
                self->scores[at] = -INFINITY;
                move_if_better(self, at);
            }
        }
    }
    return GAMC_OK;
}

static gamc_status predict_block(frontier *self, gamc_error *error) {
    candidates_place(&self->block, &self->joint.q, COPY_BLOCK, self->block.points);
    return candidates_predict(&self->block, &self->joint, error);
}

/* After the mixture has changed. */
static gamc_status rescore(frontier *self, gamc_error *error) {
    gamc_copy(COPY_BLOCK * self->n, self->places, self->block.points);
    GAMC_TRY(predict_block(self, error));
    for (size_t at = 0; at < COPY_BLOCK; at++) {
        self->scores[at] = self->log_ratios[at] = -INFINITY;
        self->step_sizes[at] = 1.0 / sqrt((double)self->n);
        move_if_better(self, at);
    }
    return GAMC_OK;
}

/* The factor of the nearest component that is no guard, since a narrow ridge runs along that. */
static const double *local_factor(const frontier *self, size_t at) {
    const mixture *q = &self->joint.q;
    const double *factor = q->parts[0].factor;
    double nearest = INFINITY;
    for (size_t k = 0; k <= q->count; k++) {
        const double distance = self->block.set.distances[k * COPY_BLOCK + at];
        if (q->parts[k].degrees > most_guard_degrees && distance < nearest) {
            nearest = distance;
            factor = q->parts[k].factor;
        }
    }
    return factor;
}

/* Each walker is a (1 + 1) evolution strategy. */
static gamc_status walk(frontier *self, gamc_error *error) {
    const size_t n = self->n;
    memset(self->is_patched, 0, sizeof self->is_patched);
    const double shrinkage = pow(step_growth, -0.25);
    GAMC_TRY(rescore(self, error));
    const double *factors[COPY_BLOCK];
    for (size_t at = 0; at < COPY_BLOCK; at++) {
        factors[at] = local_factor(self, at);
    }
    for (size_t k = 0; k < FEWEST_STEPS + STEPS_A_DIMENSION * n; k++) {
        gamc_normals(self->random, COPY_BLOCK * n, self->block.points);
        for (size_t at = 0; at < COPY_BLOCK; at++) {
            double *x = self->block.points + at * n;
            gamc_factor_multiply(n, factors[at], x);
            for (size_t i = 0; i < n; i++) {
                x[i] = self->places[at * n + i] + self->step_sizes[at] * x[i];
            }
        }
        GAMC_TRY(predict_block(self, error));
        for (size_t at = 0; at < COPY_BLOCK; at++) {
            self->step_sizes[at] *= move_if_better(self, at) ? step_growth : shrinkage;
        }
    }
    return GAMC_OK;
}

/* The best walker whose ratio is above this, or COPY_BLOCK. */
static size_t best_uncovered(const frontier *self, double ratio) {
    size_t best = COPY_BLOCK;
    for (size_t at = 0; at < COPY_BLOCK; at++) {
        if (!self->is_patched[at] && self->log_ratios[at] > log(ratio) &&
            (best == COPY_BLOCK || self->scores[at] > self->scores[best])) {
            best = at;
        }
    }
    return best;
}

static size_t most_patches(const learner *self) {
    return (size_t)fmin(fmin(MOST_PATCHES, PATCHES_TIMES_DIMENSION / (double)self->n),
                        (double)(MOST_COMPONENTS - self->joint.q.count));
}

static void weigh_patch(frontier *self, size_t walker, component *patch) {
    const learner *learning = self->learning;
    const double log_share = self->log_copies[walker] - learning->log_evidence;
    const double mass = patch_mass(&self->shaper, patch, log_share);
    patch->weight = fmin(fmax(mass, least_weight), most_weight);
    component_update_height(self->n, patch);
    const bool is_at_ceiling =
        self->log_copies[walker] >= self->joint.items[self->owners[walker]].ceiling;
    if (!is_at_ceiling) {
        self->latest_mass = fmax(self->latest_mass, mass);
        if (self->doubts[walker] > 0.5 * most_doubt) {
            self->doubtful_mass = fmax(self->doubtful_mass, mass);
        }
    }

    for (size_t at = 0; at < COPY_BLOCK; at++) {
        self->is_patched[at] |=
            component_distance(self->n, patch, self->places + at * self->n, self->scratch) <
            patched_distance * (double)self->n;
    }
}

static gamc_status add_patches(frontier *self, double *result, gamc_error *error) {
    mixture *q = &self->joint.q;
    size_t walker = best_uncovered(self, covered_ratio);
    for (; walker < COPY_BLOCK && self->patch_count < most_patches(self->learning);
         walker = best_uncovered(self, covered_ratio)) {
        component patch = component_create(&self->arena, self->n);
        GAMC_TRY(gamc_arena_check(&self->arena, error));

        self->is_patched[walker] = true;
        const gamc_status status =
            shape_patch(&self->shaper, &self->joint.items[self->owners[walker]],
                        self->places + walker * self->n, self->log_copies[walker], &patch, error);
        GAMC_TRY(status == GAMC_REJECTED ? GAMC_OK : status);
        if (status == GAMC_OK) {
            weigh_patch(self, walker, &patch);
            double *packed = result + AT_PATCHES + self->patch_count++ * (1 + packed_size(self->n));
            packed[0] = (double)self->owners[walker];
            pack_component(self->n, &patch, packed + 1);
            q->parts[++q->count] = patch;
            self->joint.copy_of[q->count] = self->owners[walker];
            GAMC_TRY(rescore(self, error));
        }
    }
    return GAMC_OK;
}

/* A ridge goes on from the latest patches, so the walkers start again at their draws. */
static void move_to_patches(frontier *self, size_t count) {
    const mixture *q = &self->joint.q;
    for (size_t at = 0; at < COPY_BLOCK; at++) {
        component_draw(self->n, &q->parts[q->count - at % count], self->random,
                       self->places + at * self->n);
    }
}

static gamc_status follow_ridges(frontier *self, const gamc_task_tools *tools, double *result,
                                 gamc_error *error) {
    const size_t n = self->n;
    self->random = tools->random;
    self->joint = self->learning->joint;
    self->block = candidates_create(&self->arena, tools->target);
    self->places = gamc_doubles(&self->arena, COPY_BLOCK * n);
    self->scratch = gamc_doubles(&self->arena, n);
    self->shaper = patch_shaper_create(&self->arena, &self->block, n, self->learning->power);
    GAMC_TRY(gamc_arena_check(&self->arena, error));
    GAMC_TRY(survey(self, error));
    const bool is_small = n <= LARGEST_FOLLOWED_TO_END;
    bool goes_on = is_small || best_uncovered(self, close_ratio) < COPY_BLOCK;
    for (size_t k = 0; goes_on && k < FEWEST_GENERATIONS + GENERATIONS_TIMES_DIMENSION / n; k++) {
        const size_t before = self->patch_count;
        self->latest_mass = 0.0;
        GAMC_TRY(walk(self, error));
        GAMC_TRY(add_patches(self, result, error));
        goes_on = self->patch_count > before && self->patch_count < most_patches(self->learning);
        if (goes_on && is_small) {
            move_to_patches(self, self->patch_count - before);
        }
    }
    result[AT_OPEN_MASS] = is_small ? fmax(self->doubtful_mass, self->latest_mass) : 0.0;
    return GAMC_OK;
}

static gamc_status frontier_task(const void *job, uint32_t index, const gamc_task_tools *tools,
                                 double *result, gamc_error *error) {
    (void)index;
    frontier *self = gamc_new(sizeof *self);
    if (!self) {
        return gamc_out_of_memory(error);
    }
    self->learning = job;
    self->n = self->learning->n;
    const gamc_status status = follow_ridges(self, tools, result, error);
    gamc_delete(self);
    return status;
}

gamc_status patch_frontier(learner *self, gamc_error *error) {
    const size_t size = 1 + packed_size(self->n);
    const size_t most = most_patches(self);
    gamc_arena arena = {0};
    double *result = NULL;
    const gamc_status status = run_tasks(self->host, &arena, frontier_task, self, 1,
                                         AT_PATCHES + most * size, &result, error);
    self->open_mass = status == GAMC_OK ? result[AT_OPEN_MASS] : 0.0;
    for (size_t k = 0; status == GAMC_OK && k < most; k++) {
        const double *packed = result + AT_PATCHES + k * size;
        if (packed[1] > 0.0) {
            self->patch_owners[self->patch_count] =
                (size_t)fmin(packed[0], (double)self->region_count - 1.0);
            unpack_component(self->n, packed + 1, &self->patches[self->patch_count++]);
        }
    }
    gamc_arena_free(&arena);
    return status;
}
