/* A model with two far-apart modes and a known evidence. The prior is N(0, s^2 I), and the
 * likelihood
 *
 *     w N(x; m, a^2 I) + (1 - w) N(x; -m, (2a)^2 I),    m = (d, ..., d).
 *
 * The modes differ in width, so that heating changes their weights. Only the first is near the
 * start. It reports x.1, and whether the point is in the first mode. */
#include <gamc/ext/derivatives.h>
#include <gamc/ext/prior.h>
#include <gamc/ext/start.h>
#include <gamc/model.h>
#include <gamc/sdk/arena.h>

#include <math.h>

enum { PRIOR_FULL, PRIOR_UNDRAWN, PRIOR_UNNORMALISED, PRIOR_HIDDEN, PRIOR_MISSTATED };

typedef struct two_modes {
    gamc_arena arena;
    uint32_t n;
    double weight, distance, width, prior_sd;
    int64_t prior;
    bool halved;
} two_modes;

static gamc_status create(const gamc_host *host, const gamc_value *options, void **model,
                          gamc_model_shape *shape, gamc_error *error) {
    static const gamc_quantity quantities[] = {{"x.1", NULL}, {"first", NULL}};
    (void)host;
    two_modes *self = *model = gamc_new(sizeof *self);
    if (!self) {
        return gamc_out_of_memory(error);
    }
    *self = (two_modes){.arena = self->arena,
                        .n = (uint32_t)gamc_integer(options, "dimension"),
                        .weight = gamc_number(options, "weight"),
                        .distance = gamc_number(options, "distance"),
                        .width = gamc_number(options, "width"),
                        .prior_sd = gamc_number(options, "prior_sd"),
                        .prior = gamc_integer(options, "prior"),
                        .halved = gamc_integer(options, "halved")};
    *shape =
        (gamc_model_shape){.dimension = self->n, .quantity_count = 2, .quantities = quantities};
    return GAMC_OK;
}

static double log_normal(uint32_t n, const double *x, double mean, double sd) {
    double squares = 0.0;
    for (uint32_t i = 0; i < n; i++) {
        squares += (x[i] - mean) * (x[i] - mean);
    }
    return -0.5 * squares / (sd * sd) - n * log(sd * sqrt(2.0 * M_PI));
}

static gamc_status log_prior(const void *model, void *workspace, const double *x, double *value,
                             double *gradient, double *metric, gamc_error *error) {
    (void)workspace, (void)error;
    const two_modes *self = model;
    *value = log_normal(self->n, x, 0.0, self->prior_sd) + (self->prior == PRIOR_MISSTATED);
    for (uint32_t i = 0; gradient && i < self->n; i++) {
        gradient[i] = -x[i] / (self->prior_sd * self->prior_sd);
    }
    for (uint32_t i = 0; metric && i < self->n * self->n; i++) {
        metric[i] = i % (self->n + 1) == 0 ? 1.0 / (self->prior_sd * self->prior_sd) : 0.0;
    }
    return GAMC_OK;
}

static gamc_status with_gradient(const void *model, void *workspace, const double *x, double *value,
                                 double *gradient, gamc_error *error) {
    const two_modes *self = model;
    if (self->halved && x[1] < x[0]) {
        return GAMC_REJECTED;
    }
    const double a = self->width;
    const double first = log(self->weight) + log_normal(self->n, x, self->distance, a);
    const double second = log1p(-self->weight) + log_normal(self->n, x, -self->distance, 2.0 * a);
    const double both = fmax(first, second) + log1p(exp(-fabs(first - second)));
    log_prior(model, workspace, x, value, gradient, NULL, error);
    *value += both;
    const double share = gradient ? exp(first - both) : 0.0;
    for (uint32_t i = 0; gradient && i < self->n; i++) {
        gradient[i] -= share * (x[i] - self->distance) / (a * a) +
                       (1.0 - share) * (x[i] + self->distance) / (4.0 * a * a);
    }
    return GAMC_OK;
}

