/* A Hamiltonian kernel's creation and extensions. */
#include "sdk/kernel/sizing.h"
#include "warmup.h"

#include <gamc/ext/costs.h>
#include <gamc/ext/handover.h>
#include <gamc/sdk/archive.h>
#include <gamc/sdk/check.h>
#include <gamc/sdk/offer.h>

enum {
    /* Beyond this the model's n * n metric costs more than the first windows that it spares. */
    LARGEST_SEEDED = 256,
    /* Another kernel's covariance is taken until this many windows have given a fit. */
    WINDOWS_OPEN_TO_SEEDS = 3,
    LONGEST_WARMUP = 1500,
    USUAL_DRAWS = 1000
};

static const double usual_target = 0.8;

const char *const gamc_metric_forms[] = {[GAMC_DIAGONAL] = "diagonal",
                                         [GAMC_LOW_RANK] = "low-rank",
                                         [GAMC_DENSE] = "dense",
                                         [GAMC_AUTOMATIC] = "auto",
                                         NULL};

/* The share of the trajectories that may diverge, over the share of rejections that is aimed at. */
static const double harmless_divergences = 0.05;

gamc_status gamc_hamiltonian_create(size_t size, const gamc_host *host, const gamc_value *options,
                                    const gamc_kernel_setup *setup, void **kernel,
                                    gamc_kernel_shape *shape, gamc_error *error) {
    gamc_hamiltonian *self = *kernel = gamc_new(size);
    if (!self) {
        return gamc_out_of_memory(error);
    }
    const gamc_target *target = setup->target;
    const size_t n = target->dimension;
    GAMC_TRY(target->require(target->context, GAMC_GRADIENT, options->plugin->name, error));
    const int64_t form = gamc_integer(options, "metric");
    if (form == GAMC_DENSE) {
        GAMC_TRY(gamc_limit_dimension(options, n, GAMC_MOST_SQUARED, error));
    }
    const gamc_value *acceptance = gamc_find(options, "target_acceptance");
    self->host = host;
    self->target = target;
    self->random = setup->random;
    self->name = options->plugin->name;
    self->n = n;
    self->map = gamc_preconditioner_create(&self->arena, n, (gamc_preconditioner_form)form);
    self->tuner =
        gamc_tuner_create(gamc_natural_step(n), acceptance ? acceptance->number : usual_target);
    self->current = gamc_point_create(&self->arena, n);
    self->velocity = gamc_doubles(&self->arena, n);
    if (form == GAMC_DENSE || n <= LARGEST_SEEDED) {
        self->matrix = gamc_doubles(&self->arena, n * n);
    }
    self->tuning_steps = GAMC_TUNING_STEPS;
    self->adapting = true;
    self->raises_target = !acceptance;
    self->fit = gamc_fisher_create(&self->arena, &self->map, GAMC_WINDOW_CAPACITY);
    const gamc_gradient_time *stated = target->extension(target->context, GAMC_GRADIENT_TIME);
    if (stated) {
        self->fit.gradient_time = stated->nanoseconds;
    }
    self->reparam = gamc_reparameterisation_create(&self->arena, n, GAMC_WINDOW_CAPACITY,
                                                   gamc_integer(options, "reparameterise") != 0);
    self->integrator = gamc_leapfrog;
    self->refinement.most_halvings = (int)gamc_integer(options, "max_halvings");
    if (self->refinement.most_halvings > 0) {
        self->refinement.tolerance = gamc_number(options, "tolerance");
        self->refinement.spare = gamc_particle_create(&self->arena, n);
    }
    shape->warmup = LONGEST_WARMUP;
    shape->draws = USUAL_DRAWS;
    return gamc_arena_check(&self->arena, error);
}

gamc_status gamc_hamiltonian_end_warmup(void *kernel, gamc_error *error) {
    (void)error;
    gamc_hamiltonian *self = kernel;
    self->adapting = false;
    gamc_tuner_settle(&self->tuner);
    return GAMC_OK;
}

static gamc_status give_metric(void *kernel, double *metric, gamc_error *error) {
    (void)error;
    const gamc_hamiltonian *self = kernel;
    if (self->reparam.map.row_count > 0) {
        return GAMC_REJECTED;
    }
    gamc_set_diagonal(self->n, 1.0, metric);
    for (size_t i = 0; i < self->n; i++) {
        gamc_precondition_inverse(&self->map, metric + i * self->n);
        gamc_precondition_inverse_transposed(&self->map, metric + i * self->n);
    }
    return GAMC_OK;
}

static gamc_status take_covariance(void *kernel, const double *covariance, double weight,
                                   uint32_t manner, gamc_error *error) {
    (void)weight, (void)error;
    gamc_hamiltonian *self = kernel;
    if (manner == GAMC_HANDOVER_SEED &&
        (!self->adapting || self->window >= WINDOWS_OPEN_TO_SEEDS)) {
        return GAMC_OK;
    }
    return gamc_hamiltonian_adopt(self, covariance) ? GAMC_OK : GAMC_REJECTED;
}

static void archive_tally(const gamc_archive *archive, gamc_window_tally *tally) {
    gamc_archive_numbers(archive, "window_steps", 1, &tally->steps);
    tally->steps = fmin(fmax(tally->steps, 0.0), 0x1p53); /* it is taken as an integer */
    gamc_archive_numbers(archive, "window_log_density", 1, &tally->log_density);
    gamc_archive_numbers(archive, "window_log_density_squares", 1, &tally->log_density_squares);
    gamc_archive_numbers(archive, "window_leapfrogs", 1, &tally->leapfrogs);
    gamc_archive_numbers(archive, "window_divergences", 1, &tally->divergences);
}

