/* Adds the planets one at a time, refining all after each. Then it takes each out in turn and
 * searches for it again, until none moves: an early choice was made with the others' signals still
 * in the data. Modes are compared by their evidence, so that a narrow spike of the density does
 * not beat a broad mode with more mass.
 *
 * A process takes up what the planets leave, and may so hide the next. A planet is therefore sought
 * under the process as it was, under the one that fits best without the planet, and under none. */
#include "activity_search.h"
#include "astronomy/orbits/kepler.h"
#include "fit.h"
#include "guess.h"

#include <gamc/sdk/dense.h>

typedef struct search_state {
    fitter *fit;
    star_system *system;
    guesser from;
    double *values, evidence; /* the best so far */
    double *base;             /* the fit in whose residuals a planet is sought */
    double *trial;            /* the fit being refined */
    double *bare;             /* the best fit without that planet */
    search_result *result;
    rival_list peaks; /* what the guesses for one planet led to */
} search_state;

static double clamp_to_bulk(const prior *distribution, double value) {
    const prior bulk = prior_bulk(distribution);
    return distribution->kind == PRIOR_CIRCLE ? value : prior_admit(&bulk, value);
}

void put_orbit(const star_system *system, size_t j, orbit path, double *values) {
    const planet_block *at = planet_at(system, j);
    const phase_kind kind = system->signal.planets[j].phase;
    path.period = clamp_to_bulk(prior_of(system, at->period), path.period);
    path.amplitude = prior_admit(prior_of(system, at->amplitude), path.amplitude);
    path.e = clamp_to_bulk(prior_of(system, at->e), path.e);
    path.omega = clamp_to_bulk(prior_of(system, at->omega),
                               into_circle(prior_of(system, at->omega), path.omega));

    const prior bulk = prior_bulk(prior_of(system, at->phase));
    const double found = orbit_phase(&path, kind, system->signal.epoch);
    const double nearest =
        nearest_cycle(found, phase_cycle(kind, path.period), 0.5 * (bulk.lower + bulk.upper));
    const double phase = clamp_to_bulk(prior_of(system, at->phase), nearest);
    if (is_timed(kind) && fabs(phase) > fmax(0.5 * system->data.span, path.period)) {
        /* A distant passage is met by a slightly different period. */
        path.period = clamp_to_bulk(prior_of(system, at->period), path.period * phase / nearest);
    }
    set_elements(&system->signal.planets[j], &path, phase, values);
}

static double period_in(const search_state *search, const double *values, size_t j) {
    return values[planet_at(search->system, j)->period];
}

static double preferences(const search_state *search, const double *values) {
    double sum = 0.0;
    for (size_t j = 0; j < search->system->signal.planet_count; j++) {
        if (search->system->signal.planets[j].present) {
            sum += preference(search->system, j, period_in(search, values, j));
        }
    }
    return sum;
}

static bool all_present(const star_system *system) {
    bool all = true;
    for (size_t j = 0; j < system->signal.planet_count; j++) {
        all &= system->signal.planets[j].present;
    }
    return all;
}

static rival_list *rivals_if_whole(const search_state *search) {
    return all_present(search->system) ? &search->result->rivals : NULL;
}

static double refine_trial(search_state *search) {
    const double evidence = refine(search->fit, search->trial);
    if (all_present(search->system)) {
        offer_rival(&search->result->rivals, search->system, search->trial, evidence);
    }
    return evidence;
}

static void keep_if_best(search_state *search, double evidence) {
    if (search->evidence == -INFINITY ||
        evidence + preferences(search, search->trial) >
            search->evidence + preferences(search, search->values)) {
        search->evidence = evidence;
        gamc_copy(search->system->parameters.count, search->trial, search->values);
    }
}

/* The time at which the data know a phase best. */
static double weighted_middle(const search_state *search) {
    const epochs *data = &search->system->data.epochs;
    const double *weight = search->from.left.weight;
    return gamc_dot(data->size, weight, data->time) / gamc_dot(data->size, weight, data->live);
}

/* Steps planet j's frequency away from that of `from`, while the fit climbs or stays of some
 * weight, and no further than one peak of the periodogram is wide. */
static void step_through_counts(search_state *search, size_t j, const double *from, double step) {
    const double most_steps = 400.0; /* enough for a passage some 4,000 spans away */
    const star_system *system = search->system;
    const size_t at = planet_at(system, j)->period;
    const prior *distribution = prior_of(system, at);
    const int steps = (int)fmin(ceil(1.0 / (fabs(step) * system->data.span)), most_steps);
    double last = -INFINITY;
    for (int count = 1; count <= steps; count++) {
        gamc_copy(system->parameters.count, from, search->trial);
        search->trial[at] = 1.0 / (1.0 / from[at] + count * step);
        if (!(search->trial[at] > distribution->lower && search->trial[at] < distribution->upper)) {
            return;
        }
        const double evidence = refine_trial(search);
        if (!same_peak(system, j, search->trial[at], search->values[at])) {
            keep_if_best(search, evidence);
        }
        if (evidence <= last && evidence < search->evidence - RIVAL_REACH) {
            return;
        }
        last = evidence;
    }
}

