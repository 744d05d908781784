/* Walls are found one at a time. Each starts from the nearest failed point that no wall explains,
 * and takes in the failed points that lie beyond it. It is the plane of widest margin between those
 * and all the points with a density: a support vector machine with a squared hinge loss, solved by
 * Newton's method. Failures that are scattered among good points fit no plane, and get none. */
#include "training.h"

#include <gamc/sdk/dense.h>

#include <cblas.h>
#include <math.h>

enum { MOST_NEWTON_STEPS = 25, MOST_HALVINGS = 20, MOST_WIDENINGS = 6, MOST_FAILED_SEEDS = 4 };

/* The weight of |w|^2 beside the loss. It allows a margin of about a hundredth of an sd. */
static const double ridge = 1e-3;
/* A good point weighs more than a failed one, which may lie behind another wall. */
static const double good_weight = 4.0;
/* A wall first takes the failures that lie in about the direction of its seed. */
static const double first_cosine = 0.5;
/* See `soften`. */
static const double margin_a_dimension = 4.0;
/* One failure alone is no sign of a wall. */
static const double fewest_explained = 2.0;
/* A wall may cut off this many good points for each failure that it explains. */
static const double most_cut_off = 0.1;

/* All but the first are failures: points without a density. */
typedef enum {
    GOOD,
    UNEXPLAINED,
    TAKEN,       /* into the fit of the present wall */
    PASSED_OVER, /* it has been a seed, and no wall came of it */
    EXPLAINED    /* by an earlier wall */
} point_label;

typedef struct wall_finder {
    size_t width, count;
    double *points; /* z, and a 1 */
    point_label *labels;
    double *scores, *hessian, *step, *trial;
} wall_finder;

static double slack_at(const wall_finder *self, size_t k) {
    if (self->labels[k] == GOOD) {
        return 1.0 + self->scores[k];
    }
    return self->labels[k] == TAKEN ? 1.0 - self->scores[k] : 0.0;
}

/* It leaves the wall's scores. */
static double loss_of(wall_finder *self, const double *wall) {
    gamc_multiply(self->count, self->width, self->points, wall, self->scores);
    double loss = ridge * gamc_dot(self->width, wall, wall);
    for (size_t k = 0; k < self->count; k++) {
        const double slack = fmax(slack_at(self, k), 0.0);
        loss += (self->labels[k] == GOOD ? good_weight : 1.0) * slack * slack;
    }
    return loss;
}

static bool find_newton_step(wall_finder *self, const double *wall) {
    const size_t width = self->width;
    gamc_set_diagonal(width, ridge, self->hessian);
    gamc_copy(width, wall, self->step);
    gamc_scale(width, -ridge, self->step);
    for (size_t k = 0; k < self->count; k++) {
        const double slack = slack_at(self, k);
        const bool is_good = self->labels[k] == GOOD;
        const double *point = self->points + k * width;
        if (slack > 0.0) {
            gamc_add_scaled(width, is_good ? -good_weight * slack : slack, point, self->step);
            cblas_dger(CblasColMajor, (int)width, (int)width, is_good ? good_weight : 1.0, point, 1,
                       point, 1, self->hessian, (int)width);
        }
    }
    if (!gamc_cholesky(width, self->hessian, self->hessian)) {
        return false;
    }
    gamc_factor_solve(width, self->hessian, self->step);
    gamc_factor_solve_transposed(width, self->hessian, self->step);
    return true;
}

static void separate(wall_finder *self, double *wall) {
    const double least_progress = 1e-3;
    double loss = loss_of(self, wall);
    for (int k = 0; k < MOST_NEWTON_STEPS && find_newton_step(self, wall); k++) {
        double lower = INFINITY;
        for (int halving = 0; halving < MOST_HALVINGS && !(lower < loss); halving++) {
            gamc_copy(self->width, wall, self->trial);
            gamc_add_scaled(self->width, ldexp(1.0, -halving), self->step, self->trial);
            lower = loss_of(self, self->trial);
        }
        if (!(lower < (1.0 - least_progress) * loss)) {
            break;
        }
        loss = lower;
        gamc_copy(self->width, self->trial, wall);
    }
    loss_of(self, wall);
}

