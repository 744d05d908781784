/* The target is a normal prior times a likelihood with a quartic ridge, so its metric varies. */
#include "programs/validate/trial.h"

#include "host/chain/search.h"

#include <math.h>

enum { N = GAMC_TRIAL_DIMENSION };

static const double across[N] = {1.0, -1.0, 0.0}; /* the ridge */

/* A target with holes has this many stripes in each unit of x[2], and these four are faulty. */
enum { STRIPES = 8, NAN_DENSITY = 2, INFINITE_DENSITY = 4, NAN_GRADIENT = 5, REJECTION = 7 };

static double width_of(const gamc_trial *trial) {
    if (trial->target_kind == GAMC_TRIAL_NARROW) {
        return 1e-8;
    }
    return trial->target_kind == GAMC_TRIAL_WIDE ? 1e8 : 1.0;
}

static gamc_status log_prior(const void *trial, void *workspace, const double *x, double *value,
                             double *gradient, double *metric, gamc_error *error) {
    (void)workspace, (void)error;
    const double precision = pow(width_of(trial), -2.0);
    *value = 0.0;
    for (size_t i = 0; i < N; i++) {
        *value -= 0.5 * precision * x[i] * x[i];
        if (gradient) {
            gradient[i] = -precision * x[i];
        }
        for (size_t j = 0; metric && j < N; j++) {
            metric[i * N + j] = i == j ? precision : 0.0;
        }
    }
    return GAMC_OK;
}

static gamc_status with_gradient(const void *instance, void *workspace, const double *x,
                                 double *value, double *gradient, gamc_error *error) {
    const gamc_trial *trial = instance;
    if (trial->target_kind == GAMC_TRIAL_FAILING) {
        return GAMC_FAIL(error, "the model failed on purpose");
    }
    log_prior(trial, workspace, x, value, gradient, NULL, error);
    const double gap = (x[0] - x[1]) / width_of(trial);
    *value -= gap * gap * (1.0 + 0.1 * gap * gap);
    if (gradient) {
        const double slope = gap * (2.0 + 0.4 * gap * gap) / width_of(trial);
        gradient[0] -= slope;
        gradient[1] += slope;
    }
    const double stripe =
        trial->target_kind == GAMC_TRIAL_HOLES ? floor(fmod(fabs(STRIPES * x[2]), STRIPES)) : 0.0;
    if (stripe == NAN_DENSITY) {
        *value = NAN;
    } else if (stripe == INFINITE_DENSITY) {
        *value = HUGE_VAL;
    } else if (gradient && stripe == NAN_GRADIENT) {
        gradient[0] = NAN;
    }
    return stripe == REJECTION ? GAMC_REJECTED : GAMC_OK;
}

static gamc_status with_metric(const void *trial, void *workspace, const double *x, double *value,
                               double *gradient, double *metric, gamc_error *error) {
    log_prior(trial, workspace, x, value, NULL, metric, error);
    const double width = width_of(trial);
    const double curvature = (2.0 + 1.2 * pow((x[0] - x[1]) / width, 2.0)) / (width * width);
    for (size_t k = 0; k < (size_t)N * N; k++) {
        metric[k] += curvature * across[k / N] * across[k % N];
    }
    return with_gradient(trial, workspace, x, value, gradient, error);
}

static gamc_status metric_derivatives(const void *trial, void *workspace, const double *x,
                                      double *derivatives, gamc_error *error) {
    (void)workspace, (void)error;
    const double change = 2.4 * (x[0] - x[1]) / pow(width_of(trial), 4.0);
    for (size_t k = 0; k < (size_t)N * N * N; k++) {
        derivatives[k] = change * across[k / N / N] * across[k / N % N] * across[k % N];
    }
    return GAMC_OK;
}

static gamc_status log_density(const void *trial, void *workspace, const double *x, double *value,
                               gamc_error *error) {
    return with_gradient(trial, workspace, x, value, NULL, error);
}

double gamc_trial_density(const gamc_trial *trial, const double *x) {
    double value = 0.0;
    gamc_error error;
    return log_density(trial, NULL, x, &value, &error) == GAMC_OK && isfinite(value) ? value
                                                                                     : -HUGE_VAL;
}

