/* Adds the planets one at a time, refining all after each. Then it takes each out in turn and
 * searches for it again, until none moves: an early choice was made with the others' signals still
 * in the data. Modes are compared by their evidence, so that a narrow spike of the density does
 * not beat a broad hill with more mass. */
#include "astronomy/orbits/kepler.h"
#include "fit.h"
#include "guess.h"

#include <gamc/sdk/dense.h>

typedef struct search {
    fitter *fit;
    star_system *system;
    guesser from;
    double *values, evidence; /* the best so far */
    double *base, *trial;
    search_result *result;
    rival_list peaks; /* what the guesses for one planet led to */
} search;

static double clamp_to_bulk(const prior *belief, double value) {
    const prior bulk = prior_bulk(belief);
    return belief->kind == PRIOR_CIRCLE ? value : prior_admit(&bulk, value);
}

void put_orbit(const star_system *system, size_t j, orbit path, double *values) {
    const parameter *own = system->parameters + planet_at(system, j);
    const phase_kind kind = system->planets[j].phase;
    path.period = clamp_to_bulk(&own[PERIOD].prior, path.period);
    path.amplitude = prior_admit(&own[AMPLITUDE].prior, path.amplitude);
    path.e = clamp_to_bulk(&own[ECCENTRICITY].prior, path.e);
    path.omega = clamp_to_bulk(&own[OMEGA].prior, into_circle(&own[OMEGA].prior, path.omega));

    const prior bulk = prior_bulk(&own[PHASE].prior);
    const bool timed = kind == BY_CONJUNCTION || kind == BY_PERIASTRON;
    const double found = orbit_phase(&path, kind, system->epoch);
    const double nearest =
        nearest_cycle(found, timed ? path.period : TURN, 0.5 * (bulk.lower + bulk.upper));
    const double phase = clamp_to_bulk(&own[PHASE].prior, nearest);
    if (timed && fabs(phase) > fmax(0.5 * system->span, path.period)) {
        /* A distant passage is met by a slightly different period. */
        path.period = clamp_to_bulk(&own[PERIOD].prior, path.period * phase / nearest);
    }
    const double elements[] = {path.period, path.amplitude, path.e, path.omega, phase};
    gamc_copy(PER_PLANET, elements, values + planet_at(system, j));
}

static double period_in(const search *hunt, const double *values, size_t j) {
    return values[planet_at(hunt->system, j) + PERIOD];
}

static double preferences(const search *hunt, const double *values) {
    double sum = 0.0;
    for (size_t j = 0; j < hunt->system->planet_count; j++) {
        if (hunt->system->planets[j].present) {
            sum += preference(hunt->system, j, period_in(hunt, values, j));
        }
    }
    return sum;
}

static bool all_present(const star_system *system) {
    bool all = true;
    for (size_t j = 0; j < system->planet_count; j++) {
        all &= system->planets[j].present;
    }
    return all;
}

static double refine_trial(search *hunt) {
    const double evidence = refine(hunt->fit, hunt->trial);
    if (all_present(hunt->system)) {
        offer_rival(&hunt->result->rivals, hunt->system, hunt->trial, evidence);
    }
    return evidence;
}

static void keep_if_best(search *hunt, double evidence) {
    if (hunt->evidence == -INFINITY || evidence + preferences(hunt, hunt->trial) >
                                           hunt->evidence + preferences(hunt, hunt->values)) {
        hunt->evidence = evidence;
        gamc_copy(hunt->system->parameter_count, hunt->trial, hunt->values);
    }
}

/* The time at which the data know a phase best. */
static double weighted_middle(const search *hunt) {
    const epochs *data = &hunt->system->epochs;
    const double *weight = hunt->from.left.weight;
    return gamc_dot(data->size, weight, data->time) / gamc_dot(data->size, weight, data->live);
}

/* Steps planet j's frequency away from that of `from`, while the fit climbs or stays of some
 * weight, and no further than one peak of the periodogram is wide. */
