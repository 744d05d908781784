/* A prior or a fixed value is in conflict with the data if the default prior in its place has far
 * more evidence, and fits better too. Evidence alone would also blame a prior for being wide. */
#include "checks.h"

static const double least_gain = 4.0; /* in log likelihood: 2.8 sigma in one parameter */

static const char name[] = "prior_conflict";

static bool is_far_better(const variant *loose, const variant *held) {
    return loose->evidence > held->evidence + CONFLICT_MARGIN &&
           loose->log_likelihood > held->log_likelihood + least_gain;
}

static double distance_from_bulk(const prior *distribution, double value) {
    const prior bulk = prior_bulk(distribution);
    return fmax(fmax(bulk.lower - value, value - bulk.upper), 0.0);
}

/* Frees one slot of every instrument that has it given. False if none has. */
static bool free_instruments(variant *own, size_t slot) {
    bool any = false;
    for (size_t i = 0; i < own->system.data.instrument_count; i++) {
        if (own->system.parameters[instrument_at(i) + slot].given) {
            set_free(own, instrument_at(i) + slot);
            any = true;
        }
    }
    return any;
}

/* The instrument whose given prior on `slot` is furthest from its value in `loose`. */
static size_t furthest_instrument(const fit_checker *checker, const variant *loose, size_t slot) {
    size_t furthest = 0;
    double most = -1.0;
    for (size_t i = 0; i < checker->given->data.instrument_count; i++) {
        const size_t at = instrument_at(i) + slot;
        const double distance = fabs(loose->values[at] - checker->best[at]);
        if (checker->given->parameters[at].given && distance > most) {
            most = distance;
            furthest = i;
        }
    }
    return furthest;
}

/* Whether some offset is held further from its velocities than they scatter. The search may then
 * have spent a planet on the gap. */
static bool offsets_lie_apart(const star_system *system) {
    const epochs *data = &system->epochs;
    for (size_t i = 0; i < system->data.instrument_count; i++) {
        const double mean = mean_velocity(system, i);
        double squares = 0.0;
        for (size_t k = data->first[i]; k < data->first[i] + data->count[i]; k++) {
            squares += pow(data->velocity[k] - mean, 2.0) + data->variance[k];
        }
        const prior *distribution = &system->parameters[instrument_at(i) + OFFSET].prior;
        if (distance_from_bulk(distribution, mean) > 0.5 * sqrt(squares / (double)data->count[i])) {
            return true;
        }
    }
    return false;
}

gamc_status check_offsets(fit_checker *checker, bool *misled, gamc_error *error) {
    variant *trial = begin_trial(checker);
    if (!free_instruments(trial, OFFSET)) {
        return GAMC_OK;
    }
    if (offsets_lie_apart(checker->given)) {
        GAMC_TRY(search_variant(checker, trial, error));
    } else {
        fit_variant(checker, trial);
    }
    if (!is_far_better(trial, &checker->current)) {
        return GAMC_OK;
    }
    *misled = !same_mode(checker->given, checker->best, trial->values);
    const size_t i = furthest_instrument(checker, trial, OFFSET);
    const size_t at = instrument_at(i) + OFFSET;
    gamc_report_check(
        checker->host, name, GAMC_CHECK_WARNING,
        "the offset's prior excludes the data: `%s` holds the offset of \"%s\" at %.6g "
        "m/s, but its velocities lie about %.6g m/s. %s. Leave that key out, or widen it",
        checker->given->parameters[at].key, checker->given->data.instrument_names[i],
        checker->best[at], trial->values[at],
        *misled ? "The fitted orbits only make up the gap, and are not planets"
                : "The other parameters are bent to make up the gap");
    adopt_trial(checker);
    return GAMC_OK;
}

/* Where a parameter's value lies in `own`, for a user. */
static const char *describe(fit_checker *checker, const variant *own, size_t at) {
    gamc_arena *arena = &checker->fit->arena;
    const star_system *given = checker->given;
    const double value = own->values[at];
    const planet *body = planet_of(given, at);
    if (!body) {
        static const char *const names[] = {"slope", "curvature", "dof"};
        return gamc_print_text(arena, "%s = %.4g", names[at], value);
    }
    const size_t j = (size_t)(body - given->planets);
    const double degrees = 180.0 / M_PI;
    switch (given->parameters[at].slot) {
    case PERIOD:
        return gamc_print_text(arena, "P = %.8g d", value);
    case AMPLITUDE:
        return gamc_print_text(arena, "K = %.4g m/s", value);
    case ECCENTRICITY:
        return gamc_print_text(arena, "e = %.2g", value);
    case OMEGA:
        return gamc_print_text(arena, "omega = %.0f deg", value * degrees);
    default:
        break;
    }
    const orbit path = get_orbit(&own->system, j, own->values);
    const double phase = orbit_phase(&path, body->phase, given->epoch);
    if (body->phase == BY_MEAN_ANOMALY) {
        return gamc_print_text(arena, "M0 = %.0f deg",
                               nearest_cycle(phase * degrees, 360.0, 180.0));
    }
    return gamc_print_text(arena, "that passage at %.3f",
                           given->middle + nearest_cycle(phase, path.period, checker->best[at]));
}

