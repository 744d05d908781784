#include "verdict.h"

/* In log evidence. */
static const double rival_margin = 4.0;     /* odds of 55 to 1 */
static const double detection_margin = 3.0; /* 20 to 1 */

static void warn_undetected(const gamc_host *host, const planet *body, size_t j, double period,
                            double support) {
    const char *advice = "Take its K as an upper limit";
    if (body->usual_period) {
        advice = body->rough_period > 0.0
                     ? "Check that its rough period is within 10%, fit one planet fewer, or fix "
                       "its period to get an upper limit on K"
                     : "Fit one planet fewer";
    }
    gamc_log(host, GAMC_LOG_WARNING,
             "planet %zu is not detected: the data do about as well without it (ln Bayes factor "
             "about %.1f), so its signal at %.5g d may be noise. %s",
             j + 1, support, period, advice);
}

static void warn_of_rival(const gamc_host *host, size_t j, double period, mode rival) {
    gamc_log(host, GAMC_LOG_WARNING,
             "planet %zu has a rival period: %.7g d fits about as well as %.7g d (odds of about "
             "%.2g to 1 against it). The chains start at the second, and may never visit the "
             "first. Fit it too, with `period: %.7g`, or use `sampler: tempering`",
             j + 1, rival.period, period, exp(-rival.score), rival.period);
}

void announce(const gamc_host *host, const star_system *system, size_t j, orbit path,
              const verdict *judged) {
    const double far_from_rough = 0.03;
    const planet *body = &system->planets[j];
    const double rough = body->rough_period;
    gamc_log(host, GAMC_LOG_NOTE,
             "planet %zu: the best fit has P = %.7g d, K = %.5g m/s, e = %.2f; ln Bayes factor "
             "about %.0f",
             j + 1, path.period, path.amplitude, path.e, judged->support);
    if (body->usual_period && body->phase == BY_CONJUNCTION) {
        gamc_log(
            host, GAMC_LOG_NOTE,
            "planet %zu: its period is fitted. If transits give it, write `period: {fixed: P}` "
            "or `period: {normal: [P, error]}`",
            j + 1);
    }
    if (!(judged->support > detection_margin)) {
        warn_undetected(host, body, j, path.period, judged->support);
        return;
    }
    if (judged->rival.score > -rival_margin) {
        warn_of_rival(host, j, path.period, judged->rival);
    }
    if (rough > 0.0 && distinct(system, rough, path.period) &&
        fabs(path.period / rough - 1.0) > far_from_rough) {
        gamc_log(host, GAMC_LOG_WARNING,
                 "planet %zu fits better at %.7g d than at its rough period of %.7g d. To hold it "
                 "there, give the period a prior, such as {uniform: [%.5g, %.5g]}",
                 j + 1, path.period, rough, 0.98 * rough, 1.02 * rough);
    }
    if (path.period > system->span && system->parameters[planet_at(system, j) + PERIOD].free) {
        gamc_log(host, GAMC_LOG_WARNING,
                 "planet %zu has a period of about %.5g d, longer than the data's %.5g d. They "
                 "cover only part of the orbit, so P, K and e may depend on their priors",
                 j + 1, path.period, system->span);
    }
}
