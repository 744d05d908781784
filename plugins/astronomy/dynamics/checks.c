/* The checks that docs/reference/transit-times.md lists. */
#include "model.h"

#include <gamc/sdk/check.h>
#include <gamc/sdk/format.h>

static void check_starts(const gamc_host *host, const found_peaks *peaks) {
    const size_t arrivals = peaks->items[0].arrivals;
    if (arrivals < 2) {
        gamc_report_check(
            host, "start_search", GAMC_CHECK_WARNING,
            "only 1 of %zu starts reached the best fit, so a better one may have been "
            "missed. Give `nbody_starts: %zu`, or priors on the masses and eccentricities",
            peaks->starts, 4 * peaks->starts);
        return;
    }
    gamc_report_check(host, "start_search", GAMC_CHECK_PASSED,
                      "%zu of %zu starts reached the best fit; peaks that may matter: %zu",
                      arrivals, peaks->starts, peaks->count);
}

static void check_scatter(const gamc_host *host, const dynamical_system *system,
                          const descent *fit) {
    const double too_many_sigmas = 3.5;
    const double too_large_scale = 3.0;
    const size_t count = system->transits.count;
    double squares = 0.0;
    for (size_t i = 0; i < count; i++) {
        squares += pow(fit->residuals[i] / system->transits.sigma[i], 2.0);
    }
    const double scale = fit->values[system->error_scale];
    const size_t fitted = PER_PLANET * system->planet_count;
    const double freedom = count > fitted ? (double)(count - fitted) : 1.0;
    /* Wilson and Hilferty's normal deviate. */
    const double spread = 2.0 / (9.0 * freedom);
    const double sigmas = (cbrt(squares / (scale * scale * freedom)) - 1.0 + spread) / sqrt(spread);
    const bool is_stated =
        !is_fitted(system, system->error_scale) && system->noise.family == &normal_noise;
    const bool fails = is_stated
                           ? sigmas > too_many_sigmas
                           : is_fitted(system, system->error_scale) && scale > too_large_scale;
    const char *advice =
        is_stated ? ", so the errors of the results are too small. Give `likelihood: "
                    "student-t`, or add a planet with `transits: false`"
                  : ", far more than the uncertainties allow. Check their unit, or add a "
                    "planet with `transits: false`";
    gamc_report_check(host, "timing_scatter", fails ? GAMC_CHECK_WARNING : GAMC_CHECK_PASSED,
                      "the best fit has a chi-squared of %s for %zu transits%s",
                      gamc_fixed(squares, 1).text, count, fails ? advice : "");
}

static void check_variations(const gamc_host *host, const dynamical_system *system,
                             const descent *fit) {
    if (shows_variations(system, fit->values, fit->residuals)) {
        gamc_report_check(host, "timing_variations", GAMC_CHECK_PASSED,
                          "the transits plainly leave their linear ephemerides");
        return;
    }
    bool has_default = false;
    for (size_t j = 0; j < system->planet_count; j++) {
        has_default |= !system->parameters.items[system->planets[j].at.e].given;
    }
    gamc_report_check(
        host, "timing_variations", has_default ? GAMC_CHECK_WARNING : GAMC_CHECK_PASSED,
        "the transits hardly leave their linear ephemerides, so they give only upper limits on the "
        "masses%s",
        has_default
            ? ". With e free up to 1, those limits hang on the prior, and the run is slow and may "
              "not converge. Give a prior such as `each_planet: {e: {rayleigh: 0.03}}`"
            : "");
}

gamc_status check_dynamical_fit(const gamc_host *host, const dynamical_model *model,
                                const descent *fit, gamc_error *error) {
    const dynamical_system *system = &model->system;
    check_starts(host, &model->peaks);
    if (system->transits.count > 0) {
        check_scatter(host, system, fit);
        check_variations(host, system, fit);
    }
    step_errors errors;
    GAMC_TRY(measure_step(system, 1, fit->values, &errors, error));
    gamc_log(host, GAMC_LOG_NOTE, "at the fit, halving the step changes the log likelihood by %s",
             gamc_significant(errors.log_likelihood, 2).text);
    return GAMC_OK;
}

/* Draws spread over the chains. */
static gamc_status read_draw(const dynamical_model *model, const gamc_results *results, size_t k,
                             size_t count, double *reported, gamc_error *error) {
    const uint32_t chain = (uint32_t)(k % results->run->chain_count);
    const uint64_t draw = results->chains[chain].draws * k / count;
    for (uint32_t i = 0; i < model->results.count; i++) {
        GAMC_TRY(results->read_column(results->context, chain, results->run->statistic_count + i,
                                      draw, 1, &reported[i], error));
    }
    return GAMC_OK;
}

/* The draws may have far more eccentric orbits than the fit that chose the step. */
static gamc_status check_step(gamc_arena *arena, const dynamical_model *model,
                              const gamc_results *results, const gamc_check_sink *sink,
                              gamc_error *error) {
    enum { VECTORS = 8, DRAWS = VECTORS * GAMC_MAX_LANES };
    /* Of the mean change, where each counts for 1 at most: the posterior's mass that is misplaced.
     */
    const double tolerance = 0.15;
    const dynamical_system *system = &model->system;
    const size_t size = system->parameters.count;
    double *reported = gamc_doubles(arena, model->results.count);
    double *values = gamc_doubles(arena, GAMC_MAX_LANES * size);
    GAMC_TRY(gamc_arena_check(arena, error));
    double mean = 0.0;
    for (size_t first = 0; first < DRAWS; first += GAMC_MAX_LANES) {
        for (size_t k = 0; k < GAMC_MAX_LANES; k++) {
            GAMC_TRY(read_draw(model, results, first + k, DRAWS, reported, error));
            values_from_results(system, &model->results, reported, values + k * size);
        }
        step_errors errors[GAMC_MAX_LANES];
        GAMC_TRY(measure_step(system, GAMC_MAX_LANES, values, errors, error));
        for (size_t k = 0; k < GAMC_MAX_LANES; k++) {
            mean += fmin(fabs(errors[k].log_likelihood), 1.0) / DRAWS;
        }
    }
    const bool fails = mean > tolerance;
    const char *advice = gamc_print_text(
        arena, ", so the integrator's error shapes the posterior. Give `nbody_step: %s`",
        gamc_significant(0.5 * system->plan.step, 2).text);
    const gamc_check check = {
        "integration_step",
        gamc_print_text(arena,
                        "halving the step changes a draw's log likelihood by %s on average%s",
                        gamc_significant(mean, 2).text, fails ? advice : ""),
        fails ? GAMC_CHECK_NOT_CONVERGED : GAMC_CHECK_PASSED};
    sink->add(sink->context, &check);
    return gamc_arena_check(arena, error);
}

static gamc_status check(const void *model, const gamc_results *results,
                         const gamc_check_sink *sink, gamc_error *error) {
    bool has_draws = results->run->chain_count > 0;
    for (uint32_t chain = 0; chain < results->run->chain_count; chain++) {
        has_draws = has_draws && results->chains[chain].draws > 0;
    }
    if (!has_draws) {
        return GAMC_OK;
    }
    gamc_arena arena = {0};
    const gamc_status status = check_step(&arena, model, results, sink, error);
    gamc_arena_free(&arena);
    return status;
}

const gamc_model_checks dynamical_checks = {check};
