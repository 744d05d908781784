#include "starts.h"

#include "fixed_random.h"

#include <gamc/sdk/dense.h>

enum { ITERATIONS = 80, STAGE_ITERATIONS = 8 };
/* A peak that is lighter by this much is dropped. */
static const double negligible_log_mass = 12.0;

typedef struct peak_search {
    descent *fit;
    const dynamical_system *system;
    const gamc_random *random;
    found_peaks *peaks;
    double *factor, *offset;
    double best_squares; /* the greatest height under least squares */
} peak_search;

static double log_uniform(const gamc_random *random, double lower, double upper) {
    return lower * pow(upper / lower, gamc_uniform(random));
}

static void shift_eccentricity(const peak_search *self, const planet *body, double across,
                               double along, double *values) {
    const double e = values[body->at.e];
    const double k = e * cos(values[body->at.omega]) + across;
    const double h = e * sin(values[body->at.omega]) + along;
    const prior *angles = prior_at(self->system, body->at.omega);
    values[body->at.e] = hypot(k, h);
    values[body->at.omega] = into_circle(angles, atan2(h, k));
}

static void scatter_eccentricity(const peak_search *self, const planet *body, double spread,
                                 double *values) {
    const double across = spread * gamc_normal(self->random);
    shift_eccentricity(self, body, across, spread * gamc_normal(self->random), values);
}

/* From an Earth to a Neptune, with some starts ten times heavier. */
static void draw_masses(const peak_search *self, size_t index, double *values) {
    static const double spreads[] = {0.003, 0.015, 0.05};
    enum { HEAVY_EVERY = 4 };
    const double lightest = 3e-6;
    const double heaviest = 6e-5;
    const double heavier = 10.0;
    const dynamical_system *system = self->system;
    for (size_t j = 0; j < system->planet_count; j++) {
        const planet *body = &system->planets[j];
        double mass = log_uniform(self->random, lightest, heaviest);
        mass *= index % HEAVY_EVERY == HEAVY_EVERY - 1 ? heavier : 1.0;
        if (!is_seen(system, j)) {
            mass *= log_uniform(self->random, 1.0, heavier);
            const prior periods = prior_bulk(prior_at(system, body->at.period));
            values[body->at.period] = prior_draw(&periods, self->random);
            values[body->at.phase] = prior_draw(prior_at(system, body->at.phase), self->random);
        }
        const prior bulk = prior_bulk(prior_at(system, body->at.amplitude));
        values[body->at.amplitude] = prior_admit(&bulk, mass);
        scatter_eccentricity(self, body, spreads[index % (sizeof spreads / sizeof *spreads)],
                             values);
    }
}

/* Near a resonance the transits fix little but a difference of the eccentricity vectors, so other
 * peaks lie where those are large and nearly alike. Light planets suit them. */
static void make_eccentric(const peak_search *self, size_t index, double *values) {
    const double spread = 0.15;
    const double lighter = 0.3;
    const dynamical_system *system = self->system;
    const bool are_alike = index % 2 == 0;
    double common[2];
    gamc_normals(self->random, 2, common);
    for (size_t j = 0; j < system->planet_count; j++) {
        const planet *body = &system->planets[j];
        values[body->at.amplitude] *= lighter;
        if (are_alike) {
            shift_eccentricity(self, body, spread * common[0], spread * common[1], values);
        } else {
            scatter_eccentricity(self, body, spread, values);
        }
    }
}

/* A Keplerian fit misjudges the eccentricities of orbits that precess. */
static void vary_orbits(const peak_search *self, size_t index, double *values) {
    const double lowest_inclination = 0.5;
    const double widest_spread = 0.12;
    const dynamical_system *system = self->system;
    values[system->inclination] =
        lowest_inclination + (M_PI_2 - lowest_inclination) * gamc_uniform(self->random);
    for (size_t j = 0; j < system->planet_count && index >= 2; j++) {
        scatter_eccentricity(self, &system->planets[j], widest_spread * gamc_uniform(self->random),
                             values);
    }
}