static gamc_status log_density(const void *model, void *workspace, const double *x, double *value,
                               gamc_error *error) {
    return with_gradient(model, workspace, x, value, NULL, error);
}

static gamc_status report(const void *model, void *workspace, const double *x,
                          const gamc_random *random, double *values, gamc_error *error) {
    (void)model, (void)workspace, (void)random, (void)error;
    values[0] = x[0];
    values[1] = x[0] > 0.0;
    return GAMC_OK;
}

static gamc_status scatter(uint32_t n, const gamc_random *random, double mean, double sd,
                           double *x) {
    for (uint32_t i = 0; i < n; i++) {
        x[i] = mean + sd * gamc_normal(random);
    }
    return GAMC_OK;
}

static gamc_status draw(const void *model, void *workspace, const gamc_random *random, double *x,
                        gamc_error *error) {
    (void)workspace, (void)error;
    const two_modes *self = model;
    return scatter(self->n, random, 0.0, self->prior_sd, x);
}

static gamc_status start(const void *model, void *workspace, const gamc_random *random, double *x,
                         gamc_error *error) {
    (void)workspace, (void)error;
    const two_modes *self = model;
    return scatter(self->n, random, self->distance, 2.0 * self->width, x);
}

static const void *extension(const void *model, const char *name) {
    static const gamc_model_prior priors[] = {
        [PRIOR_FULL] = {GAMC_PRIOR_NORMALISED, log_prior, draw},
        [PRIOR_UNDRAWN] = {GAMC_PRIOR_NORMALISED, log_prior, NULL},
        [PRIOR_UNNORMALISED] = {0, log_prior, NULL},
        [PRIOR_MISSTATED] = {GAMC_PRIOR_NORMALISED, log_prior, draw}};
    static const gamc_model_gradient gradient = {with_gradient};
    static const gamc_model_start starts = {start};
    const two_modes *self = model;
    if (strcmp(name, GAMC_MODEL_PRIOR) == 0) {
        return self && self->prior != PRIOR_HIDDEN ? &priors[self->prior] : NULL;
    }
    if (strcmp(name, GAMC_MODEL_START) == 0) {
        return &starts;
    }
    return strcmp(name, GAMC_MODEL_GRADIENT) == 0 ? &gradient : NULL;
}

static const char *const prior_forms[] = {"full",   "undrawn",   "unnormalised",
                                          "hidden", "misstated", NULL};

static const gamc_option options[] = {
    {.name = "dimension", .type = GAMC_TYPE_INTEGER, .default_value = "2", .help = "n"},
    {.name = "weight", .type = GAMC_TYPE_NUMBER, .default_value = "0.3", .help = "w"},
    {.name = "distance", .type = GAMC_TYPE_NUMBER, .default_value = "5", .help = "d"},
    {.name = "width", .type = GAMC_TYPE_NUMBER, .default_value = "0.2", .help = "a"},
    {.name = "prior_sd", .type = GAMC_TYPE_NUMBER, .default_value = "10", .help = "s"},
    {.name = "prior",
     .type = GAMC_TYPE_CHOICE,
     .default_value = "full",
     .choices = prior_forms,
     .help = "What the model tells of its prior; a misstated one integrates to e"},
    {.name = "halved",
     .type = GAMC_TYPE_BOOLEAN,
     .help = "Rule out x.2 < x.1, which halves each mode and the evidence"},
    {0}};

static const gamc_model_api api = {.create = create,
                                   .destroy = gamc_delete,
                                   .log_density = log_density,
                                   .report = report,
                                   .extension = extension};

GAMC_PLUGIN = {.abi_version = GAMC_ABI_VERSION,
               .kind = GAMC_KIND_MODEL,
               .name = "two-modes",
               .summary = "two normal modes under a normal prior",
               .options = options,
               .api = &api};