/* A phase that is known at a distant time splits each peak of the periodogram into modes, one for
 * each whole number of orbits between then and the data. A guess lands on any of them. */
static void try_other_counts(search_state *search, size_t j) {
    enum { MOST_SPLIT_PEAKS = 8 };
    const star_system *system = search->system;
    const double baseline = fabs(anchor_time(system, j) - weighted_middle(search));
    if (!is_anchored(system, j) || !is_free(system, planet_at(system, j)->period) ||
        baseline < 0.5 * system->data.span) {
        return;
    }
    for (size_t i = 0; i < search->peaks.count && i < MOST_SPLIT_PEAKS; i++) {
        const rival *peak = &search->peaks.items[i];
        /* The wrong count can cost a strong signal much, so the margin is wide. */
        if (peak->log_mass > search->evidence - 3.0 * RIVAL_REACH) {
            step_through_counts(search, j, peak->values, 1.0 / baseline);
            step_through_counts(search, j, peak->values, -1.0 / baseline);
        }
    }
}

/* An eccentric orbit can pass for two circular ones, with periods of 2 to 1. */
static bool make_others_circular(const search_state *search, size_t j) {
    const double nearly_circular =
        0.15; /* an e so small that the same start would be tried twice */
    bool changed = false;
    for (size_t other = 0; other < search->system->signal.planet_count; other++) {
        if (other != j && search->system->signal.planets[other].present) {
            orbit path = get_orbit(search->system, other, search->trial);
            changed |= path.e > nearly_circular;
            path.e = 0.0;
            put_orbit(search->system, other, path, search->trial);
        }
    }
    return changed;
}

/* Refines each guess for planet j in the residuals of `base`, and leaves the planet present. */
static void try_guesses(search_state *search, size_t j, double *base) {
    const size_t count = search->system->parameters.count;
    planet *body = &search->system->signal.planets[j];
    body->present = false;
    centre_fit(search->fit, base);
    take_residuals(&search->from, search->fit->work);
    orbit guesses[MOST_GUESSES];
    const size_t guess_count = guess_orbits(&search->from, j, guesses);
    body->present = true;
    for (size_t i = 0; i <= guess_count; i++) {
        gamc_copy(count, base, search->trial);
        put_orbit(search->system, j, guesses[i % guess_count], search->trial);
        if (i < guess_count || make_others_circular(search, j)) {
            const double evidence = refine_trial(search);
            offer_rival(&search->peaks, search->system, search->trial, evidence);
            keep_if_best(search, evidence);
        }
    }
}

/* Searches for the activity beside the trial's planets. */
static void try_activity(search_state *search) {
    const double evidence = search_activity(search->fit, search->trial, rivals_if_whole(search));
    offer_rival(&search->peaks, search->system, search->trial, evidence);
    keep_if_best(search, evidence);
}

/* Takes the strongest signal in the residuals for planet j, though the process may explain it. */
static void try_strongest_signal(search_state *search, size_t j) {
    const size_t count = search->system->parameters.count;
    planet *body = &search->system->signal.planets[j];
    body->present = false;
    centre_fit(search->fit, search->base);
    take_white_residuals(&search->from, search->fit->work);
    orbit guesses[MOST_GUESSES];
    const size_t guess_count = guess_orbits(&search->from, j, guesses);
    body->present = true;
    /* The highest peak comes first, as a circular orbit and then as an eccentric one. */
    const bool eccentric = guess_count > 1 && guesses[1].e > 0.0;
    if (same_peak(search->system, j, guesses[0].period, period_in(search, search->values, j))) {
        return;
    }
    gamc_copy(count, search->base, search->trial);
    put_orbit(search->system, j, guesses[eccentric], search->trial);
    start_activity(search->fit, search->trial);
    try_activity(search);
}

/* Gives whether the star's rotation has moved from that of the base. */
static bool settle_activity(search_state *search) {
    gamc_copy(search->system->parameters.count, search->values, search->trial);
    try_activity(search);
    return !same_rotation(search->system, search->values, search->base);
}

/* Searches for planet j in the residuals of the others, whether or not it is present yet. */
static void search_for(search_state *search, size_t j) {
    const star_system *system = search->system;
    const size_t count = system->parameters.count;
    planet *body = &search->system->signal.planets[j];
    const bool again = body->present;
    double without = search->evidence;
    search->peaks.count = 0;
    gamc_copy(count, search->values, search->base);
    gamc_copy(count, search->values, search->bare);
    body->present = false;
    if (again) {
        without = search_activity(search->fit, search->bare, NULL);
    } else {
        search->evidence = -INFINITY;
    }
    try_guesses(search, j, search->base);
    if (has_free_activity(system)) {
        if (!same_rotation(system, search->bare, search->base)) {
            try_guesses(search, j, search->bare);
        }
        try_strongest_signal(search, j);
        if (settle_activity(search)) {
            gamc_copy(count, search->values, search->base);
            try_guesses(search, j, search->base);
        }
    }
    try_other_counts(search, j);
    search->result->support[j] = search->evidence - without;
}