/* Strong pulls move the osculating periods so far from the mean ones that the model is out of step
 * with distant data. So the fit takes in the data from the epoch outward. */
static void widen_window(const peak_search *self, descent_goal goal, double *values) {
    const double first_orbits = 4.0;
    const double growth = 2.0;
    const nbody_plan *plan = &self->system->plan;
    const double furthest = furthest_time(plan);
    const planet *outermost = &self->system->planets[plan->outward[plan->planet_count - 1]];
    goal.iterations = STAGE_ITERATIONS;
    goal.window = first_orbits * values[outermost->at.period];
    while (goal.window < furthest) {
        (void)descend(self->fit, goal, values);
        goal.window *= growth;
    }
}

/* Or it turns the pulls on by degrees. */
static void raise_coupling(const peak_search *self, descent_goal goal, double *values) {
    static const double couplings[] = {0.02, 0.06, 0.15, 0.3, 0.5, 0.75};
    goal.iterations = STAGE_ITERATIONS / 2;
    for (size_t i = 0; i < sizeof couplings / sizeof *couplings; i++) {
        goal.coupling = couplings[i];
        (void)descend(self->fit, goal, values);
    }
}

/* From the Keplerian fit in `values`. */
static void begin_from_velocities(const peak_search *self, size_t index, descent_goal goal,
                                  double *values) {
    vary_orbits(self, index, values);
    admit_values(self->system, values);
    if (index % 2 == 0) {
        widen_window(self, goal, values);
    } else {
        raise_coupling(self, goal, values);
    }
}

/* From the linear ephemerides in `values`. After the first few starts, every other is eccentric. */
static void begin_from_transits(const peak_search *self, size_t index, descent_goal goal,
                                double *values) {
    enum { FIRST_ECCENTRIC = 6, WINDOW_EVERY = 5 };
    draw_masses(self, index, values);
    if (index >= FIRST_ECCENTRIC && index % 2 == 0) {
        make_eccentric(self, index / 2, values);
    }
    admit_values(self->system, values);
    descent_goal timing = goal;
    timing.timing_only = true;
    (void)descend(self->fit, timing, values);
    if (index % WINDOW_EVERY == WINDOW_EVERY - 1) {
        widen_window(self, goal, values);
    }
}

static double climb(peak_search *self, size_t index, double *values) {
    /* Least squares may rank two peaks otherwise than the likelihood, by this part of chi^2. */
    const double doubt = 0.2;
    descent_goal goal = full_goal(2);
    goal.least_squares = true;
    if (self->system->by_semi_amplitude) {
        begin_from_velocities(self, index, goal, values);
    } else {
        begin_from_transits(self, index, goal, values);
    }
    goal.iterations = ITERATIONS;
    goal.to_beat =
        self->best_squares - doubt * fabs(self->best_squares) - 2.0 * negligible_log_mass;
    const double squares = descend(self->fit, goal, values);
    if (!(squares > goal.to_beat)) {
        return -INFINITY;
    }
    self->best_squares = fmax(self->best_squares, squares);
    return descend(self->fit, full_goal(ITERATIONS), values);
}

/* Whether `known` is within a few sd of the descent's point, whose factor is at hand. */
static bool is_same_peak(const peak_search *self, const found_peak *known) {
    const double near = 3.0;
    const axis_list *axes = self->fit->axes;
    place_on_axes(self->system, axes, known->values, self->offset);
    gamc_add_scaled(axes->count, -1.0, self->fit->y, self->offset);
    for (size_t i = 0; i < first_plane(axes); i++) {
        if (prior_at(self->system, axes->items[i].at)->kind == PRIOR_CIRCLE) {
            self->offset[i] = remainder(self->offset[i], 2.0 * M_PI);
        }
    }
    gamc_factor_multiply_transposed(axes->count, self->factor, self->offset);
    /* The periods and phases follow the rest along a curve, so they are left out. */
    const double *rest = self->offset + axes->timing;
    return gamc_dot(axes->count - axes->timing, rest, rest) < near * near;
}

