/* Targets with known answers, on which a sampler or a verdict can go wrong. N(a, s) has the
 * standard deviation s, and a mixture's components hold for all coordinates at once.
 *
 *     halo         0.9 N(0, 1) + 0.1 N(0, 10), in 10 dimensions
 *     spike        0.5 N(0, 0.05) + 0.5 N(0, 1), in 10
 *     narrow-mode  0.2 N(-3, 0.2) + 0.8 N(3, 1), in 2
 *     far-modes    0.2 N(-5, 1) + 0.8 N(5, 1), in 1
 *     mirrored     0.7 N(1.5, 0.5) + 0.3 N(-4, 0.3), in 8
 *     axis-halo    x.1 ~ 0.9 N(0, 1) + 0.1 N(0, 30), and N(0, 1) in 3 more
 *     ring         a radius of N(5, 0.1), in 2
 *     corner       unit exponentials in 6, with a wall at 0
 *     banana       x.1 ~ N(1, sqrt 10), x.2 ~ N(x.1^2, sqrt 0.1)
 *     cliff        N(0, 1) in 2, but `beyond` where x.1 > `edge`
 *     flat         N(0, 1) in 2, and a third coordinate that nothing constrains
 *     flat-ridge   x.1 + x.2 ~ N(0, 1), and nothing on their difference
 *     skewed       x.1 is the logarithm of a gamma(2) variate, and x.2 ~ N(x.1, 1)
 *
 * Each that is proper integrates to 1, but for what the cliff cuts off. */
#include <gamc/ext/batch.h>
#include <gamc/ext/derivatives.h>
#include <gamc/ext/prior.h>
#include <gamc/model.h>
#include <gamc/sdk/arena.h>

#include <math.h>

enum { HALO, SPIKE, NARROW_MODE, FAR_MODES, MIRRORED, MIXTURE_COUNT };
enum { AXIS_HALO = MIXTURE_COUNT, RING, CORNER, BANANA, CLIFF, FLAT, FLAT_RIDGE, SKEWED };
enum { BEYOND_NAN, BEYOND_INFINITY, BEYOND_WALL, BEYOND_REJECTED, BEYOND_NAN_GRADIENT };
enum { MOST_DIMENSIONS = 64 };

static const double prior_sd = 20.0;

typedef struct normal {
    double weight, mean, sd;
} normal;

static const struct {
    uint32_t dimension;
    normal parts[2];
} shapes[] = {[HALO] = {10, {{0.9, 0.0, 1.0}, {0.1, 0.0, 10.0}}},
              [SPIKE] = {10, {{0.5, 0.0, 0.05}, {0.5, 0.0, 1.0}}},
              [NARROW_MODE] = {2, {{0.2, -3.0, 0.2}, {0.8, 3.0, 1.0}}},
              [FAR_MODES] = {1, {{0.2, -5.0, 1.0}, {0.8, 5.0, 1.0}}},
              [MIRRORED] = {8, {{0.7, 1.5, 0.5}, {0.3, -4.0, 0.3}}},
              [AXIS_HALO] = {4, {{0.9, 0.0, 1.0}, {0.1, 0.0, 30.0}}},
              [RING] = {.dimension = 2},
              [CORNER] = {.dimension = 6},
              [BANANA] = {.dimension = 2},
              [CLIFF] = {.dimension = 2},
              [FLAT] = {.dimension = 3},
              [FLAT_RIDGE] = {.dimension = 2},
              [SKEWED] = {.dimension = 2}};

typedef struct known_target {
    gamc_arena arena;
    uint32_t n;
    int64_t shape, beyond;
    double edge;
    bool has_gradient, has_prior, has_vectors;
} known_target;

static gamc_status create(const gamc_host *host, const gamc_value *options, void **model,
                          gamc_model_shape *shape, gamc_error *error) {
    (void)host;
    known_target *self = *model = gamc_new(sizeof *self);
    if (!self) {
        return gamc_out_of_memory(error);
    }
    self->shape = gamc_integer(options, "shape");
    self->beyond = gamc_integer(options, "beyond");
    self->edge = gamc_number(options, "edge");
    self->has_gradient = gamc_integer(options, "gradient");
    self->has_prior = gamc_integer(options, "prior");
    self->n = shapes[self->shape].dimension;
    if (self->shape < MIXTURE_COUNT && gamc_find(options, "dimension")) {
        self->n = (uint32_t)gamc_integer(options, "dimension");
    }
    self->has_vectors = gamc_integer(options, "vectors");
    shape->flags = self->has_vectors ? GAMC_MODEL_VECTOR_BATCHES : 0;
    shape->dimension = self->n;
    return GAMC_OK;
}

