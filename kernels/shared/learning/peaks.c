/* Several climbs run side by side, and each round evaluates what all of them ask for. A climb ends
 * early where it is plainly on the hill of a higher one, or cannot come near the best. Its place
 * goes to a new start, for as long as starts go on leading to new peaks. */
#include "ascender.h"
#include "starts.h"

#include <gamc/sdk/dense.h>

#include <math.h>
#include <stdlib.h>

enum {
    MOST_CLIMBS_AT_ONCE = 16,
    FEWEST_CLIMBS_AT_ONCE = 4,
    /* In a round of slopes and one of lines together. */
    WANTED_POINTS = 64,
    FEWEST_STARTS = 128,
    STARTS_A_DIMENSION = 12,
    /* In units of the climbs at once. */
    RUGGED_WAVES = 2,
    MOST_WAVES = 12,
    /* More are places on one ridge, or too many modes to copy. */
    MOST_NOTABLE_PEAKS = MOST_COPIES + 2,
    SCREENED_CLIMBS = 3,
    LINES_BEFORE_HILL_TEST = 3,
    LINES_BEFORE_GIVING_UP = 6,
    TEST_POINTS = 2
};

/* Where the way to a higher point is tested, as shares of it. */
static const double test_places[TEST_POINTS] = {0.2, 0.6};
/* A peak with a smaller share of the heaviest one's mass is no reason to search on. */
static const double notable_log_share = -7.0;
/* A climb is given up if this many more line searches with its mean gain would leave it below the
 * best by this depth, and so much more for each dimension. */
static const double extrapolated_lines = 12.0;
static const double hopeless_depth = 25.0;
static const double hopeless_depth_a_dimension = 2.0;
/* A climb that lies deeper below the best is too far out for the test of its hill to mean much. */
static const double tested_depth = 40.0;
static const double tested_depth_a_dimension = 10.0;
/* The bulk of a peak reaches a squared distance of n and this much. */
static const double bulk_margin = 4.0;
/* A peak that is found again replaces the known one if its log density is this much higher. */
static const double least_improvement = 1.0;

typedef struct climb_slot {
    ascender climb;
    bool is_active;
    size_t number;
    size_t first_point, asked;
    double higher_height; /* of the higher point that is being tested against, or NaN */
} climb_slot;

typedef struct visited_point {
    const double *x;
    double log_density;
    size_t climb;
} visited_point;

typedef struct climb_set {
    gamc_arena arena;
    learner *learning;
    start_pool pool;
    climb_slot slots[MOST_CLIMBS_AT_ONCE];
    size_t slot_count;
    size_t planned;         /* the climbs to make in all */
    const peak *unscreened; /* the latest notable one, until it is */
    size_t notable_count;
    double best;
    visited_point *visited;
    size_t visited_count;
    double *points, *scratch;
    bool *is_detailed;
} climb_set;

/* The nearest higher point that another climb has passed, once this one has come near the best. */
static const double *find_higher_point(const climb_set *self, const climb_slot *slot,
                                       double *height) {
    const ascender *climb = &slot->climb;
    const double deepest = tested_depth + tested_depth_a_dimension * (double)climb->n;
    const double *higher = NULL;
    double least = INFINITY;
    for (const visited_point *step = self->visited; step < self->visited + self->visited_count;
         step++) {
        const double depth = step->log_density - climb->log_density;
        if (step->climb == slot->number || depth <= 0.0 ||
            climb->log_density < self->best - deepest) {
            continue;
        }
        const double distance = spread_distance(climb->n, &self->pool, step->x, climb->x);
        if (distance < least) {
            least = distance;
            higher = step->x;
            *height = step->log_density;
        }
    }
    return higher;
}

static size_t ask_slot(climb_set *self, climb_slot *slot, size_t count) {
    const ascender *climb = &slot->climb;
    const size_t n = climb->n;
    slot->first_point = count;
    slot->asked = ascender_ask(climb, self->points + count * n, self->is_detailed + count);
    count += slot->asked;
    slot->higher_height = NAN;
    const bool is_due = climb->lines >= LINES_BEFORE_HILL_TEST && climb->stage != FINDING_GRADIENT;
    const double *higher = is_due ? find_higher_point(self, slot, &slot->higher_height) : NULL;
    for (size_t k = 0; higher && k < TEST_POINTS; k++, count++) {
        for (size_t i = 0; i < n; i++) {
            self->points[count * n + i] = climb->x[i] + test_places[k] * (higher[i] - climb->x[i]);
        }
    }
    return count;
}