static gamc_status check_prior(fit_checker *checker, size_t at, gamc_error *error) {
    const parameter *own = &checker->given->parameters[at];
    const planet *body = planet_of(checker->given, at);
    const size_t j = body ? (size_t)(body - checker->given->planets) : 0;
    variant *trial = begin_trial(checker);
    set_free(trial, at);
    if (body && own->slot == PHASE && !(checker->searched->support[j] > DETECTION_MARGIN)) {
        /* A phase that is half a turn out leaves K at 0, from where no climb leads away. */
        GAMC_TRY(search_variant(checker, trial, error));
    } else {
        fit_variant(checker, trial);
    }
    if (!is_far_better(trial, &checker->current)) {
        return GAMC_OK;
    }
    const bool circular = body && own->slot == ECCENTRICITY && own->prior.upper == 0.0;
    gamc_report_check(
        checker->host, name, GAMC_CHECK_WARNING,
        "`%s` excludes what the data prefer: %s%s fits far better (ln Bayes factor about %.0f). %s",
        own->key, describe(checker, trial, at),
        body ? gamc_print_text(&checker->fit->arena, " for planet %zu", j + 1) : "",
        trial->evidence - checker->current.evidence,
        circular ? "Let its e be fitted, or try a second planet at half its period"
                 : "Check its numbers and their unit, widen it, or leave it out");
    adopt_trial(checker);
    return GAMC_OK;
}

gamc_status check_other_priors(fit_checker *checker, gamc_error *error) {
    /* A wrong phase or period hides the signal that K and the shape are judged by. */
    static const size_t slots[PER_PLANET] = {PHASE, PERIOD, AMPLITUDE, OMEGA, ECCENTRICITY};
    const star_system *system = checker->given;
    bool any = false;
    for (size_t i = 0; i < system->parameter_count; i++) {
        const parameter *own = &system->parameters[i];
        const bool of_planet = planet_of(system, i) != NULL;
        const size_t at = of_planet ? i - own->slot + slots[own->slot] : i;
        any |= system->parameters[at].given && !is_jitter(system, at);
        if (system->parameters[at].given && (of_planet || at < PER_STAR)) {
            GAMC_TRY(check_prior(checker, at, error));
        }
    }
    if (any) {
        gamc_report_check(checker->host, name, GAMC_CHECK_PASSED,
                          "the data agree with the given priors and values");
    }
    return GAMC_OK;
}

void free_jitters(fit_checker *checker) {
    variant *trial = begin_trial(checker);
    if (!free_instruments(trial, JITTER)) {
        return;
    }
    /* At zero, the likelihood has no slope in a jitter. */
    const epochs *data = &trial->system.epochs;
    for (size_t i = 0; i < trial->system.data.instrument_count; i++) {
        double *jitter = &trial->values[instrument_at(i) + JITTER];
        *jitter = fmax(*jitter, sqrt(data->variance[data->first[i]]));
    }
    fit_variant(checker, trial);
    checker->jitters_freed = is_far_better(trial, &checker->current);
    if (checker->jitters_freed) {
        adopt_trial(checker);
    }
}

void check_scatter(fit_checker *checker) {
    static const char scatter[] = "residual_scatter";
    const variant *loose = &checker->current;
    variant *held = begin_trial(checker);
    bool any = false;
    for (size_t i = 0; i < checker->given->data.instrument_count; i++) {
        const size_t at = instrument_at(i) + JITTER;
        held->system.parameters[at].prior = checker->given->parameters[at].prior;
        any |= checker->given->parameters[at].given;
    }
    if (checker->jitters_freed) {
        fit_variant(checker, held);
    }
    if (checker->jitters_freed && is_far_better(loose, held)) {
        const size_t i = furthest_instrument(checker, loose, JITTER);
        const size_t at = instrument_at(i) + JITTER;
        gamc_report_check(
            checker->host, scatter, GAMC_CHECK_WARNING,
            "`%s` excludes the scatter of the data: \"%s\" asks for a jitter of about %.3g "
            "m/s, and is held at %.3g. The results' errors are then too %s. Leave that key "
            "out, so that the jitter is fitted",
            checker->given->parameters[at].key, checker->given->data.instrument_names[i],
            loose->values[at], checker->best[at],
            loose->values[at] > checker->best[at] ? "small" : "large");
    } else if (any) {
        gamc_report_check(checker->host, scatter, GAMC_CHECK_PASSED,
                          "the residuals ask for no other jitter than is given");
    }
}