static void step_through_counts(search *hunt, size_t j, const double *from, double step) {
    const double most_steps = 400.0; /* enough for a passage some 4,000 spans away */
    const star_system *system = hunt->system;
    const size_t at = planet_at(system, j) + PERIOD;
    const prior *belief = &system->parameters[at].prior;
    const int steps = (int)fmin(ceil(1.0 / (fabs(step) * system->span)), most_steps);
    double last = -INFINITY;
    for (int count = 1; count <= steps; count++) {
        gamc_copy(system->parameter_count, from, hunt->trial);
        hunt->trial[at] = 1.0 / (1.0 / from[at] + count * step);
        if (!(hunt->trial[at] > belief->lower && hunt->trial[at] < belief->upper)) {
            return;
        }
        const double evidence = refine_trial(hunt);
        if (!same_peak(system, j, hunt->trial[at], hunt->values[at])) {
            keep_if_best(hunt, evidence);
        }
        if (evidence <= last && evidence < hunt->evidence - RIVAL_REACH) {
            return;
        }
        last = evidence;
    }
}

/* A phase that is known at a distant time splits each peak of the periodogram into modes, one for
 * each whole number of orbits between then and the data. A guess lands on any of them. */
static void try_other_counts(search *hunt, size_t j) {
    enum { MOST_SPLIT_PEAKS = 8 };
    const star_system *system = hunt->system;
    const size_t at = planet_at(system, j);
    const double lever = fabs(anchor_time(system, j) - weighted_middle(hunt));
    if (!is_anchored(system, j) || !system->parameters[at + PERIOD].free ||
        lever < 0.5 * system->span) {
        return;
    }
    for (size_t i = 0; i < hunt->peaks.count && i < MOST_SPLIT_PEAKS; i++) {
        const rival *peak = &hunt->peaks.items[i];
        /* The wrong count can cost a strong signal much, so the margin is wide. */
        if (peak->log_mass > hunt->evidence - 3.0 * RIVAL_REACH) {
            step_through_counts(hunt, j, peak->values, 1.0 / lever);
            step_through_counts(hunt, j, peak->values, -1.0 / lever);
        }
    }
}

/* An eccentric orbit can pass for two circular ones, with periods of 2 to 1. */
static bool make_others_round(const search *hunt, size_t j) {
    bool changed = false;
    for (size_t other = 0; other < hunt->system->planet_count; other++) {
        if (other != j && hunt->system->planets[other].present) {
            orbit path = get_orbit(hunt->system, other, hunt->trial);
            changed |= path.e > 0.15;
            path.e = 0.0;
            put_orbit(hunt->system, other, path, hunt->trial);
        }
    }
    return changed;
}

/* Searches for planet j in the residuals of the others, whether or not it is present yet. */
static void search_for(search *hunt, size_t j) {
    const size_t count = hunt->system->parameter_count;
    planet *body = &hunt->system->planets[j];
    const bool again = body->present;
    double without = hunt->evidence;
    hunt->peaks.count = 0;
    gamc_copy(count, hunt->values, hunt->base);
    body->present = false;
    if (again) {
        gamc_copy(count, hunt->values, hunt->trial);
        without = refine(hunt->fit, hunt->trial);
    } else {
        hunt->evidence = -INFINITY;
    }
    inspect(hunt->fit, hunt->base);
    take_residuals(&hunt->from, hunt->fit->work);
    orbit guesses[MOST_GUESSES];
    const size_t guess_count = guess_orbits(&hunt->from, j, guesses);
    body->present = true;
    for (size_t i = 0; i <= guess_count; i++) {
        gamc_copy(count, hunt->base, hunt->trial);
        put_orbit(hunt->system, j, guesses[i % guess_count], hunt->trial);
        if (i < guess_count || make_others_round(hunt, j)) {
            const double evidence = refine_trial(hunt);
            offer_rival(&hunt->peaks, hunt->system, hunt->trial, evidence);
            keep_if_best(hunt, evidence);
        }
    }
    try_other_counts(hunt, j);
    hunt->result->support[j] = hunt->evidence - without;
}