/* The way to the higher point rises, and is concave, as it is on one hill. */
static bool is_on_same_hill(const climb_slot *slot, const evaluation *tests) {
    const double tolerance = 0.2;
    const double near = tests[0].log_density;
    const double far = tests[1].log_density;
    const double first_slope = (near - slot->climb.log_density) / test_places[0];
    const double second_slope = (far - near) / (test_places[1] - test_places[0]);
    const double last_slope = (slot->higher_height - far) / (1.0 - test_places[1]);
    return first_slope > second_slope - tolerance && second_slope > last_slope - tolerance;
}

static void plan_at_least(climb_set *self, size_t climbs) {
    self->planned = climbs > self->planned ? climbs : self->planned;
}

/* Where climbs end in several places, even poor ones, the best may have been missed so far. */
static void plan_for_ruggedness(climb_set *self) {
    plan_at_least(self, self->pool.rival_count + RUGGED_WAVES * self->slot_count);
}

/* A full list gives up its lightest. */
static peak *room_for_peak(learner *learning) {
    if (learning->peak_count < MOST_LEARNT_PEAKS) {
        return &learning->peaks[learning->peak_count++];
    }
    peak *lightest = learning->peaks;
    for (peak *top = learning->peaks; top < learning->peaks + MOST_LEARNT_PEAKS; top++) {
        lightest = top->log_mass < lightest->log_mass ? top : lightest;
    }
    return lightest;
}

static double heaviest_log_mass(const learner *learning) {
    double heaviest = -INFINITY;
    for (size_t k = 0; k < learning->peak_count; k++) {
        heaviest = fmax(heaviest, learning->peaks[k].log_mass);
    }
    return heaviest;
}

/* A known peak that lies within the bulk of this one, or the other way round. */
static peak *find_same_peak(climb_set *self, const peak *top) {
    learner *learning = self->learning;
    const size_t n = learning->n;
    for (peak *known = learning->peaks; known < learning->peaks + learning->peak_count; known++) {
        if (fmax(peak_distance(n, known, top->shape.centre, self->scratch),
                 peak_distance(n, top, known->shape.centre, self->scratch)) <
            bulk_margin + (double)n) {
            return known;
        }
    }
    return NULL;
}

static gamc_status keep_peak(climb_set *self, const ascender *climb, gamc_error *error) {
    learner *learning = self->learning;
    const size_t n = learning->n;
    peak top = peak_create(learning->arena, n);
    GAMC_TRY(gamc_arena_check(learning->arena, error));
    if (!shape_from_axes(n, climb->frame, &top.shape)) {
        return GAMC_OK;
    }
    gamc_copy(n, climb->x, top.shape.centre);
    top.log_density = climb->log_density;
    top.log_mass = top.log_density + top.shape.log_determinant + 0.5 * (double)n * log(2.0 * M_PI);
    top.is_summit = climb->is_summit;
    peak *same = find_same_peak(self, &top);
    if (same) {
        if (top.log_density > same->log_density + least_improvement) {
            *same = top;
        }
        return GAMC_OK;
    }
    if (learning->peak_count > 0) {
        plan_for_ruggedness(self);
    }
    const double heaviest_before = heaviest_log_mass(learning);
    const bool is_notable = top.log_mass > heaviest_before + notable_log_share;
    peak *place = room_for_peak(learning);
    *place = top;
    if (is_notable) {
        self->unscreened = place;
        self->notable_count += top.log_mass < heaviest_before - notable_log_share;
        plan_at_least(self, self->pool.taken + SCREENED_CLIMBS);
    }
    return GAMC_OK;
}

static gamc_status tell_slot(climb_set *self, climb_slot *slot, const evaluation *answers,
                             gamc_error *error) {
    ascender *climb = &slot->climb;
    if (!isnan(slot->higher_height) && is_on_same_hill(slot, answers + slot->asked)) {
        slot->is_active = false;
        return GAMC_OK;
    }
    const size_t lines = climb->lines;
    GAMC_TRY(ascender_tell(climb, answers, error));
    if (climb->lines > lines) {
        self->visited =
            gamc_grow(&self->arena, self->visited, self->visited_count, sizeof(visited_point));
        GAMC_TRY(gamc_arena_check(&self->arena, error));
        self->visited[self->visited_count++] =
            (visited_point){answers->x, climb->log_density, slot->number};
    }
    self->best = fmax(self->best, climb->log_density);
    const double further_gain =
        extrapolated_lines * climb->mean_gain + gamc_dot(climb->n, climb->slope, climb->slope);
    if (climb->stage == ARRIVED) {
        slot->is_active = false;
        return keep_peak(self, climb, error);
    }
    if (climb->lines >= LINES_BEFORE_GIVING_UP &&
        climb->log_density + further_gain <
            self->best - hopeless_depth - hopeless_depth_a_dimension * (double)climb->n) {
        slot->is_active = false;
        plan_for_ruggedness(self);
    }
    return GAMC_OK;
}

