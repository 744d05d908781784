#include "laplace_draws.h"

#include "astronomy/posterior/chart.h"

#include <gamc/sdk/dense.h>

/* Against the best fit. A mode with a share of 1% is kept even if Laplace's estimate of it is ten
 * times too low. */
static const double least_odds = 1e-3;

static void draw_about(walker *self, const start_distribution *normal, size_t count, size_t stride,
                       const gamc_random *random, double *values) {
    const star_system *system = self->layout->system;
    const size_t n = system->chart.dimension;
    double *x = self->trial.values;
    for (size_t k = 0; k < count; k++) {
        gamc_normals(random, n, x);
        gamc_factor_solve_transposed(n, normal->factor, x);
        gamc_add_scaled(n, 1.0, normal->centre, x);
        values_at(system, self->work, x, values + k * stride);
    }
}

void draw_about_best(walker *self, size_t count, size_t stride, const gamc_random *random,
                     double *values) {
    draw_about(self, self->layout->starts, count, stride, random, values);
}

/* The peaks of a planet that is not detected are broad, and the rest's proposal finds them. */
static bool moves_detected_planet(const move_layout *layout, const double *values) {
    const star_system *system = layout->system;
    const double *best = layout->rivals->items[0].values;
    for (size_t j = 0; j < layout->planet_count; j++) {
        if (is_detected(layout->searched, j) &&
            !has_period(system, values, j, best[planet_at(system, j)->period])) {
            return true;
        }
    }
    return false;
}

/* Whether any of the fit's periods is in fewer than DRAWS_A_RIVAL draws. */
static bool is_seldom_visited(const move_layout *layout, const draw_list *draws,
                              const double *values) {
    const star_system *system = layout->system;
    for (size_t j = 0; j < layout->planet_count; j++) {
        const double period = values[planet_at(system, j)->period];
        size_t visits = 0;
        for (size_t k = 0; k < draws->count && visits < DRAWS_A_RIVAL; k++) {
            visits += has_period(system, draws->values + k * draws->stride, j, period);
        }
        if (visits < DRAWS_A_RIVAL) {
            return true;
        }
    }
    return false;
}

/* False where the fit has no density or no curvature. */
static bool find_normal(walker *self, const double *values, double *gradient,
                        start_distribution *normal) {
    const star_system *system = self->layout->system;
    coordinates_of(system, values, normal->centre);
    normal->log_density =
        evaluate(system, self->work, METRIC_EXPECTED, normal->centre, gradient, normal->factor);
    self->evaluations++;
    return isfinite(normal->log_density) &&
           gamc_cholesky(system->chart.dimension, normal->factor, normal->factor);
}

gamc_status add_rival_draws(walker *self, const gamc_random *random, double *values,
                            draw_list *draws, gamc_error *error) {
    const move_layout *layout = self->layout;
    const rival_list *rivals = layout->rivals;
    const size_t n = layout->system->chart.dimension;
    const size_t room = draws->count + MOST_RIVAL_DRAWS;
    const double least_log_mass = rivals->items[0].log_mass + log(least_odds);
    gamc_arena arena = {0};
    start_distribution normal = {.centre = gamc_doubles(&arena, n),
                                 .factor = gamc_doubles(&arena, n * n)};
    double *gradient = gamc_doubles(&arena, n);
    const gamc_status status = gamc_arena_check(&arena, error);
    for (size_t i = 1; status == GAMC_OK && i < rivals->count && draws->count < room; i++) {
        const rival *own = &rivals->items[i];
        if (own->log_mass > least_log_mass && moves_detected_planet(layout, own->values) &&
            is_seldom_visited(layout, draws, own->values) &&
            find_normal(self, own->values, gradient, &normal)) {
            draw_about(self, &normal, DRAWS_A_RIVAL, draws->stride, random,
                       values + draws->count * draws->stride);
            draws->count += DRAWS_A_RIVAL;
        }
    }
    gamc_arena_free(&arena);
    return status;
}