/* Takes the open failures that lie further out than the good points do. */
static bool widen(wall_finder *self) {
    const double edge = -0.7; /* a score a little beyond the good points' margin, which is at -1 */
    bool has_changed = false;
    for (size_t k = 0; k < self->count; k++) {
        const point_label was = self->labels[k];
        if (was != GOOD && was != EXPLAINED && (was == TAKEN) != (self->scores[k] > edge)) {
            self->labels[k] = was == TAKEN ? UNEXPLAINED : TAKEN;
            has_changed = true;
        }
    }
    return has_changed;
}

static size_t nearest_unexplained(const wall_finder *self) {
    size_t nearest = self->count;
    double least = INFINITY;
    for (size_t k = 0; k < self->count; k++) {
        const double *point = self->points + k * self->width;
        const double distance = gamc_dot(self->width, point, point);
        if (self->labels[k] == UNEXPLAINED && distance < least) {
            least = distance;
            nearest = k;
        }
    }
    return nearest;
}

static bool grow_wall(wall_finder *self, size_t seed, double *wall) {
    const size_t n = self->width - 1;
    gamc_scale(self->width, 0.0, wall);
    wall[n] = -1.0;
    const double *toward = self->points + seed * self->width;
    for (size_t k = 0; k < self->count; k++) {
        const double *point = self->points + k * self->width;
        const double lengths = sqrt(gamc_dot(n, point, point) * gamc_dot(n, toward, toward));
        if (self->labels[k] == UNEXPLAINED &&
            gamc_dot(n, point, toward) >= first_cosine * lengths) {
            self->labels[k] = TAKEN;
        }
    }
    int widenings = 0;
    do {
        separate(self, wall);
    } while (++widenings < MOST_WIDENINGS && widen(self));
    double explained = 0.0;
    double cut_off = 0.0;
    for (size_t k = 0; k < self->count; k++) {
        explained += self->labels[k] == TAKEN && self->scores[k] > 0.0;
        cut_off += self->labels[k] == GOOD && self->scores[k] > 0.0;
    }
    const bool holds = explained >= fewest_explained && cut_off <= most_cut_off * explained;
    for (size_t k = 0; k < self->count; k++) {
        if (self->labels[k] == TAKEN) {
            self->labels[k] = holds && self->scores[k] > 0.0 ? EXPLAINED : UNEXPLAINED;
        }
    }
    if (self->labels[seed] == UNEXPLAINED) {
        self->labels[seed] = PASSED_OVER;
    }
    return holds;
}

/* However narrow its margin, a wall's course is known only to about n / count of an sd. */
static void soften(size_t n, size_t count, double *wall) {
    const double least_margin = margin_a_dimension * (double)(n + 1) / (double)count;
    gamc_scale(n + 1, fmin(1.0, 1.0 / (least_margin * sqrt(gamc_dot(n, wall, wall)))), wall);
}

gamc_status find_walls(copy *self, gamc_arena *arena, size_t count,
                       const evaluation *const *evaluations, gamc_error *error) {
    const size_t n = self->n;
    const size_t width = n + 1;
    wall_finder finder = {.width = width,
                          .count = count,
                          .points = gamc_doubles(arena, count * width),
                          .labels = gamc_allocate(arena, count, sizeof(point_label)),
                          .scores = gamc_doubles(arena, count),
                          .hessian = gamc_doubles(arena, width * width),
                          .step = gamc_doubles(arena, width),
                          .trial = gamc_doubles(arena, width)};
    GAMC_TRY(gamc_arena_check(arena, error));
    for (size_t k = 0; k < count; k++) {
        double *point = finder.points + k * width;
        copy_whiten(self, evaluations[k]->x, point);
        point[n] = 1.0;
        finder.labels[k] = isfinite(evaluations[k]->log_density) ? GOOD : UNEXPLAINED;
    }
    for (int failures = 0; failures < MOST_FAILED_SEEDS && self->wall_count < MOST_WALLS;) {
        const size_t seed = nearest_unexplained(&finder);
        if (seed == count) {
            break;
        }
        if (grow_wall(&finder, seed, self->walls + self->wall_count * width)) {
            soften(n, count, self->walls + self->wall_count++ * width);
        } else {
            failures++;
        }
    }
    return GAMC_OK;
}