/* Of those not yet present: the strongest of which something is known, or else the first. */
static size_t next_planet(search *hunt) {
    inspect(hunt->fit, hunt->values);
    take_residuals(&hunt->from, hunt->fit->work);
    size_t next = 0;
    double most = -INFINITY;
    for (size_t j = hunt->system->planet_count; j-- > 0;) {
        const planet *body = &hunt->system->planets[j];
        if (!body->present) {
            const double gain =
                is_blind(body) ? -1.0 : fmax(best_circular_gain(&hunt->from, j), 0.0);
            next = gain >= most ? j : next;
            most = fmax(most, gain);
        }
    }
    return next;
}

static void start_without_planets(search *hunt) {
    const star_system *system = hunt->system;
    const epochs *data = &system->epochs;
    hunt->values[DOF] = 10.0;
    for (size_t instrument = 0; instrument < system->data.instrument_count; instrument++) {
        const double mean = mean_velocity(system, instrument);
        double squares = 0.0;
        for (size_t i = data->first[instrument]; i < data->first[instrument + 1]; i++) {
            squares += data->live[i] * (pow(data->velocity[i] - mean, 2.0) + data->variance[i]);
        }
        hunt->values[instrument_at(instrument) + OFFSET] = mean;
        hunt->values[instrument_at(instrument) + JITTER] =
            sqrt(squares / (double)data->count[instrument]);
    }
    hunt->evidence = refine(hunt->fit, hunt->values);
}

static void swap_planets(search *hunt, size_t one, size_t other) {
    const orbit first = get_orbit(hunt->system, one, hunt->values);
    double *support = hunt->result->support;
    const double first_support = support[one];
    put_orbit(hunt->system, one, get_orbit(hunt->system, other, hunt->values), hunt->values);
    put_orbit(hunt->system, other, first, hunt->values);
    support[one] = support[other];
    support[other] = first_support;
}

static void sort_by_period(search *hunt) {
    for (size_t j = 1; j < hunt->system->planet_count; j++) {
        for (size_t i = j;
             i > 0 && period_in(hunt, hunt->values, i) < period_in(hunt, hunt->values, i - 1);
             i--) {
            swap_planets(hunt, i, i - 1);
        }
    }
}

gamc_status find_planets(fitter *fit, double *values, gamc_arena *arena, search_result *result,
                         gamc_error *error) {
    star_system *system = fit->system;
    const size_t count = system->planet_count;
    search hunt = {.fit = fit,
                   .system = system,
                   .from = new_guesser(&fit->arena, system),
                   .base = gamc_doubles(&fit->arena, system->parameter_count),
                   .trial = gamc_doubles(&fit->arena, system->parameter_count),
                   .result = result,
                   .peaks = new_rival_list(&fit->arena, system)};
    hunt.values = values;
    result->rivals = new_rival_list(arena, system);
    GAMC_TRY(gamc_arena_check(arena, error));
    GAMC_TRY(gamc_arena_check(&fit->arena, error));
    /* The prior 1 / e in the plane of k and h would draw every fit to a spike at the origin. */
    system->smoothing = 0.2;
    start_without_planets(&hunt);
    size_t j = 0;
    for (size_t added = 0; added < count; added++) {
        j = next_planet(&hunt);
        search_for(&hunt, j);
    }
    for (size_t visits = 0, settled = 1; settled < count && visits < 3 * count; visits++) {
        const double before = hunt.evidence;
        j = (j + 1) % count;
        search_for(&hunt, j);
        settled = hunt.evidence > before + 1.0 ? 1 : settled + 1;
    }
    if (!isfinite(hunt.evidence)) {
        return GAMC_REFUSE(error, NULL,
                           "no orbit gives these data a finite likelihood; check their units, and "
                           "the fixed values and priors");
    }
    if (system->counted) {
        sort_by_period(&hunt);
    }
    close_rival_list(&result->rivals, system, values, hunt.evidence);
    return GAMC_OK;
}
