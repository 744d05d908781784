#include "populations.h"

#include <gamc/ext/coordinates.h>
#include <gamc/ext/derivatives.h>
#include <gamc/ext/prior.h>
#include <gamc/ext/start.h>
#include <gamc/sdk/offer.h>

#include <math.h>

static const gamc_quantity quantities[DIMENSION] = {
    {"theta.1", NULL},  {"theta.2", NULL},  {"theta.3", NULL}, {"theta.4", NULL},
    {"z_init.1", NULL}, {"z_init.2", NULL}, {"sigma.1", NULL}, {"sigma.2", NULL}};

/* As tests/bench/bench_costs.c measures them. The sensitivities are nearly all the work, so the
 * metric costs what the gradient does, whatever the number of counts. */
static gamc_model_costs estimate_costs(const gamc_ode_method *method) {
    const double by_dormand_prince = 2.8;
    const double by_cvodes = 9.5;
    const double cost = method == &gamc_dormand_prince ? by_dormand_prince : by_cvodes;
    return (gamc_model_costs){cost, cost};
}

static gamc_status create(const gamc_host *host, const gamc_value *options, void **instance,
                          gamc_model_shape *shape, gamc_error *error) {
    populations *model = *instance = gamc_new(sizeof *model);
    if (!model) {
        return gamc_out_of_memory(error);
    }
    GAMC_TRY(choose_solver(options, &model->method, &model->ode, error));
    GAMC_TRY(read_counts(model, host, options, error));
    guess_coordinates(model);
    model->costs = estimate_costs(model->method);
    shape->dimension = shape->quantity_count = DIMENSION;
    shape->quantities = quantities;
    return GAMC_OK;
}

static gamc_status create_workspace(const void *instance, void **created, gamc_error *error) {
    const populations *model = instance;
    workspace *work = *created = gamc_new(sizeof *work);
    if (!work) {
        return gamc_out_of_memory(error);
    }
    work->method = model->method;
    work->states = gamc_doubles(&work->arena, model->count * SPECIES);
    work->sensitivities = gamc_doubles(&work->arena, model->count * SPECIES * SOLUTION_INPUTS);
    GAMC_TRY(gamc_arena_check(&work->arena, error));
    return work->method->create(&model->ode, &work->solver, error);
}

static void destroy_workspace(void *created) {
    workspace *work = created;
    if (work->solver) {
        work->method->destroy(work->solver);
    }
    gamc_delete(work);
}

static gamc_status with_metric(const void *model, void *work, const double *x, double *value,
                               double *gradient, double *metric, gamc_error *error) {
    (void)error;
    return log_density_at(model, work, x, value, gradient, metric);
}

static gamc_status with_gradient(const void *model, void *work, const double *x, double *value,
                                 double *gradient, gamc_error *error) {
    return with_metric(model, work, x, value, gradient, NULL, error);
}

static gamc_status log_density(const void *model, void *work, const double *x, double *value,
                               gamc_error *error) {
    return with_metric(model, work, x, value, NULL, NULL, error);
}

static gamc_status report(const void *model, void *work, const double *x, const gamc_random *random,
                          double *values, gamc_error *error) {
    (void)model, (void)work, (void)random, (void)error;
    for (size_t k = 0; k < DIMENSION; k++) {
        values[k] = exp(x[k]);
    }
    return GAMC_OK;
}

static gamc_status find_coordinates(const void *model, void *work, const double *values, double *x,
                                    gamc_error *error) {
    (void)model, (void)work, (void)error;
    for (size_t k = 0; k < DIMENSION; k++) {
        if (values[k] <= 0.0) {
            return GAMC_REJECTED;
        }
        x[k] = isnan(values[k]) ? x[k] : log(values[k]);
    }
    return GAMC_OK;
}

