/* Adds the planets one at a time, refining all after each. Then it takes each out in turn and
 * searches for it again, until none moves: an early choice was made with the others' signals still
 * in the data. Modes are compared by their evidence, so that a narrow spike of the density does
 * not beat a broad hill with more mass. */
#include "astronomy/orbits/kepler.h"
#include "fit.h"
#include "guess.h"
#include "verdict.h"

#include <gamc/sdk/dense.h>

typedef struct search {
    fitter *fit;
    star_system *system;
    guesser from;
    double *values, evidence; /* the best so far */
    double *base, *trial;
    verdict verdicts[MOST_PLANETS];
    mode modes[MOST_GUESSES + 2];
    size_t mode_count;
} search;

static double clamp_to_bulk(const prior *belief, double value) {
    const prior bulk = prior_bulk(belief);
    return belief->kind == PRIOR_CIRCLE ? value : prior_admit(&bulk, value);
}

/* Keeps the orbit's longitude in the middle of the data, as far as the priors allow. */
static void put_orbit(const star_system *system, size_t j, orbit path, double *values) {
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

/* Refines `trial`, and keeps it if it is the best. */
static void try_start(search *hunt, size_t j) {
    const double evidence = refine(hunt->fit, hunt->trial);
    hunt->modes[hunt->mode_count++] = (mode){period_in(hunt, hunt->trial, j), evidence};
    if (hunt->evidence == -INFINITY || evidence + preferences(hunt, hunt->trial) >
                                           hunt->evidence + preferences(hunt, hunt->values)) {
        hunt->evidence = evidence;
        gamc_copy(hunt->system->parameter_count, hunt->trial, hunt->values);
    }
}

/* A mode where two planets have only traded places is no rival. */
static mode best_rival(const search *hunt) {
    mode rival = {.score = -INFINITY};
    for (size_t i = 0; i < hunt->mode_count; i++) {
        const mode other = {hunt->modes[i].period, hunt->modes[i].score - hunt->evidence};
        bool apart = true;
        for (size_t j = 0; j < hunt->system->planet_count; j++) {
            apart &= !hunt->system->planets[j].present ||
                     distinct(hunt->system, other.period, period_in(hunt, hunt->values, j));
        }
        rival = apart && other.score > rival.score ? other : rival;
    }
    return rival;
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
    hunt->mode_count = 0;
    gamc_copy(count, hunt->values, hunt->base);
    body->present = false;
    if (again) {
        hunt->modes[hunt->mode_count++] = (mode){period_in(hunt, hunt->values, j), hunt->evidence};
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
            try_start(hunt, j);
        }
    }
    hunt->verdicts[j] = (verdict){hunt->evidence - without, best_rival(hunt)};
}

static bool is_blind(const planet *body) {
    return body->usual_period && body->rough_period == 0.0;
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
    const verdict judged = hunt->verdicts[one];
    put_orbit(hunt->system, one, get_orbit(hunt->system, other, hunt->values), hunt->values);
    put_orbit(hunt->system, other, first, hunt->values);
    hunt->verdicts[one] = hunt->verdicts[other];
    hunt->verdicts[other] = judged;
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

gamc_status find_planets(const gamc_host *host, fitter *fit, double *values, gamc_error *error) {
    star_system *system = fit->system;
    const size_t count = system->planet_count;
    search hunt = {.fit = fit,
                   .system = system,
                   .from = new_guesser(&fit->arena, system),
                   .base = gamc_doubles(&fit->arena, system->parameter_count),
                   .trial = gamc_doubles(&fit->arena, system->parameter_count)};
    hunt.values = values;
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
    for (j = 0; j < count; j++) {
        announce(host, system, j, get_orbit(system, j, values), &hunt.verdicts[j]);
    }
    return GAMC_OK;
}