static void swap_peaks(found_peak *a, found_peak *b) {
    const found_peak kept = *a;
    *a = *b;
    *b = kept;
}

/* The new peak is the list's spare item. */
static void keep_peak(const peak_search *self) {
    found_peaks *peaks = self->peaks;
    size_t at = 0;
    while (at < peaks->count && !is_same_peak(self, &peaks->items[at])) {
        at++;
    }
    found_peak *found = &peaks->items[peaks->count];
    if (at == peaks->count) {
        peaks->count++;
    } else {
        found->arrivals = ++peaks->items[at].arrivals;
        if (found->height > peaks->items[at].height) {
            swap_peaks(found, &peaks->items[at]);
        }
    }
    for (size_t i = 1; i < peaks->count; i++) {
        for (size_t k = i; k > 0 && peaks->items[k].log_mass > peaks->items[k - 1].log_mass; k--) {
            swap_peaks(&peaks->items[k], &peaks->items[k - 1]);
        }
    }
    while (peaks->count > MOST_FOUND_PEAKS || peaks->items[peaks->count - 1].log_mass <
                                                  peaks->items[0].log_mass - negligible_log_mass) {
        peaks->count--;
    }
}

/* As many as a fixed amount of integration pays for, within limits. */
static size_t least_starts(const dynamical_system *system, const axis_list *axes) {
    const double affordable = 3e6; /* steps x planets x axes, over all starts */
    const double fewest = 6.0;
    const double most = system->by_semi_amplitude ? 24.0 : 72.0;
    const double more_if_unseen = 5.0;
    const double cost = integration_work(&system->plan) * (double)axes->count;
    const double count = fmin(fmax(affordable / cost, fewest), most);
    return (size_t)(is_seen(system, system->planet_count - 1) ? count : more_if_unseen * count);
}

gamc_status search_from_starts(descent *fit, const double *guess, size_t starts, gamc_arena *arena,
                               found_peaks *peaks, gamc_error *error) {
    /* The search goes on, to some multiple of its starts, until it has met its best peak again. */
    enum { ENOUGH_ARRIVALS = 3, LONGEST_SEARCH = 6 };
    const size_t n = fit->axes->count;
    const size_t size = fit->system->parameters.count;
    uint64_t state = 0;
    const gamc_random random = fixed_random(&state);
    peak_search self = {fit,
                        fit->system,
                        &random,
                        peaks,
                        gamc_doubles(&fit->arena, n * n),
                        gamc_doubles(&fit->arena, n),
                        -INFINITY};
    for (size_t k = 0; k <= MOST_FOUND_PEAKS; k++) {
        peaks->items[k].values = gamc_doubles(arena, size);
    }
    GAMC_TRY(gamc_arena_check(&fit->arena, error));
    GAMC_TRY(gamc_arena_check(arena, error));
    const size_t least = starts > 0 ? starts : least_starts(fit->system, fit->axes);
    const size_t most = starts > 0 ? starts : LONGEST_SEARCH * least;
    for (; peaks->starts < most; peaks->starts++) {
        if (peaks->starts >= least && peaks->items[0].arrivals >= ENOUGH_ARRIVALS) {
            break;
        }
        found_peak *found = &peaks->items[peaks->count];
        gamc_copy(size, guess, found->values);
        found->height = climb(&self, peaks->starts, found->values);
        if (isfinite(found->height) && linearise(fit) && factor_curvature(fit, self.factor)) {
            found->log_mass = found->height - gamc_factor_log_determinant(n, self.factor);
            found->arrivals = 1;
            keep_peak(&self);
        }
    }
    if (peaks->count == 0) {
        return GAMC_REFUSE(
            error, NULL,
            "from each of %zu starts, two planets had a close encounter or one "
            "escaped. Check the periods, and any priors on masses and eccentricities",
            peaks->starts);
    }
    return GAMC_OK;
}