/* Of those not yet present: the strongest of which something is known, or else the first. */
static size_t next_planet(search_state *search) {
    centre_fit(search->fit, search->values);
    take_residuals(&search->from, search->fit->work);
    size_t absent = 0;
    for (size_t j = 0; j < search->system->signal.planet_count; j++) {
        absent += !search->system->signal.planets[j].present;
    }
    size_t next = 0;
    double most = -INFINITY;
    for (size_t j = search->system->signal.planet_count; j-- > 0;) {
        const planet *body = &search->system->signal.planets[j];
        if (!body->present) {
            /* The last one needs no periodogram to be chosen. */
            double gain = -1.0;
            if (absent > 1 && !is_blind(body)) {
                gain = fmax(best_circular_gain(&search->from, j), 0.0);
            }
            next = gain >= most ? j : next;
            most = fmax(most, gain);
        }
    }
    return next;
}

static void start_without_planets(search_state *search) {
    const star_system *system = search->system;
    const epochs *data = &system->data.epochs;
    const double first_dof = 10.0; /* between heavy tails and none */
    search->values[system->noise.tails.dof] = first_dof;
    for (size_t instrument = 0; instrument < system->data.observed.instrument_count; instrument++) {
        const double mean = mean_velocity(&system->data, instrument);
        double squares = 0.0;
        for (size_t i = data->first[instrument]; i < data->first[instrument + 1]; i++) {
            squares += data->live[i] * (pow(data->velocity[i] - mean, 2.0) + data->variance[i]);
        }
        search->values[instrument_at(system, instrument)->offset] = mean;
        search->values[instrument_at(system, instrument)->jitter] =
            sqrt(squares / (double)data->count[instrument]);
    }
    if (has_process(system)) {
        start_activity(search->fit, search->values);
    }
    search->evidence = search_activity(search->fit, search->values, rivals_if_whole(search));
}

static void swap_planets(search_state *search, size_t one, size_t other) {
    const orbit first = get_orbit(search->system, one, search->values);
    double *support = search->result->support;
    const double first_support = support[one];
    put_orbit(search->system, one, get_orbit(search->system, other, search->values),
              search->values);
    put_orbit(search->system, other, first, search->values);
    support[one] = support[other];
    support[other] = first_support;
}

static void sort_by_period(search_state *search) {
    for (size_t j = 1; j < search->system->signal.planet_count; j++) {
        for (size_t i = j; i > 0 && period_in(search, search->values, i) <
                                        period_in(search, search->values, i - 1);
             i--) {
            swap_planets(search, i, i - 1);
        }
    }
}

gamc_status find_planets(fitter *fit, bool interchangeable, double *values, gamc_arena *arena,
                         search_result *result, gamc_error *error) {
    star_system *system = fit->system;
    const size_t count = system->signal.planet_count;
    search_state search = {.fit = fit,
                           .system = system,
                           .from = new_guesser(&fit->arena, system),
                           .base = gamc_doubles(&fit->arena, system->parameters.count),
                           .trial = gamc_doubles(&fit->arena, system->parameters.count),
                           .bare = gamc_doubles(&fit->arena, system->parameters.count),
                           .result = result,
                           .peaks = new_rival_list(&fit->arena, system)};
    search.values = values;
    result->rivals = new_rival_list(arena, system);
    GAMC_TRY(gamc_arena_check(arena, error));
    GAMC_TRY(gamc_arena_check(&fit->arena, error));
    /* The prior 1 / e in the plane of k and h would draw every fit to a spike at the origin. */
    const double smoothing_radius = 0.2;
    system->chart.smoothing = smoothing_radius;
    start_without_planets(&search);
    size_t j = 0;
    for (size_t added = 0; added < count; added++) {
        j = next_planet(&search);
        search_for(&search, j);
    }
    enum { MOST_ROUNDS = 3 };         /* of searching for each planet again */
    const double new_mode_gain = 1.0; /* in log evidence; less is the same mode, refined */
    for (size_t visits = 0, unchanged = 1; unchanged < count && visits < MOST_ROUNDS * count;
         visits++) {
        const double before = search.evidence;
        j = (j + 1) % count;
        search_for(&search, j);
        unchanged = search.evidence > before + new_mode_gain ? 1 : unchanged + 1;
    }
    if (!isfinite(search.evidence)) {
        return GAMC_REFUSE(error, NULL,
                           "no orbit gives these data a finite likelihood; check their units, and "
                           "the fixed values and priors");
    }
    if (interchangeable) {
        sort_by_period(&search);
    }
    close_rival_list(&result->rivals, system, values, search.evidence);
    return GAMC_OK;
}