static gamc_status run_climbs(climb_set *self, gamc_error *error) {
    learner *learning = self->learning;
    const size_t n = learning->n;
    for (;;) {
        if (self->pool.taken > self->pool.rival_count + MOST_WAVES * self->slot_count ||
            self->notable_count > MOST_NOTABLE_PEAKS) {
            learning->met_many_peaks = true;
            return GAMC_OK;
        }
        if (self->unscreened) {
            GAMC_TRY(screen_pool(learning, self->unscreened, &self->pool, error));
            self->unscreened = NULL;
        }
        size_t count = 0;
        memset(self->is_detailed, 0, self->slot_count * most_asked(n) * sizeof *self->is_detailed);
        for (climb_slot *slot = self->slots; slot < self->slots + self->slot_count; slot++) {
            const bool is_free = !slot->is_active && self->pool.taken < self->planned;
            const evaluation *begun = is_free ? next_start(n, &self->pool) : NULL;
            if (begun) {
                ascender_start(&slot->climb, begun, self->pool.spreads);
                slot->is_active = true;
                slot->number = self->pool.taken;
            }
            if (slot->is_active) {
                count = ask_slot(self, slot, count);
            }
        }
        if (count == 0) {
            return GAMC_OK;
        }
        const size_t first = learning->evaluation_count;
        GAMC_TRY(evaluate_points(learning, count, self->points, self->is_detailed, false, error));
        for (climb_slot *slot = self->slots; slot < self->slots + self->slot_count; slot++) {
            if (slot->is_active) {
                GAMC_TRY(
                    tell_slot(self, slot, learning->record + first + slot->first_point, error));
            }
        }
    }
}

static gamc_status set_up_and_climb(climb_set *self, gamc_error *error) {
    learner *learning = self->learning;
    const size_t n = learning->n;
    const size_t wanted =
        STARTS_A_DIMENSION * n > FEWEST_STARTS ? STARTS_A_DIMENSION * n : FEWEST_STARTS;
    GAMC_TRY(gather_starts(learning, wanted, &self->pool, error));
    /* About what a gradient and a line search take together. */
    const double points_with_gradient = 6.0;
    const double points_beside_differences = 4.0;
    const double points_a_climb =
        learning->uses_gradient ? points_with_gradient : (double)n + points_beside_differences;
    self->slot_count = (size_t)fmin(
        fmax(ceil(WANTED_POINTS / points_a_climb), FEWEST_CLIMBS_AT_ONCE), MOST_CLIMBS_AT_ONCE);
    self->planned = self->pool.rival_count + self->slot_count;
    self->best = -INFINITY;
    self->points = gamc_doubles(&self->arena, self->slot_count * most_asked(n) * n);
    self->is_detailed = gamc_allocate(&self->arena, self->slot_count * most_asked(n), sizeof(bool));
    self->scratch = gamc_doubles(&self->arena, n);
    for (size_t k = 0; k < self->slot_count; k++) {
        self->slots[k].climb = ascender_create(&self->arena, learning);
    }
    GAMC_TRY(gamc_arena_check(&self->arena, error));
    return run_climbs(self, error);
}

static int by_mass(const void *left, const void *right) {
    const double a = ((const peak *)left)->log_mass;
    const double b = ((const peak *)right)->log_mass;
    return (a < b) - (a > b);
}

gamc_status find_peaks_cheaply(learner *self, gamc_error *error) {
    climb_set *climbs = gamc_new(sizeof *climbs);
    if (!climbs) {
        return gamc_out_of_memory(error);
    }
    climbs->learning = self;
    const gamc_status status = set_up_and_climb(climbs, error);
    gamc_delete(climbs);
    qsort(self->peaks, self->peak_count, sizeof *self->peaks, by_mass);
    return status == GAMC_OK && self->peak_count == 0 ? GAMC_REJECTED : status;
}
