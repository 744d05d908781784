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

/* Picks a member of an instrument's block. */
typedef size_t instrument_member(const star_system *system, size_t instrument);

static size_t offset_of(const star_system *system, size_t instrument) {
    return instrument_at(system, instrument)->offset;
}

static size_t jitter_of(const star_system *system, size_t instrument) {
    return instrument_at(system, instrument)->jitter;
}

/* Frees one member of every instrument that has it given. False if none has. */
static bool free_instruments(variant *own, instrument_member *member) {
    bool any = false;
    for (size_t i = 0; i < own->system.data.observed.instrument_count; i++) {
        if (own->system.parameters.items[member(&own->system, i)].given) {
            set_free(own, member(&own->system, i));
            any = true;
        }
    }
    return any;
}

/* The instrument whose given prior on `member` is furthest from its value in `loose`. */
static size_t furthest_instrument(const fit_checker *checker, const variant *loose,
                                  instrument_member *member) {
    size_t furthest = 0;
    double most = -1.0;
    for (size_t i = 0; i < checker->given->data.observed.instrument_count; i++) {
        const size_t at = member(checker->given, i);
        const double distance = fabs(loose->values[at] - checker->best[at]);
        if (checker->given->parameters.items[at].given && distance > most) {
            most = distance;
            furthest = i;
        }
    }
    return furthest;
}

/* Whether some offset is held further from its velocities than they scatter. The search may then
 * have spent a planet on the gap. */
static bool offsets_lie_apart(const star_system *system) {
    const epochs *data = &system->data.epochs;
    for (size_t i = 0; i < system->data.observed.instrument_count; i++) {
        const double mean = mean_velocity(&system->data, i);
        double squares = 0.0;
        for (size_t k = data->first[i]; k < data->first[i] + data->count[i]; k++) {
            squares += pow(data->velocity[k] - mean, 2.0) + data->variance[k];
        }
        const prior *distribution = prior_of(system, offset_of(system, i));
        if (distance_from_bulk(distribution, mean) > 0.5 * sqrt(squares / (double)data->count[i])) {
            return true;
        }
    }
    return false;
}

