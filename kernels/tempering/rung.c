#include "rung.h"

#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>

static double temper(double beta, double log_density, double log_reference) {
    /* The other term may be infinite, and 0 times that is NaN. */
    if (beta == 0.0) {
        return log_reference;
    }
    if (beta == 1.0) {
        return log_density;
    }
    return beta * log_density + (1.0 - beta) * log_reference;
}

static void blend(size_t count, double beta, const double *of_reference, double *values) {
    for (size_t i = 0; i < count; i++) {
        values[i] = temper(beta, values[i], of_reference[i]);
    }
}

static gamc_status evaluate_model(const gamc_target *model, const double *x, double *log_density,
                                  double *gradient, double *metric, gamc_error *error) {
    if (metric) {
        return model->metric(model->context, x, log_density, gradient, metric, error);
    }
    return gradient ? model->gradient(model->context, x, log_density, gradient, error)
                    : model->log_density(model->context, x, log_density, error);
}

/* `gradient` and `metric` may be NULL. */
static gamc_status get_metric(void *context, const double *x, double *value, double *gradient,
                              double *metric, gamc_error *error) {
    rung *self = context;
    reference *hot_end = self->reference;
    const size_t n = hot_end->n;
    double log_reference = 0.0;
    double log_density = 0.0;
    GAMC_TRY(reference_evaluate(hot_end, x, (gradient != NULL) + (metric != NULL), &log_reference,
                                error));
    if (self->beta > 0.0) {
        GAMC_TRY(evaluate_model(hot_end->target, x, &log_density, gradient, metric, error));
        replica_copy(n, &(const replica){(double *)x, log_density, log_reference, 0}, &self->last);
        self->has_last = true;
    }
    *value = temper(self->beta, log_density, log_reference);
    blend(gradient ? n : 0, self->beta, hot_end->gradient, gradient);
    blend(metric ? n * n : 0, self->beta, hot_end->metric, metric);
    return GAMC_OK;
}

static gamc_status get_gradient(void *context, const double *x, double *value, double *gradient,
                                gamc_error *error) {
    return get_metric(context, x, value, gradient, NULL, error);
}

static gamc_status get_density(void *context, const double *x, double *value, gamc_error *error) {
    return get_metric(context, x, value, NULL, NULL, error);
}

static gamc_status reference_or_nothing(reference *hot_end, const double *x, double *log_reference,
                                        gamc_error *error) {
    const gamc_status status = reference_evaluate(hot_end, x, 0, log_reference, error);
    if (status == GAMC_REJECTED) {
        *log_reference = -INFINITY;
        return GAMC_OK;
    }
    return status;
}

static gamc_status get_densities(void *context, uint32_t count, const double *points,
                                 double *values, gamc_error *error) {
    rung *self = context;
    const gamc_target *model = self->reference->target;
    GAMC_TRY(model->log_densities(model->context, count, points, values, error));
    for (size_t k = 0; k < count; k++) {
        double log_reference = 0.0;
        GAMC_TRY(reference_or_nothing(self->reference, points + k * model->dimension,
                                      &log_reference, error));
        values[k] = temper(self->beta, values[k], log_reference);
    }
    return GAMC_OK;
}

static gamc_status get_metric_derivatives(void *context, const double *x, double *derivatives,
                                          gamc_error *error) {
    rung *self = context;
    const gamc_target *model = self->reference->target;
    const size_t n = model->dimension;
    if (self->beta > 0.0) {
        GAMC_TRY(model->metric_derivatives(model->context, x, derivatives, error));
        gamc_scale(n * n * n, self->beta, derivatives);
    } else {
        memset(derivatives, 0, n * n * n * sizeof *derivatives);
    }
    return reference_add_metric_derivatives(self->reference, x, 1.0 - self->beta, derivatives,
                                            error);
}

static gamc_status require(void *context, uint32_t derivatives, const char *kernel_name,
                           gamc_error *error) {
    const gamc_target *model = ((const rung *)context)->reference->target;
    return model->require(model->context, derivatives, kernel_name, error);
}

static const void *get_extension(void *context, const char *name) {
    (void)context, (void)name;
    return NULL;
}

