/* A trial warms its chains up for as long as the kernel suggests, then doubles their length until
 * every moment has enough effective draws. A moment that lies far from the truth is only a
 * suspect, since a battery holds over a hundred: it fails if new chains put it on the same side
 * again. With normal errors, a right kernel fails a battery about once in 10^6. */
#include "programs/validate/battery/moments.h"

#include "host/chain/search.h"
#include "host/system/journal.h"

#include <math.h>

static const double SUSPECT_ERRORS = 4.5;
static const double CONFIRMING_ERRORS = 3.0;

/* Ten a batch, below which batch means understate the error. */
static const double ENOUGH_ESS = 10.0 * GAMC_BATTERY_CHAINS * GAMC_BATTERY_BATCHES;
/* Batch means give about one a batch for a chain that does not mix at all. */
static const double HOPELESS_ESS = 1.3 * GAMC_BATTERY_CHAINS * GAMC_BATTERY_BATCHES;

/* Work is counted in densities. A cheap kernel goes on past ENOUGH_ESS, which sharpens the test. */
static const double GRADIENT_WORK = 2.0;
static const double METRIC_WORK = 30.0;
static const double LEAST_WORK = 3e5;
static const double MOST_WORK = 2e8;
static const double MOST_DRAWS = 2e7;
static const double HOPELESS_WORK = 2e6;
static const double HOPELESS_DRAWS = 2e4;

enum { FIRST_BATCH_LENGTH = 8, PLANNED_DRAWS = 100000000 };

typedef struct trial {
    gamc_arena arena;
    gamc_journal journal;
    gamc_value model_options;
    gamc_model model;
    gamc_chain chains[GAMC_BATTERY_CHAINS];
    gamc_moments moments;
    double *draw;
    double least_ess;
} trial;

const char *gamc_battery_name(gamc_battery_target target) {
    return gamc_battery_model(target)->name;
}

static void close_trial(trial *run) {
    if (!run) {
        return;
    }
    for (size_t i = 0; i < GAMC_BATTERY_CHAINS; i++) {
        gamc_chain_close(&run->chains[i]);
    }
    gamc_model_close(&run->model);
    gamc_journal_close(&run->journal);
    gamc_delete(run);
}

static gamc_status warm_up(trial *run, const gamc_value *kernel, uint64_t seed,
                           uint32_t first_chain, gamc_error *error) {
    const gamc_run_settings settings = {.seed = seed,
                                        .chains = GAMC_BATTERY_CHAINS,
                                        .threads = 1,
                                        .thin = 1,
                                        .draws = PLANNED_DRAWS,
                                        .finite_differences = true};
    for (uint32_t i = 0; i < GAMC_BATTERY_CHAINS; i++) {
        gamc_chain *chain = &run->chains[i];
        GAMC_TRY(gamc_chain_open(chain, &run->model, &run->journal.host, kernel, &settings,
                                 first_chain + i, error));
        GAMC_TRY(gamc_chain_start(chain, error));
    }
    GAMC_TRY(gamc_search_for_chains(GAMC_BATTERY_CHAINS, run->chains, error));
    for (gamc_chain *chain = run->chains; chain < run->chains + GAMC_BATTERY_CHAINS; chain++) {
        while (!chain->sampling) {
            GAMC_TRY(gamc_chain_warm(chain, error));
        }
        chain->evaluator.counts = (gamc_counts){0};
    }
    run->draw = gamc_doubles(
        &run->arena, GAMC_HOST_STATISTICS + run->chains[0].shape.statistic_count + run->moments.n);
    return gamc_arena_check(&run->arena, error);
}

static gamc_status fill_batches(trial *run, size_t first, gamc_error *error) {
    for (size_t i = 0; i < GAMC_BATTERY_CHAINS; i++) {
        gamc_chain *chain = &run->chains[i];
        const double *values = run->draw + GAMC_HOST_STATISTICS + chain->shape.statistic_count;
        for (size_t batch = first; batch < GAMC_BATTERY_BATCHES; batch++) {
            for (uint64_t step = 0; step < run->moments.batch_length; step++) {
                GAMC_TRY(gamc_chain_step(chain, error));
                GAMC_TRY(gamc_chain_draw(chain, run->draw, error));
                GAMC_TRY(gamc_reporter_flush(&chain->reporter, error));
                gamc_moments_add(&run->moments, i, batch, values);
            }
        }
    }
    run->least_ess = INFINITY;
    for (size_t i = 0; i < gamc_moment_count(&run->moments); i++) {
        run->least_ess = fmin(run->least_ess, gamc_moment_at(&run->moments, i).ess);
    }
    return GAMC_OK;
}

static double draws_of(const trial *run) {
    return (double)(run->moments.batch_length * GAMC_BATTERY_BATCHES * GAMC_BATTERY_CHAINS);
}