gamc_status check_offsets(fit_checker *checker, gamc_error *error) {
    variant *trial = begin_trial(checker);
    if (!free_instruments(trial, offset_of)) {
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
    checker->effects.misled = !same_planets(checker->given, checker->best, trial->values);
    checker->effects.confined = true;
    const size_t i = furthest_instrument(checker, trial, offset_of);
    const size_t at = offset_of(checker->given, i);
    gamc_report_check(
        checker->host, name, GAMC_CHECK_WARNING,
        "the offset's prior excludes the data: `%s` holds the offset of \"%s\" at %.6g "
        "m/s, but its velocities lie about %.6g m/s. %s. Leave that key out, or widen it",
        checker->given->parameters.items[at].key, checker->given->data.observed.instrument_names[i],
        checker->best[at], trial->values[at],
        checker->effects.misled ? "The fitted orbits only make up the gap, and are not planets"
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

        return gamc_print_text(arena, "%s = %.4g", given->parameters.items[at].name, value);
    }
    const size_t j = given->parameters.items[at].owner;
    const double degrees = 180.0 / M_PI;
    if (at == body->at.period) {
        return gamc_print_text(arena, "P = %.8g d", value);
    }
    if (at == body->at.amplitude) {
        return gamc_print_text(arena, "K = %.4g m/s", value);
    }
    if (at == body->at.e) {
        return gamc_print_text(arena, "e = %.2g", value);
    }
    if (at == body->at.omega) {
        return gamc_print_text(arena, "omega = %.0f deg", value * degrees);
    }
    const orbit path = get_orbit(&own->system, j, own->values);
    const double phase = orbit_phase(&path, body->phase, given->signal.epoch);
    if (body->phase == BY_MEAN_ANOMALY) {
        return gamc_print_text(arena, "M0 = %.0f deg",
                               nearest_cycle(phase * degrees, 360.0, 180.0));
    }
    return gamc_print_text(arena, "that passage at %.3f",
                           given->data.middle +
                               nearest_cycle(phase, path.period, checker->best[at]));
}

static gamc_status check_prior(fit_checker *checker, size_t at, gamc_error *error) {
    const parameter *own = &checker->given->parameters.items[at];
    if (!own->given || own->default_prior.kind == PRIOR_FIXED) {
        return GAMC_OK;
    }
    const planet *body = planet_of(checker->given, at);
    const size_t j = own->owner;
    variant *trial = begin_trial(checker);
    set_free(trial, at);
    if (body && at == body->at.phase && !is_detected(checker->searched, j)) {
        /* A phase that is half a turn out leaves K at 0, from where no climb leads away. */
        GAMC_TRY(search_variant(checker, trial, error));
    } else if (has_process(checker->given) &&
               at == checker->given->activity.sources[SHAPE_ROTATION]) {
        search_variant_activity(checker, trial);
    } else {
        fit_variant(checker, trial);
    }
    if (!is_far_better(trial, &checker->current)) {
        return GAMC_OK;
    }
    checker->effects.confined |= body && at == body->at.amplitude;
    const bool circular = body && at == body->at.e && own->prior.upper == 0.0;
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
    const star_system *system = checker->given;
    GAMC_TRY(check_prior(checker, system->signal.trend.slope, error));
    GAMC_TRY(check_prior(checker, system->signal.trend.curvature, error));
    GAMC_TRY(check_prior(checker, system->noise.tails.dof, error));
    /* A wrong rotation bends the process's other parameters. */
    const size_t rotation =
        has_process(system) ? system->activity.sources[SHAPE_ROTATION] : NO_PARAMETER;
    if (rotation != NO_PARAMETER) {
        GAMC_TRY(check_prior(checker, rotation, error));
    }
    for (size_t at = first_of_activity(system); at < end_of_activity(system); at++) {
        if (at != rotation) {
            GAMC_TRY(check_prior(checker, at, error));
        }
    }
    for (size_t j = 0; j < system->signal.planet_count; j++) {
        const planet_block *at = planet_at(system, j);
        /* A wrong phase or period hides the signal that K and the shape are judged by. */
        const size_t order[PER_PLANET] = {at->phase, at->period, at->amplitude, at->omega, at->e};
        for (size_t i = 0; i < PER_PLANET; i++) {
            GAMC_TRY(check_prior(checker, order[i], error));
        }
    }
    bool any = false;
    for (size_t at = 0; at < system->parameters.count; at++) {
        any |= system->parameters.items[at].given && !is_jitter(system, at);
    }
    if (any) {
        gamc_report_check(checker->host, name, GAMC_CHECK_PASSED,
                          "the data agree with the given priors and values");
    }
    return GAMC_OK;
}

void free_jitters(fit_checker *checker) {
    variant *trial = begin_trial(checker);
    if (!free_instruments(trial, jitter_of)) {
        return;
    }
    /* At zero, the likelihood has no slope in a jitter. */
    const epochs *data = &trial->system.data.epochs;
    for (size_t i = 0; i < trial->system.data.observed.instrument_count; i++) {
        double *jitter = &trial->values[jitter_of(checker->given, i)];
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
    for (size_t i = 0; i < checker->given->data.observed.instrument_count; i++) {
        const size_t at = jitter_of(checker->given, i);
        *prior_of(&held->system, at) = *prior_of(checker->given, at);
        any |= checker->given->parameters.items[at].given;
    }
    if (checker->jitters_freed) {
        fit_variant(checker, held);
    }
    if (checker->jitters_freed && is_far_better(loose, held)) {
        const size_t i = furthest_instrument(checker, loose, jitter_of);
        const size_t at = jitter_of(checker->given, i);
        gamc_report_check(
            checker->host, scatter, GAMC_CHECK_WARNING,
            "`%s` excludes the scatter of the data: \"%s\" asks for a jitter of about %.3g "
            "m/s, and is held at %.3g. The results' errors are then too %s. Leave that key "
            "out, so that the jitter is fitted",
            checker->given->parameters.items[at].key,
            checker->given->data.observed.instrument_names[i], loose->values[at], checker->best[at],
            loose->values[at] > checker->best[at] ? "small" : "large");
    } else if (any) {
        gamc_report_check(checker->host, scatter, GAMC_CHECK_PASSED,
                          "the residuals ask for no other jitter than is given");
    }
}