gamc_status rung_create(rung *self, bool cold, reference *hot_end, gamc_arena *arena,
                        const gamc_host *host, const gamc_value *child,
                        const gamc_kernel_setup *setup, gamc_error *error) {
    const size_t n = hot_end->n;
    /* A prior's metric need not be definite, and the prior is evaluated one point at a time. */
    const uint32_t lost = hot_end->prior ? GAMC_NATIVE_DEFINITE | GAMC_NATIVE_VECTOR_BATCHES : 0;
    *self = (rung){.beta = 1.0,
                   .reference = hot_end,
                   .tempered = {.context = self,
                                .dimension = setup->target->dimension,
                                .native = setup->target->native & ~lost,
                                .require = require,
                                .log_density = get_density,
                                .log_densities = get_densities,
                                .gradient = get_gradient,
                                .metric = get_metric,
                                .metric_derivatives = get_metric_derivatives,
                                .extension = get_extension},
                   .replica.position = gamc_doubles(arena, n),
                   .last.position = gamc_doubles(arena, n),
                   .before = gamc_doubles(arena, n)};
    const gamc_kernel_setup own = {cold ? setup->target : &self->tempered, setup->random};
    return gamc_child_create(&self->child, arena, host, child, &own, error);
}

void rung_drop_child(rung *self) {
    gamc_child_destroy(&self->child);
    self->child = (gamc_child){0};
}

gamc_status rung_evaluate(rung *self, gamc_error *error) {
    replica *point = &self->replica;
    GAMC_TRY(gamc_proposal_density(self->reference->target, point->position, &point->log_density,
                                   error));
    return reference_or_nothing(self->reference, point->position, &point->log_reference, error);
}

gamc_status rung_place(rung *self, const double *x, double log_density, gamc_error *error) {
    replica *point = &self->replica;
    gamc_copy(self->reference->n, x, point->position);
    point->log_density = log_density;
    return reference_or_nothing(self->reference, x, &point->log_reference, error);
}

gamc_status rung_step(rung *self, gamc_state *state, gamc_error *error) {
    const size_t n = self->reference->n;
    replica *point = &self->replica;
    gamc_copy(n, point->position, self->before);
    self->has_last = false;
    state->position = point->position;
    state->log_density = temper(self->beta, point->log_density, point->log_reference);
    GAMC_TRY(gamc_child_step(&self->child, state, error));
    if (gamc_equal(n, point->position, self->before)) {
        return GAMC_OK;
    }
    if (self->beta == 1.0) {
        point->log_density = state->log_density;
        return reference_or_nothing(self->reference, point->position, &point->log_reference, error);
    }
    /* Solving the tempered density for log p would lose most digits at a small beta. */
    if (self->has_last && gamc_equal(n, point->position, self->last.position)) {
        point->log_density = self->last.log_density;
        point->log_reference = self->last.log_reference;
        return GAMC_OK;
    }
    return rung_evaluate(self, error);
}

gamc_status rung_propose(rung *self, const double *y, double log_correction,
                         const gamc_random *random, double *acceptance, gamc_error *error) {
    replica *point = &self->replica;
    replica next = {.position = (double *)y};
    GAMC_TRY(gamc_proposal_density(self->reference->target, y, &next.log_density, error));
    GAMC_TRY(reference_or_nothing(self->reference, y, &next.log_reference, error));
    const double gain = temper(self->beta, next.log_density, next.log_reference) -
                        temper(self->beta, point->log_density, point->log_reference);
    *acceptance = gamc_acceptance(gain + log_correction);
    if (gamc_uniform(random) < *acceptance) {
        replica_copy(self->reference->n, &next, point);
    }
    return GAMC_OK;
}

gamc_status rung_draw(rung *self, const gamc_random *random, gamc_error *error) {
    const gamc_status status = reference_draw(self->reference, random, self->before, error);
    if (status != GAMC_OK) {
        return status == GAMC_REJECTED ? GAMC_OK : status;
    }
    gamc_copy(self->reference->n, self->before, self->replica.position);
    return rung_evaluate(self, error);
}

void replica_copy(size_t n, const replica *from, replica *to) {
    gamc_copy(n, from->position, to->position);
    to->log_density = from->log_density;
    to->log_reference = from->log_reference;
}

gamc_status rung_archive(rung *self, const gamc_archive *archive, gamc_error *error) {
    gamc_archive_numbers(archive, "beta", 1, &self->beta);
    gamc_archive_numbers(archive, "position", self->reference->n, self->replica.position);
    gamc_archive_numbers(archive, "log_density", 1, &self->replica.log_density);
    gamc_archive_numbers(archive, "log_reference", 1, &self->replica.log_reference);
    gamc_archive_count(archive, "heading", &self->replica.heading);
    return self->child.api ? gamc_child_archive(&self->child, archive, error) : GAMC_OK;
}
