/* A planet below the least period shows up at an alias above it. So each planet that was searched
 * for blindly is taken out, and looked for again down there. */
#include "checks.h"

/* Shorter than any known planet's orbit about a main-sequence star, in days. */
static const double shortest_period = 0.1;

static const char name[] = "short_period_alias";

static void offer_daily_aliases(const fit_checker *checker, size_t j, double frequency, band below,
                                sinusoids *starts) {
    /* Each turn a day may be sidereal or solar, and the seasons add one turn a year. */
    const double year = 365.25;
    const int most_days = (int)ceil(below.upper + frequency);
    for (int days = -most_days; days <= most_days; days++) {
        const double alias = daily_alias(frequency, days);
        const double peak = 0.5 / checker->given->data.span;
        const double solar = fabs(frequency + days);
        const band near = {fmax(fmin(alias, solar) - 1.0 / year - peak, below.lower),
                           fmin(fmax(alias, solar) + 1.0 / year + peak, below.upper)};
        offer_sinusoid(&checker->from, j, near, starts);
    }
}

/* Leaves the best fit below the least period as the trial. */
static void fit_below(fit_checker *checker, size_t j) {
    /* An alias that gains less than this part of what the planet does cannot catch up. */
    const double least_part = 0.8;
    variant *base = &checker->base;
    copy_variant(&checker->current, base);
    const size_t at = planet_at(&base->system, j)->period;
    prior *periods = prior_of(&base->system, at);
    const band below = {1.0 / periods->lower, 1.0 / shortest_period};
    const double frequency = 1.0 / base->values[at];
    const double reach = 0.25 / base->system.data.span;
    periods->lower = shortest_period;
    base->system.signal.planets[j].present = false;
    load_residuals(checker, base);
    orbit own;
    const band peak = {fmax(frequency - reach, 0.5 * frequency), frequency + reach};
    const double gain = best_circular_orbit(&checker->from, j, peak, &own);
    sinusoids starts = {0};
    if (is_firm(checker, j)) {
        offer_daily_aliases(checker, j, frequency, below, &starts);
    } else {
        survey_sinusoids(&checker->from, j, below, &starts);
    }
    fit_best_start(checker, j, &starts, least_part * gain);
}

static void check_planet(fit_checker *checker, size_t j, bool min_period_given) {
    const size_t at = planet_at(checker->given, j)->period;
    const double least = prior_of(checker->given, at)->lower;
    fit_below(checker, j);
    const double log_odds = checker->trial.evidence - checker->current.evidence;
    const double period = checker->trial.values[at];
    /* A user who sets the least period has chosen among aliases, and a fit of noise has no alias.
     */
    const double lacking = fmax(DETECTION_MARGIN - checker->searched->support[j], 0.0);
    if (!(log_odds > (min_period_given ? DETECTION_MARGIN : 0.0) + lacking) || period >= least) {
        return;
    }
    gamc_report_check(
        checker->host, name, min_period_given ? GAMC_CHECK_WARNING : GAMC_CHECK_NOT_CONVERGED,
        "planet %zu has a %s fit at %.7g d, below the `min_period` of %g d, than at %.7g d "
        "(ln Bayes factor about %.1f), which may be only its alias. Set `min_period: %.2g`",
        j + 1, log_odds > DETECTION_MARGIN ? "far better" : "better", period, least,
        checker->best[at], log_odds, 0.8 * period);
    adopt_trial(checker);
}

void check_short_periods(fit_checker *checker, bool min_period_given) {
    const star_system *system = checker->given;
    bool any = false;
    for (size_t j = 0; j < system->signal.planet_count; j++) {
        if (is_blind(&system->signal.planets[j]) &&
            prior_of(system, planet_at(system, j)->period)->lower > shortest_period) {
            check_planet(checker, j, min_period_given);
            any = true;
        }
    }
    if (any) {
        gamc_report_check(checker->host, name, GAMC_CHECK_PASSED,
                          "no period from 0.1 d to `min_period` fits better");
    }
}