/* It adds `share` of its gradient, unless that is NULL. */
static double log_normal(uint32_t n, const double *x, normal part, double share, double *gradient) {
    double sum = log(part.weight) - n * log(part.sd * sqrt(2.0 * M_PI));
    for (uint32_t i = 0; i < n; i++) {
        const double z = (x[i] - part.mean) / part.sd;
        sum -= 0.5 * z * z;
        if (gradient) {
            gradient[i] -= share * z / part.sd;
        }
    }
    return sum;
}

static double log_mixture(const known_target *self, uint32_t n, const double *x, double *gradient) {
    const normal *parts = shapes[self->shape].parts;
    const double first = log_normal(n, x, parts[0], 0.0, NULL);
    const double second = log_normal(n, x, parts[1], 0.0, NULL);
    const double both = fmax(first, second) + log1p(exp(-fabs(first - second)));
    if (self->has_gradient) {
        log_normal(n, x, parts[0], exp(first - both), gradient);
        log_normal(n, x, parts[1], exp(second - both), gradient);
    }
    return both;
}

static double log_ring(const double *x, double *gradient) {
    const normal profile = {1.0 / (10.0 * M_PI), 5.0, 0.1};
    const double radius = hypot(x[0], x[1]);
    double slope = 0.0;
    const double value = log_normal(1, &radius, profile, 1.0, &slope);
    gradient[0] = slope * x[0] / radius;
    gradient[1] = slope * x[1] / radius;
    return value;
}

static double log_corner(uint32_t n, const double *x, double *gradient) {
    double sum = 0.0;
    for (uint32_t i = 0; i < n; i++) {
        sum -= x[i] < 0.0 ? INFINITY : x[i];
        gradient[i] = -1.0;
    }
    return sum;
}

static gamc_status fall_off(const known_target *self, double *value, double *gradient) {
    static const double values[] = {
        [BEYOND_NAN] = NAN, [BEYOND_INFINITY] = INFINITY, [BEYOND_WALL] = -INFINITY};
    if (self->beyond == BEYOND_REJECTED) {
        return GAMC_REJECTED;
    }
    if (self->beyond == BEYOND_NAN_GRADIENT) {
        gradient[0] = NAN;
    } else {
        *value = values[self->beyond];
    }
    return GAMC_OK;
}

static gamc_status with_gradient(const void *model, void *workspace, const double *x, double *value,
                                 double *gradient, gamc_error *error) {
    (void)workspace, (void)error;
    const known_target *self = model;
    const normal standard = {1.0, 0.0, 1.0};
    memset(gradient, 0, self->n * sizeof *gradient);
    switch (self->shape) {
    case AXIS_HALO:
        *value = log_mixture(self, 1, x, gradient) +
                 log_normal(self->n - 1, x + 1, standard, 1.0, gradient + 1);
        return GAMC_OK;
    case RING:
        *value = log_ring(x, gradient);
        return GAMC_OK;
    case CORNER:
        *value = log_corner(self->n, x, gradient);
        return GAMC_OK;
    case BANANA:
        *value = log_normal(1, x + 1, (normal){1.0, x[0] * x[0], sqrt(0.1)}, 1.0, gradient + 1);
        gradient[0] = -2.0 * x[0] * gradient[1];
        *value += log_normal(1, x, (normal){1.0, 1.0, sqrt(10.0)}, 1.0, gradient);
        return GAMC_OK;
    case CLIFF:
        *value = log_normal(2, x, standard, 1.0, gradient);
        return x[0] > self->edge ? fall_off(self, value, gradient) : GAMC_OK;
    case FLAT:
        *value = log_normal(2, x, standard, 1.0, gradient);
        return GAMC_OK;
    case FLAT_RIDGE:
        *value = log_normal(1, x, (normal){1.0, -x[1], 1.0}, 1.0, gradient);
        gradient[1] = gradient[0];
        return GAMC_OK;
    case SKEWED:
        *value = 2.0 * x[0] - exp(x[0]) +
                 log_normal(1, x + 1, (normal){1.0, x[0], 1.0}, 1.0, gradient + 1);
        gradient[0] = 2.0 - exp(x[0]) - gradient[1];
        return GAMC_OK;
    default:
        *value = log_mixture(self, self->n, x, gradient);
        return GAMC_OK;
    }
}