static bool goes_on(const trial *run) {
    double work = 0.0;
    for (size_t i = 0; i < GAMC_BATTERY_CHAINS; i++) {
        const gamc_counts *counts = &run->chains[i].evaluator.counts;
        work += (double)counts->density + GRADIENT_WORK * (double)counts->gradient +
                METRIC_WORK * (double)(counts->metric + counts->metric_derivatives);
    }
    work = fmax(work, draws_of(run));
    if (run->least_ess >= ENOUGH_ESS) {
        return work < LEAST_WORK;
    }
    const bool hopeless =
        run->least_ess < HOPELESS_ESS && work > HOPELESS_WORK && draws_of(run) > HOPELESS_DRAWS;
    return !hopeless && work < MOST_WORK && draws_of(run) < MOST_DRAWS;
}

/* Stores the trial at once, for the caller to close. */
static gamc_status run_trial(trial **result, const gamc_value *kernel, gamc_battery_target target,
                             uint64_t seed, uint32_t first_chain, gamc_error *error) {
    trial *run = *result = gamc_new(sizeof *run);
    if (!run) {
        return gamc_out_of_memory(error);
    }
    gamc_journal_open(&run->journal);
    const gamc_plugin *plugin = gamc_battery_model(target);
    run->model_options =
        (gamc_value){.where = "", .type = GAMC_TYPE_MODEL, .text = plugin->name, .plugin = plugin};
    GAMC_TRY(gamc_model_open(&run->model, &run->journal.host, &run->model_options, error));
    run->moments.n = run->model.shape.dimension;
    run->moments.batch_length = FIRST_BATCH_LENGTH;
    GAMC_TRY(warm_up(run, kernel, seed, first_chain, error));
    GAMC_TRY(fill_batches(run, 0, error));
    while (goes_on(run)) {
        gamc_moments_double_batches(&run->moments);
        GAMC_TRY(fill_batches(run, GAMC_BATTERY_BATCHES / 2, error));
    }
    return GAMC_OK;
}

/* In standard errors, with its sign. */
static double miss(const trial *run, size_t index) {
    const gamc_moment moment = gamc_moment_at(&run->moments, index);
    return (moment.estimate - moment.expected) / moment.error;
}

static size_t worst_moment(const trial *run) {
    size_t worst = 0;
    for (size_t i = 1; i < gamc_moment_count(&run->moments); i++) {
        worst = fabs(miss(run, i)) > fabs(miss(run, worst)) ? i : worst;
    }
    return worst;
}

static void describe_moment(const trial *run, size_t index, gamc_battery_result *result) {
    const gamc_moment moment = gamc_moment_at(&run->moments, index);
    snprintf(
        result->reason, sizeof result->reason,
        "on %s, standardised as z, %s is %.4f and should be %.0f: %.1f standard errors of %.4f "
        "away, in %.0f draws with a least ESS of %.0f",
        run->model_options.plugin->summary, moment.name, moment.estimate, moment.expected,
        fabs(miss(run, index)), moment.error, draws_of(run), run->least_ess);
}

static gamc_status judge(trial **trials, const gamc_value *kernel, gamc_battery_target target,
                         uint64_t seed, gamc_battery_result *result, gamc_error *error) {
    GAMC_TRY(run_trial(&trials[0], kernel, target, seed, 1, error));
    const trial *first = trials[0];
    if (first->least_ess < ENOUGH_ESS) {
        result->verdict =
            target == GAMC_BATTERY_GAUSSIAN ? GAMC_BATTERY_FAILED : GAMC_BATTERY_SKIPPED;
        snprintf(result->reason, sizeof result->reason,
                 "on %s, the kernel mixes too slowly to be judged: %.0f draws gave an ESS of at "
                 "most %.0f, and %.0f is needed",
                 first->model_options.plugin->summary, draws_of(first), first->least_ess,
                 ENOUGH_ESS);
        return GAMC_OK;
    }
    const size_t worst = worst_moment(first);
    describe_moment(first, worst, result);
    if (fabs(miss(first, worst)) < SUSPECT_ERRORS) {
        return GAMC_OK;
    }
    GAMC_TRY(run_trial(&trials[1], kernel, target, seed, 1 + GAMC_BATTERY_CHAINS, error));
    const double again = copysign(1.0, miss(first, worst)) * miss(trials[1], worst);
    if (again < CONFIRMING_ERRORS && trials[1]->least_ess >= ENOUGH_ESS) {
        describe_moment(trials[1], worst, result);
    } else {
        result->verdict = GAMC_BATTERY_FAILED;
    }
    return GAMC_OK;
}

gamc_status gamc_battery_run(const gamc_value *kernel, gamc_battery_target target, uint64_t seed,
                             gamc_battery_result *result, gamc_error *error) {
    *result = (gamc_battery_result){.verdict = GAMC_BATTERY_PASSED};
    trial *trials[2] = {0};
    const gamc_status status = judge(trials, kernel, target, seed, result, error);
    close_trial(trials[0]);
    close_trial(trials[1]);
    if (status != GAMC_BAD_INPUT) {
        return status;
    }
    result->verdict = GAMC_BATTERY_SKIPPED;
    snprintf(result->reason, sizeof result->reason, "%s", error->message);
    return GAMC_OK;
}
