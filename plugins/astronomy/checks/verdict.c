#include "verdict.h"

#include "checks.h"
#include "visits.h"

/* Whether the prior leaves planet j's period less than one peak of the periodogram. */
static bool has_known_period(const star_system *system, size_t j) {
    const prior bulk = prior_bulk(&system->parameters[planet_at(system, j) + PERIOD].prior);
    return (1.0 / bulk.lower - 1.0 / bulk.upper) * system->span < 1.0;
}

static void check_detection(examiner *exam, size_t j, double period) {
    static const char name[] = "planets_detected";
    const planet *body = &exam->given->planets[j];
    const double support = exam->searched->support[j];
    if (has_known_period(exam->given, j)) {
        /* The posterior of K is as right as any, and shows the same. */
        gamc_log(
            exam->host, GAMC_LOG_NOTE,
            "planet %zu is not detected in these data (ln Bayes factor about %.1f). Take its K as "
            "an upper limit",
            j + 1, support);
        return;
    }
    const char *advice = "Fit one planet fewer, or fix its period to get an upper limit on K";
    if (body->usual_period && body->rough_period > 0.0) {
        advice = "Check that its rough period is within 10%, fit one planet fewer, or fix its "
                 "period to get an upper limit on K";
    }
    gamc_report_check(
        exam->host, name, GAMC_CHECK_WARNING,
        "planet %zu is not detected: the data do about as well without it (ln Bayes factor "
        "about %.1f), so its signal at %.5g d may be noise. %s",
        j + 1, support, period, advice);
}

static void check_period(examiner *exam, size_t j, double period) {
    const double far_from_rough = 0.03;
    const star_system *system = exam->given;
    const double rough = system->planets[j].rough_period;
    if (rough > 0.0 && fabs(1.0 / rough - 1.0 / period) * system->span > 0.5 &&
        fabs(period / rough - 1.0) > far_from_rough) {
        gamc_report_check(
            exam->host, "rough_periods", GAMC_CHECK_WARNING,
            "planet %zu fits better at %.7g d than at its rough period of %.7g d. To hold "
            "it there, give the period a prior, such as {uniform: [%.5g, %.5g]}",
            j + 1, period, rough, 0.98 * rough, 1.02 * rough);
    }
    if (period > system->span && system->parameters[planet_at(system, j) + PERIOD].free) {
        gamc_report_check(
            exam->host, "orbits_covered", GAMC_CHECK_WARNING,
            "planet %zu has a period of about %.5g d, longer than the data's %.5g d. They "
            "cover only part of the orbit, so P, K and e may depend on their priors. "
            "Compare a fit with another %s, or one with `trend: quadratic` in its place",
            j + 1, period, system->span,
            system->planets[j].usual_period ? "`max_period`" : "prior on the period");
    }
}

static void check_planets(examiner *exam) {
    const star_system *system = exam->given;
    bool any_rough = false;
    for (size_t j = 0; j < system->planet_count; j++) {
        const planet *body = &system->planets[j];
        const orbit path = get_orbit(system, j, exam->best);
        const double support = exam->searched->support[j];
        gamc_log(exam->host, GAMC_LOG_NOTE,
                 "planet %zu: the best fit has P = %.7g d, K = %.5g m/s, e = %.2f; ln Bayes factor "
                 "about %.0f",
                 j + 1, path.period, path.amplitude, path.e, support);
        if (body->usual_period && body->phase == BY_CONJUNCTION) {
            gamc_log(exam->host, GAMC_LOG_NOTE,
                     "planet %zu: its period is fitted. If transits give it, write `period: "
                     "{fixed: P}` or `period: {normal: [P, error]}`",
                     j + 1);
        }
        if (support > DETECTION_MARGIN) {
            note_rivals(exam->host, system, &exam->searched->rivals, j);
            check_period(exam, j, path.period);
            any_rough |= body->rough_period > 0.0;
        } else {
            check_detection(exam, j, path.period);
        }
    }
    if (system->planet_count > 0) {
        gamc_report_check(exam->host, "planets_detected", GAMC_CHECK_PASSED,
                          "every planet whose period is not known is detected");
        gamc_report_check(exam->host, "orbits_covered", GAMC_CHECK_PASSED,
                          "no detected planet has a fitted period longer than the data");
    }
    if (any_rough) {
        gamc_report_check(exam->host, "rough_periods", GAMC_CHECK_PASSED,
                          "the fit agrees with the rough periods");
    }
}

/* A signal that is left out can pass for a fault of one instrument, and the other way about. An
 * instrument is blamed if that explains more, or if it is still at fault beside the signals. Its
 * residuals then say nothing of the star. */
static gamc_status check_residuals(examiner *exam, gamc_error *error) {
    const bool several = exam->given->data.instrument_count > 1;
    misfit worst = {0};
    if (several) {
        worst = worst_instrument(exam);
        GAMC_TRY(try_without_each_instrument(exam, &worst, error));
    }
    const double before = exam->current.log_likelihood;
    const signals seen = find_signals(exam);
    const bool changed = seen.has_planet || seen.degree > 0;
    if (worst.failed && changed && worst.gain < exam->current.log_likelihood - before) {
        worst = worst_instrument(exam);
    }
    if (several) {
        report_instrument(exam, &worst);
    }
    if (worst.failed) {
        return GAMC_OK;
    }
    report_signals(exam, &seen);
    check_scatter(exam);
    return check_correlation(exam, error);
}

static gamc_status examine(const gamc_value *options, examiner *exam, bool *misled,
                           gamc_error *error) {
    GAMC_TRY(open_examiner(exam, error));
    free_jitters(exam);
    GAMC_TRY(check_offsets(exam, misled, error));
    if (!*misled) {
        check_planets(exam);
        check_short_periods(exam, gamc_find(options, "min_period") != NULL);
        GAMC_TRY(check_other_priors(exam, error));
        GAMC_TRY(check_residuals(exam, error));
    }
    return gamc_arena_check(&exam->fit->arena, error);
}

gamc_status judge_fit(const gamc_host *host, const gamc_value *options, const star_system *system,
                      const double *best, const search_result *searched, bool *misled,
                      gamc_error *error) {
    examiner exam = {.given = system, .best = best, .searched = searched, .host = host};
    const gamc_status status = examine(options, &exam, misled, error);
    delete_fitter(exam.fit);
    return status;
}
