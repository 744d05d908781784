#include "walkers.h"

#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>

#include <math.h>

walker_group *walkers_create(const mixture *q, const gamc_task_tools *tools) {
    walker_group *self = gamc_new(sizeof *self);
    if (!self) {
        return NULL;
    }
    const size_t n = q->n;
    self->q = q;
    self->tools = tools;
    for (size_t k = 0; k < WALKERS_A_TASK; k++) {
        self->walkers[k].x = gamc_doubles(&self->arena, n);
    }
    self->proposals = gamc_doubles(&self->arena, WALKERS_A_TASK * n);
    self->scratch = gamc_doubles(&self->arena, SCRATCH_A_DIMENSION * n);
    self->set = point_set_create(&self->arena, n, q->count + 1, WALKERS_A_TASK);
    if (self->arena.failed) {
        gamc_delete(self);
        return NULL;
    }
    return self;
}

static double log_bias_at(const walker_group *self, double log_density, double log_q,
                          const double *shares, size_t stride) {
    if (!self->log_bias) {
        return 0.0;
    }
    return self->log_bias(self->bias_context, log_density, log_q, shares, stride);
}

void walkers_place(walker_group *self, size_t k, const double *x, double log_density) {
    walker *one = &self->walkers[k];
    gamc_copy(self->q->n, x, one->x);
    one->log_density = log_density;
    one->log_q = mixture_log_density(self->q, x, self->scratch, one->distances, one->shares);
    one->log_bias = log_bias_at(self, log_density, one->log_q, one->shares, 1);
}

/* Accepts or rejects each proposal. Their distances, shares and log q are in the set. */
static gamc_status decide(walker_group *self, gamc_error *error) {
    const gamc_target *target = self->tools->target;
    const point_set *set = &self->set;
    const size_t n = self->q->n;
    double log_densities[WALKERS_A_TASK];
    GAMC_TRY(target->log_densities(target->context, WALKERS_A_TASK, self->proposals, log_densities,
                                   error));
    for (size_t k = 0; k < WALKERS_A_TASK; k++) {
        walker *one = &self->walkers[k];
        const double log_bias =
            log_bias_at(self, log_densities[k], set->log_q[k], set->shares + k, set->stride);
        const double gain = log_densities[k] + log_bias - set->log_q[k] -
                            (one->log_density + one->log_bias - one->log_q);
        if (gamc_uniform(self->tools->random) < gamc_acceptance(gain)) {
            one->log_bias = log_bias;
            gamc_copy(n, self->proposals + k * n, one->x);
            one->log_density = log_densities[k];
            one->log_q = set->log_q[k];
            for (size_t i = 0; i <= self->q->count; i++) {
                one->distances[i] = set->distances[i * set->stride + k];
                one->shares[i] = set->shares[i * set->stride + k];
            }
        }
    }
    return GAMC_OK;
}

gamc_status walkers_step_locally(walker_group *self, double least_rho, double most_rho,
                                 gamc_error *error) {
    const mixture *q = self->q;
    const gamc_random *random = self->tools->random;
    point_set *set = &self->set;
    for (size_t k = 0; k < WALKERS_A_TASK; k++) {
        const walker *one = &self->walkers[k];
        const double rho = most_rho * pow(least_rho / most_rho, gamc_uniform(random));
        double *y = self->proposals + k * q->n;
        mixture_step_locally(q, random, rho, one->x, one->distances, one->shares, y);
        for (size_t i = 0; i < q->n; i++) {
            set->points[i * set->stride + k] = y[i];
        }
    }
    q->lanes->measure(q, q->count + 1, set, self->scratch);
    q->lanes->weigh(q, q->count + 1, set);
    return decide(self, error);
}

gamc_status walkers_step_independently(walker_group *self, gamc_error *error) {
    mixture_draw_set(self->q, self->tools->random, &self->set, self->scratch, self->proposals);
    return decide(self, error);
}