static gamc_status log_density(const void *model, void *workspace, const double *x, double *value,
                               gamc_error *error) {
    double gradient[MOST_DIMENSIONS];
    return with_gradient(model, workspace, x, value, gradient, error);
}

static gamc_status log_densities(const void *model, void *workspace, uint32_t count,
                                 const double *points, double *values, gamc_error *error) {
    const size_t n = ((const known_target *)model)->n;
    for (size_t k = 0; k < count; k++) {
        if (log_density(model, workspace, points + k * n, &values[k], error) != GAMC_OK) {
            values[k] = -INFINITY;
        }
    }
    return GAMC_OK;
}

/* The likelihood is whatever is left of the density, so the evidence is 1. */
static gamc_status log_prior(const void *model, void *workspace, const double *x, double *value,
                             double *gradient, double *metric, gamc_error *error) {
    (void)workspace, (void)error;
    const known_target *self = model;
    for (uint32_t i = 0; metric && i < self->n * self->n; i++) {
        metric[i] = i % (self->n + 1) == 0 ? 1.0 / (prior_sd * prior_sd) : 0.0;
    }
    if (gradient) {
        memset(gradient, 0, self->n * sizeof *gradient);
    }
    *value = log_normal(self->n, x, (normal){1.0, 0.0, prior_sd}, 1.0, gradient);
    return GAMC_OK;
}

static gamc_status draw(const void *model, void *workspace, const gamc_random *random, double *x,
                        gamc_error *error) {
    (void)workspace, (void)error;
    for (uint32_t i = 0; i < ((const known_target *)model)->n; i++) {
        x[i] = prior_sd * gamc_normal(random);
    }
    return GAMC_OK;
}

static const void *extension(const void *model, const char *name) {
    static const gamc_model_gradient gradient = {with_gradient};
    static const gamc_model_prior prior = {GAMC_PRIOR_NORMALISED, log_prior, draw};
    static const gamc_model_batch batch = {log_densities};
    const known_target *self = model;
    if (self && self->has_vectors && strcmp(name, GAMC_MODEL_BATCH) == 0) {
        return &batch;
    }
    if (self && self->has_prior && strcmp(name, GAMC_MODEL_PRIOR) == 0) {
        return &prior;
    }
    return self && self->has_gradient && strcmp(name, GAMC_MODEL_GRADIENT) == 0 ? &gradient : NULL;
}

static const char *const shape_names[] = {
    "halo",   "spike",  "narrow-mode", "far-modes", "mirrored",   "axis-halo", "ring",
    "corner", "banana", "cliff",       "flat",      "flat-ridge", "skewed",    NULL};
static const char *const beyond_names[] = {"nan",      "infinity",     "wall",
                                           "rejected", "nan-gradient", NULL};

static const gamc_option options[] = {
    {.name = "shape",
     .type = GAMC_TYPE_CHOICE,
     .flags = GAMC_OPTION_REQUIRED,
     .choices = shape_names,
     .help = "the target"},
    {.name = "dimension",
     .type = GAMC_TYPE_INTEGER,
     .flags = GAMC_OPTION_AT_LEAST | GAMC_OPTION_AT_MOST,
     .minimum = 1,
     .maximum = MOST_DIMENSIONS,
     .help = "of a mixture, in place of its usual one"},
    {.name = "gradient", .type = GAMC_TYPE_BOOLEAN, .default_value = "true", .help = "offer it"},
    {.name = "prior", .type = GAMC_TYPE_BOOLEAN, .help = "offer a normalised one"},
    {.name = "vectors", .type = GAMC_TYPE_BOOLEAN, .help = "claim that a batch fills vectors"},
    {.name = "edge", .type = GAMC_TYPE_NUMBER, .default_value = "1", .help = "of the cliff"},
    {.name = "beyond",
     .type = GAMC_TYPE_CHOICE,
     .default_value = "nan",
     .choices = beyond_names,
     .help = "what the model gives past the cliff's edge"},
    {0}};

static const gamc_model_api api = {
    .create = create, .destroy = gamc_delete, .log_density = log_density, .extension = extension};

GAMC_PLUGIN = {.abi_version = GAMC_ABI_VERSION,
               .kind = GAMC_KIND_MODEL,
               .name = "known-target",
               .summary = "hard targets with known answers",
               .options = options,
               .api = &api};
