/* A trend is judged by the likelihood ratio, as it has no period to search over. Another planet is
 * judged as the fitted ones are, by Laplace's Bayes factor under the default priors. */
#include "checks.h"

/* Chi-squared is beyond these once in 1,000 times, with one degree of freedom and with two. */
static const double one_term = 10.83;
static const double two_terms = 13.82;

/* Above DETECTION_MARGIN, so that a planet which is advised is then also found to be detected. */
static const double least_log_bayes_factor = 4.0;

/* With fewer velocities to spare, anything fits. */
static const double least_freedom = 3.0;

/* Twice the log likelihood ratio, less Bartlett's correction for the fitted parameters. */
static double chi_squared(const variant *larger, const variant *smaller) {
    return 2.0 * (larger->log_likelihood - smaller->log_likelihood) * degrees_of_freedom(larger) /
           (double)larger->system.data.count;
}

static bool is_left_out(const star_system *system, size_t at) {
    return system->parameters[at].prior.kind == PRIOR_FIXED && !system->parameters[at].given;
}

static void find_trend(examiner *exam, signals *seen) {
    const star_system *given = exam->given;
    variant *linear = &exam->base;
    copy_variant(&exam->current, linear);
    if (is_left_out(given, SLOPE)) {
        set_free(linear, SLOPE);
        fit_variant(exam, linear);
    }
    variant *quadratic = &exam->trial;
    copy_variant(linear, quadratic);
    if (is_left_out(given, CURVATURE)) {
        set_free(quadratic, CURVATURE);
        fit_variant(exam, quadratic);
    }
    if (chi_squared(quadratic, linear) > one_term &&
        chi_squared(quadratic, &exam->current) > two_terms) {
        seen->degree = 2;
        seen->sigmas = sqrt(chi_squared(quadratic, &exam->current));
        adopt_trial(exam);
    } else if (chi_squared(linear, &exam->current) > one_term) {
        seen->degree = 1;
        seen->sigmas = sqrt(chi_squared(linear, &exam->current));
        copy_variant(linear, &exam->current);
    }
}

static void find_planet(examiner *exam, signals *seen) {
    /* The gain with the variances held. Even a jitter that shrinks to nothing leaves a smaller one
     * short of what its period, amplitude and phase cost in evidence. */
    const double least_gain = fmin(6.0, 0.25 * degrees_of_freedom(&exam->current));
    variant *base = &exam->base;
    copy_variant(&exam->current, base);
    const size_t j = add_planet(base);
    const size_t at = planet_at(&base->system, j);
    const prior *periods = &base->system.parameters[at + PERIOD].prior;
    load_residuals(exam, base);
    sinusoids starts = {0};
    survey_sinusoids(&exam->from, j, (band){1.0 / periods->upper, 1.0 / periods->lower}, &starts);
    fit_best_start(exam, j, &starts, least_gain);
    if (exam->trial.evidence > exam->current.evidence &&
        degrees_of_freedom(&exam->trial) >= least_freedom + 2.0) {
        variant *eccentric = &exam->attempt;
        copy_variant(&exam->trial, eccentric);
        set_free(eccentric, at + ECCENTRICITY);
        fit_variant(exam, eccentric);
        if (eccentric->evidence > exam->trial.evidence) {
            copy_variant(eccentric, &exam->trial);
        }
    }
    seen->log_bayes_factor = exam->trial.evidence - exam->current.evidence;
    seen->has_planet = seen->log_bayes_factor > least_log_bayes_factor;
    if (seen->has_planet) {
        adopt_trial(exam);
    }
}

/* The further planet may account for the trend, or have hidden it. */
static void reconsider_trend(examiner *exam, signals *seen) {
    variant *trial = begin_trial(exam);
    for (size_t at = SLOPE; at <= CURVATURE; at++) {
        if (is_left_out(exam->given, at)) {
            trial->system.parameters[at].prior = fixed_at(0.0);
        }
    }
    fit_variant(exam, trial);
    adopt_trial(exam);
    seen->degree = 0;
    find_trend(exam, seen);
}

signals find_signals(examiner *exam) {
    const star_system *given = exam->given;
    const double freedom = degrees_of_freedom(&exam->current);
    signals seen = {.sought_trend = freedom >= least_freedom + 2.0 &&
                                    (is_left_out(given, SLOPE) || is_left_out(given, CURVATURE)),
                    .sought_planet =
                        freedom >= least_freedom + 3.0 && given->planet_count < MOST_PLANETS};
    if (seen.sought_trend) {
        find_trend(exam, &seen);
    }
    if (seen.sought_planet) {
        find_planet(exam, &seen);
    }
    if (seen.sought_trend && seen.has_planet) {
        reconsider_trend(exam, &seen);
    }
    return seen;
}

static void report_trend(examiner *exam, const signals *seen) {
    static const char name[] = "residual_trend";
    const double *values = exam->current.values;
    if (seen->degree == 0) {
        gamc_report_check(exam->host, name, GAMC_CHECK_PASSED, "the residuals show no trend");
    } else if (seen->degree == 1) {
        gamc_report_check(
            exam->host, name, GAMC_CHECK_WARNING,
            "the residuals have a trend of %.3g m/s/d (%.1f sigma), as from a distant "
            "companion or a drifting instrument. Fit it with `trend: linear`",
            values[SLOPE], seen->sigmas);
    } else {
        gamc_report_check(
            exam->host, name, GAMC_CHECK_WARNING,
            "the residuals have a curved trend of %.3g m/s/d^2 (%.1f sigma), as from a "
            "distant companion. Fit it with `trend: quadratic`, or as one more planet",
            values[CURVATURE], seen->sigmas);
    }
}

static const char *how_to_add(examiner *exam, double period) {
    const star_system *given = exam->given;
    gamc_arena *arena = &exam->fit->arena;
    const char *how = given->counted
                          ? gamc_print_text(arena, "`planets: %zu`", given->planet_count + 1)
                          : gamc_print_text(arena, "`{period: %.6g}` added to `planets`", period);
    if (given->planet_count == 0) {
        return how;
    }
    const prior *usual = &given->parameters[planet_at(given, 0) + PERIOD].usual;
    if (period < usual->lower) {
        return gamc_print_text(arena, "%s and `min_period: %.2g`", how, 0.8 * period);
    }
    if (period > usual->upper) {
        return gamc_print_text(arena, "%s and `max_period: %.0f`", how, ceil(2.0 * period));
    }
    return how;
}

static void report_planet(examiner *exam, const signals *seen) {
    static const char name[] = "residual_planet";
    if (!seen->has_planet) {
        gamc_report_check(exam->host, name, GAMC_CHECK_PASSED,
                          "the residuals show no further planet");
        return;
    }
    const orbit path =
        get_orbit(&exam->current.system, exam->given->planet_count, exam->current.values);
    gamc_report_check(
        exam->host, name, GAMC_CHECK_WARNING,
        "the residuals hold another periodic signal, at %.6g d with K = %.3g m/s (ln Bayes "
        "factor about %.0f): another planet, or the star's activity. Fit it with %s",
        path.period, path.amplitude, seen->log_bayes_factor, how_to_add(exam, path.period));
}

void report_signals(examiner *exam, const signals *seen) {
    if (seen->sought_trend) {
        report_trend(exam, seen);
    }
    if (seen->sought_planet) {
        report_planet(exam, seen);
    }
}
