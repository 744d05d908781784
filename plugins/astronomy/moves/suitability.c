#include "suitability.h"

#include "rotation_bands.h"
#include "weighting.h"

#include <gamc/sdk/dense.h>

/* Only K is in doubt, so its posterior is simple however weak the signal. */
static bool has_known_shape(const star_system *system, size_t j) {
    const double narrow = 0.25; /* of a peak's width, or of an orbit */
    const planet_block *at = planet_at(system, j);
    const prior period = prior_bulk(prior_of(system, at->period));
    const prior phase = prior_bulk(prior_of(system, at->phase));
    return !is_free(system, at->e) && !is_free(system, at->omega) &&
           1.0 / period.lower - 1.0 / period.upper < narrow * 2.0 * peak_half_width(system, j) &&
           phase.upper - phase.lower <
               narrow * phase_cycle(system->signal.planets[j].phase, period.lower);
}

const char *why_moves_suit(const star_system *system, const search_result *searched) {
    const double least_odds = 0.005; /* of a rival that counts, against the best */
    enum { MANY_RIVALS = 12 }; /* the shared search keeps 16 modes, and meets some of its own */
    for (size_t j = 0; j < system->signal.planet_count; j++) {
        const size_t at = planet_at(system, j)->period;
        if (is_weak_signal(searched, j) && !has_known_shape(system, j)) {
            return "a signal is weak";
        }
        for (size_t i = 0; is_free(system, at) && i < searched->rivals.count; i++) {
            if (is_long_period(system, searched->rivals.items[i].values[at])) {
                return "an orbit is long";
            }
        }
    }
    if (has_unknown_rotation(system)) {
        return "the star's rotation is not known";
    }
    const rival_list *rivals = &searched->rivals;
    const bool has_many =
        rivals->count > MANY_RIVALS &&
        rivals->items[MANY_RIVALS].log_mass > rivals->items[0].log_mass + log(least_odds);
    return has_many ? "there are many rival periods" : NULL;
}

bool is_far_from_normal(const star_system *system, const start_distribution *starts,
                        workspace *work) {
    /* A normal's log density falls by 2 at this many standard deviations. */
    const double reach = 2.0;
    const double steep_fall = 15.0;
    const size_t n = system->chart.dimension;
    double *x = work->point;
    double lowest = starts->log_density;
    for (size_t k = 0; k < 2 * n; k++) {
        memset(x, 0, n * sizeof *x);
        x[k / 2] = k % 2 == 0 ? reach : -reach;
        gamc_factor_solve_transposed(n, starts->factor, x);
        gamc_add_scaled(n, 1.0, starts->centre, x);
        lowest = fmin(lowest, evaluate(system, work, METRIC_EXACT, x, NULL, NULL));
    }
    return starts->log_density - lowest > steep_fall;
}

const char *why_no_moves(const star_system *system) {
    size_t noise_count = 0;
    for (size_t at = 0; at < system->parameters.count; at++) {
        noise_count += is_noise_parameter(system, at);
    }
    if (noise_count > MOST_NOISE_PARAMETERS) {
        return "the noise has too many parameters";
    }
    return why_no_weighting(system);
}