gamc_status gamc_hamiltonian_archive(void *kernel, const gamc_archive *archive, gamc_error *error) {
    (void)error;
    gamc_hamiltonian *self = kernel;
    gamc_preconditioner_archive(&self->map, archive);
    gamc_tuner_archive(&self->tuner, archive);
    gamc_fisher_archive(&self->fit, archive);
    gamc_archive_numbers(archive, "position", self->n, self->current.position);
    gamc_archive_numbers(archive, "gradient", self->n, self->current.gradient);
    gamc_archive_numbers(archive, "log_density", 1, &self->current.log_density);
    gamc_archive_flag(archive, "adapting", &self->adapting);
    gamc_archive_flag(archive, "seeded", &self->seeded);
    gamc_archive_count(archive, "window", &self->window);
    gamc_archive_count(archive, "settled_windows", &self->settled_windows);
    archive_tally(archive, &self->tally);
    archive_tally(archive, &self->last_tally);
    gamc_archive_count(archive, "draws", &self->draws);
    gamc_archive_count(archive, "divergences", &self->divergences);
    gamc_archive_count(archive, "saturations", &self->saturations);
    gamc_archive_optional(archive);
    gamc_archive_count(archive, "wall_hits", &self->wall_hits);
    if (self->reparam.is_wanted) {
        gamc_triangular_archive(&self->reparam.map, archive);
    }
    gamc_archive_optional(archive);
    gamc_archive_enter(archive, "arrival");
    gamc_archive_numbers(archive, "rise", 1, &self->rise);
    gamc_archive_numbers(archive, "travel", 1, &self->travel);
    gamc_archive_numbers(archive, "last_log_density", 1, &self->last_log_density);
    gamc_archive_flag(archive, "has_arrived", &self->has_reached_bulk);
    gamc_archive_leave(archive);
    if (self->refinement.most_halvings > 0) {
        gamc_archive_count(archive, "steps", &self->refinement.steps);
        gamc_archive_count(archive, "shortened_steps", &self->refinement.shortened_steps);
    }
    return GAMC_OK;
}

/* A wall turns a trajectory back without bias. A long step diverges now and then on any posterior
 * that is not normal. The divergences that remain at a short step mark a place that the chain
 * cannot enter, so the share that is harmless falls with the rate of rejections: 1% at an
 * acceptance of 0.8. */
static void check_divergences(const gamc_hamiltonian *self) {
    const double harmless = harmless_divergences * (1.0 - self->tuner.target) * (double)self->draws;
    const double count = (double)self->divergences - (double)self->wall_hits;
    if (count <= harmless) {
        gamc_report_check(self->host, "divergences", GAMC_CHECK_PASSED,
                          "next to no trajectory diverged");
        return;
    }
    gamc_report_check(self->host, "divergences", GAMC_CHECK_WARNING,
                      "trajectories of '%s' diverged after warm-up, so the draws may miss a narrow "
                      "part of the posterior. Give '%s' a target_acceptance of %s, or compare with "
                      "the default sampler",
                      self->name, self->name, self->tuner.target < 0.99 ? "0.99" : "0.999");
}

void gamc_hamiltonian_facts(const void *kernel, const gamc_fact_sink *sink) {
    const gamc_hamiltonian *self = kernel;
    gamc_add_fact(sink, "step_size", self->tuner.step_size);
    gamc_add_fact(sink, "target_acceptance", self->tuner.target);
    const bool is_low_rank = self->map.form == GAMC_LOW_RANK;
    const bool chose_scales = is_low_rank && self->map.is_automatic && self->map.rank == 0;
    gamc_add_text_fact(sink, "metric",
                       gamc_metric_forms[chose_scales ? GAMC_DIAGONAL : self->map.form]);
    if (is_low_rank) {
        gamc_add_fact(sink, "metric_rank", (double)self->map.rank);
    }
    if (self->reparam.is_wanted) {
        gamc_add_fact(sink, "reparameterised", (double)self->reparam.map.row_count);
    }
    if (self->refinement.most_halvings > 0) {
        gamc_add_fact(sink, "shortened_share",
                      (double)self->refinement.shortened_steps /
                          fmax((double)self->refinement.steps, 1.0));
    }
    gamc_add_fact(sink, "divergences", (double)self->divergences);
    gamc_add_fact(sink, "saturated_trajectories", (double)self->saturations);
    gamc_add_fact(sink, "wall_hits", (double)self->wall_hits);
    check_divergences(self);
    if (self->saturations * 10 > self->draws) {
        gamc_log(self->host, GAMC_LOG_NOTE,
                 "over a tenth of the trajectories of '%s' met the limit on their length. That "
                 "slows the chain, and does not bias it. Lengthen warm-up, or raise the limit.",
                 self->name);
    }
}

static uint32_t statistic_flags(const void *kernel, uint32_t index) {
    const gamc_hamiltonian *self = kernel;
    return self->statistic_flags[index];
}

const void *gamc_hamiltonian_extension(const void *kernel, const char *name) {
    (void)kernel;
    static const gamc_kernel_give_metric giver = {give_metric};
    static const gamc_kernel_take_covariance taker = {take_covariance};
    static const gamc_kernel_archive archive = {gamc_hamiltonian_archive};
    static const gamc_kernel_facts facts = {gamc_hamiltonian_facts};
    static const gamc_kernel_statistics statistics = {statistic_flags};
    static const gamc_offer offers[] = {
        {GAMC_KERNEL_GIVE_METRIC, &giver},     {GAMC_KERNEL_TAKE_COVARIANCE, &taker},
        {GAMC_KERNEL_ARCHIVE, &archive},       {GAMC_KERNEL_FACTS, &facts},
        {GAMC_KERNEL_STATISTICS, &statistics}, {0}};
    return gamc_find_offer(offers, name);
}