static gamc_status start(const void *instance, void *work, const gamc_random *random, double *x,
                         gamc_error *error) {
    (void)work, (void)error;
    /* Wider than the posterior of two cycles, whose sds reach 0.15. Sigma starts near 1, which
     * flattens the ridges between the modes. */
    static const double spread = 0.2;
    const populations *model = instance;
    for (size_t k = 0; k < DIMENSION; k++) {
        x[k] = (k < SOLUTION_INPUTS ? model->guess[k] : 0.0) + spread * gamc_normal(random);
    }
    /* The period goes as 1 / sqrt(alpha gamma), and the data fix it far better than either. */
    x[2] = model->guess[2] - (x[0] - model->guess[0]) + 0.25 * (x[2] - model->guess[2]);
    return GAMC_OK;
}

static gamc_status log_prior(const void *model, void *work, const double *x, double *value,
                             double *gradient, double *metric, gamc_error *error) {
    (void)model, (void)work, (void)error;
    *value = log_prior_at(x, gradient, metric);
    return isfinite(*value) ? GAMC_OK : GAMC_REJECTED;
}

static gamc_status draw(const void *model, void *work, const gamc_random *random, double *x,
                        gamc_error *error) {
    (void)model, (void)work, (void)error;
    draw_from_prior(random, x);
    return GAMC_OK;
}

static const void *extension(const void *model, const char *name) {
    static const gamc_model_gradient gradient = {with_gradient};
    static const gamc_model_metric metric = {GAMC_METRIC_POSITIVE_DEFINITE, with_metric};
    static const gamc_model_start starts = {start};
    static const gamc_model_prior prior = {GAMC_PRIOR_NORMALISED, log_prior, draw};
    static const gamc_model_coordinates coordinates = {0, find_coordinates};
    static const gamc_offer offers[] = {{GAMC_MODEL_GRADIENT, &gradient},
                                        {GAMC_MODEL_METRIC, &metric},
                                        {GAMC_MODEL_START, &starts},
                                        {GAMC_MODEL_PRIOR, &prior},
                                        {GAMC_MODEL_COORDINATES, &coordinates},
                                        {GAMC_MODEL_SIMULATE, &simulation},
                                        {0}};
    if (model && strcmp(name, GAMC_MODEL_COSTS) == 0) {
        return &((const populations *)model)->costs;
    }
    return gamc_find_offer(offers, name);
}

static const char *const solvers[] = {"rk45", "adams", "bdf", NULL};

static const gamc_option options[] = {
    {"data", GAMC_TYPE_INPUT_PATH, GAMC_OPTION_REQUIRED,
     .help = "a table of counts, or JSON with ts, y_init and y"},
    {"time", GAMC_TYPE_TEXT, 0, "time", .help = "the column of times"},
    {"prey", GAMC_TYPE_TEXT, 0, "prey", .help = "the column that counts the prey"},
    {"predator", GAMC_TYPE_TEXT, 0, "predator", .help = "the column that counts the predators"},
    {"solver", GAMC_TYPE_CHOICE, 0, "rk45", .choices = solvers,
     .help = "the ODE solver: Dormand-Prince, or one of the two methods of SUNDIALS CVODES"},
    {"tolerance", GAMC_TYPE_NUMBER, GAMC_OPTION_AT_LEAST | GAMC_OPTION_AT_MOST, "1e-5", 1e-12, 1e-2,
     .help = "the relative error of a solver's step"},
    {0}};

static const gamc_model_api api = {.create = create,
                                   .destroy = gamc_delete,
                                   .create_workspace = create_workspace,
                                   .destroy_workspace = destroy_workspace,
                                   .log_density = log_density,
                                   .report = report,
                                   .extension = extension};

GAMC_PLUGIN = {.abi_version = GAMC_ABI_VERSION,
               .kind = GAMC_KIND_MODEL,
               .name = "lotka-volterra",
               .summary = "Predators and prey: an ODE fitted to counts of both",
               .options = options,
               .api = &api};
