#include "support/two_modes.h"

#include <math.h>

const char *two_modes_pipeline(const char *model, const char *sampler, const char *run) {
    return TEXT("model: {use: '%s/tests/plugins/two-modes.so', %s}\n"
                "sampler: {use: tempering, %s}\nrun: {%s}\n",
                BUILD_DIR, model, sampler, run);
}

static gamc_fact find_fact(const gamc_chain_result *result, const char *name) {
    for (uint32_t i = 0; i < result->fact_count; i++) {
        if (strcmp(result->facts[i].name, name) == 0) {
            return result->facts[i];
        }
    }
    return (gamc_fact){.value = NAN, .error = NAN};
}

tempered_run run_tempered(const char *pipeline) {
    fixture *f = open_fixture(pipeline);
    const uint64_t draws = f->chain.run.draws;
    double first = 0.0;
    sample_positions(f, 0);
    for (uint64_t i = 0; i < draws; i++) {
        REQUIRE_OK(gamc_chain_step(&f->chain, &f->error), &f->error);
        first += f->chain.state.position[0] > 0.0;
    }
    gamc_chain_result result = {0};
    REQUIRE_OK(gamc_chain_result_of(&f->chain, &result, &f->error), &f->error);
    const tempered_run run = {
        .log_evidence = find_fact(&result, "log_evidence").value,
        .error = find_fact(&result, "log_evidence").error,
        .ladder = find_fact(&result, "ladder_log_evidence").value,
        .ladder_error = find_fact(&result, "ladder_log_evidence_error").value,
        .temperatures = find_fact(&result, "temperatures").value,
        .round_trips = find_fact(&result, "round_trips").value,
        .first_share = first / (double)draws,
        .evaluations = (double)(result.density_evaluations + result.gradient_evaluations),
        .said = journal_text(&f->journal)};
    close_fixture(f);
    return run;
}

/* A mode of this width and weight, integrated over the prior. */
static double mass(int n, double width, double weight) {
    const double distance = 5.0;
    const double variance = 10.0 * 10.0 + width * width;
    return weight *
           pow(exp(-0.5 * distance * distance / variance) / sqrt(2.0 * M_PI * variance), n);
}

double two_modes_log_evidence(int n) {
    return log(mass(n, 0.2, 0.3) + mass(n, 0.4, 0.7));
}

double two_modes_first_share(int n) {
    return mass(n, 0.2, 0.3) / exp(two_modes_log_evidence(n));
}