static gamc_status draw(const void *trial, void *workspace, const gamc_random *random, double *x,
                        gamc_error *error) {
    (void)workspace, (void)error;
    for (size_t i = 0; i < N; i++) {
        x[i] = width_of(trial) * gamc_normal(random);
    }
    return GAMC_OK;
}

static gamc_model trial_model(gamc_trial *trial) {
    static const gamc_model_api api = {.log_density = log_density};
    static const gamc_plugin plugin = {.kind = GAMC_KIND_MODEL, .name = "trial", .api = &api};
    static const gamc_value options = {.where = "", .text = "trial", .plugin = &plugin};
    static const gamc_quantity quantities[N] = {{"x.1", NULL}, {"x.2", NULL}, {"x.3", NULL}};
    static const gamc_model_gradient gradient = {with_gradient};
    static const gamc_model_metric metric = {GAMC_METRIC_NEGATIVE_HESSIAN, with_metric};
    static const gamc_model_metric_derivatives third = {metric_derivatives};
    static const gamc_model_start start = {draw};
    static const gamc_model_prior prior = {0, log_prior, draw};
    return (gamc_model){.options = &options,
                        .api = &api,
                        .instance = trial,
                        .shape = {.dimension = N, .quantity_count = N, .quantities = quantities},
                        .gradient = &gradient,
                        .metric = &metric,
                        .metric_derivatives = &third,
                        .start = &start,
                        .prior = &prior};
}

gamc_trial *gamc_trial_open(gamc_subject *subject, gamc_trial_target target_kind, uint64_t seed,
                            uint64_t warmup) {
    gamc_trial *trial = gamc_new(sizeof *trial);
    GAMC_EXPECT(trial, "out of memory");
    trial->target_kind = target_kind;
    trial->model = trial_model(trial);
    const gamc_run_settings run = {.seed = seed,
                                   .chains = 1,
                                   .threads = 1,
                                   .thin = 1,
                                   .warmup_given = true,
                                   .warmup = warmup,
                                   .draws = GAMC_TRIAL_STEPS - warmup,
                                   .finite_differences = true};
    gamc_chain *chain = &trial->chain;
    gamc_announce("create", NULL, 0);
    gamc_expect_created(gamc_chain_open(chain, &trial->model, &subject->journal.host,
                                        subject->options, &run, 1, &trial->error),
                        &trial->error);
    GAMC_EXPECT(gamc_evaluations_in(&chain->evaluator.counts) == 0,
                "`create` evaluates the target. That must wait for the first step.");
    GAMC_EXPECT(gamc_stream_tell(&chain->stream) == 0,
                "`create` uses random numbers. That must wait for the first step.");
    chain->state.position = gamc_guarded(&trial->arena, N);
    chain->state.statistics = gamc_guarded(&trial->arena, chain->shape.statistic_count);
    gamc_expect_ok(gamc_chain_start(chain, &trial->error), &trial->error);
    gamc_expect_no_unknown(chain->api->extension, chain->kernel);
    gamc_announce("search", NULL, 0);
    gamc_expect_ok(gamc_search_for_chains(1, chain, &trial->error), &trial->error);
    return trial;
}

void gamc_trial_close(gamc_trial *trial) {
    gamc_announce("destroy", NULL, 0);
    gamc_chain_close(&trial->chain);
    gamc_delete(trial);
}

gamc_status gamc_trial_step(gamc_trial *trial) {
    gamc_chain *chain = &trial->chain;
    if (!chain->sampling && chain->state.iteration == chain->state.warmup) {
        gamc_announce("end_warmup", NULL, 0);
        GAMC_TRY(gamc_chain_warm(chain, &trial->error));
    }
    gamc_mark_unwritten(chain->state.statistics, chain->shape.statistic_count);
    gamc_mark_unwritten(&chain->state.acceptance, 1);
    gamc_announce("step", chain->state.position, N);
    return gamc_chain_step(chain, &trial->error);
}
