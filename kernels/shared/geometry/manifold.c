#include "shared/geometry/manifold.h"
#include "sdk/kernel/sizing.h"

#include <gamc/ext/handover.h>
#include <gamc/ext/published.h>
#include <gamc/sdk/offer.h>

const char *const gamc_manifold_units_choices[] = {"learned", "model", NULL};

/* In learned units this keeps the metric above three quarters of the mean Hessian. The paper's
 * lets it nearly vanish where an eigenvalue changes sign, and the step size must then be short
 * everywhere: on the paper's Student-t that costs over 99% of the effective draws. */
static const double DEFAULT_ALPHA = 1.0;
static const double PUBLISHED_ALPHA = 1000.0;

static void choose_softabs(gamc_manifold *manifold, double default_alpha, bool learn_by_default) {
    const gamc_value *alpha = gamc_find(manifold->options, "softabs_alpha");
    const gamc_value *units = gamc_find(manifold->options, "softabs_units");
    manifold->softabs.alpha = alpha ? alpha->number : default_alpha;
    manifold->learning_units = units ? strcmp(units->text, "learned") == 0 : learn_by_default;
}

static void use_published_defaults(void *kernel) {
    choose_softabs(kernel, PUBLISHED_ALPHA, false);
}

gamc_local_point gamc_manifold_point(gamc_manifold *manifold, uint32_t needs) {
    gamc_arena *arena = &manifold->arena;
    const size_t n = manifold->n;
    gamc_local_point point = {.position = gamc_doubles(arena, n),
                              .gradient = gamc_doubles(arena, n)};
    if (needs & GAMC_METRIC) {
        point.curvature = gamc_doubles(arena, n * n);
        point.metric = manifold->softened ? gamc_doubles(arena, n * n) : point.curvature;
        point.factor = gamc_doubles(arena, n * n);
    }
    if (needs & GAMC_METRIC_DERIVATIVES) {
        point.derivatives = gamc_allocate(arena, n * n, n * sizeof(double));
    }
    return point;
}

gamc_status gamc_manifold_create(size_t size, uint32_t needs, const gamc_value *options,
                                 const gamc_kernel_setup *setup, void **kernel, gamc_error *error) {
    gamc_manifold *manifold = *kernel = gamc_new(size);
    if (!manifold) {
        return gamc_out_of_memory(error);
    }
    const gamc_target *target = manifold->target = setup->target;
    if (needs & GAMC_METRIC) {
        const size_t most = needs & GAMC_METRIC_DERIVATIVES ? GAMC_MOST_CUBED : GAMC_MOST_SQUARED;
        GAMC_TRY(gamc_limit_dimension(options, target->dimension, most, error));
    }
    GAMC_TRY(target->require(target->context, needs, options->plugin->name, error));
    gamc_arena *arena = &manifold->arena;
    const size_t n = manifold->n = target->dimension;
    manifold->options = options;
    manifold->random = setup->random;

    const gamc_value *step_size = gamc_find(options, "step_size");
    manifold->tuning = !step_size;
    manifold->tuner = gamc_tuner_create(step_size ? step_size->number : 1.0,
                                        gamc_number(options, "target_acceptance"));

    manifold->softened = (needs & GAMC_METRIC) && !(target->native & GAMC_NATIVE_DEFINITE);
    if (manifold->softened) {
        manifold->softabs = gamc_softabs_create(arena, n, DEFAULT_ALPHA);
        choose_softabs(manifold, DEFAULT_ALPHA, true);
        manifold->mean_curvature = gamc_window_create(arena, n * n);
    }
    manifold->here = gamc_manifold_point(manifold, needs);
    manifold->there = gamc_manifold_point(manifold, needs);
    manifold->noise = gamc_doubles(arena, n);
    manifold->drift = gamc_doubles(arena, n);
    if (needs & GAMC_METRIC_DERIVATIVES) {
        manifold->inverse = gamc_doubles(arena, n * n);
    }
    return gamc_arena_check(arena, error);
}

gamc_status gamc_manifold_fix_metric(gamc_manifold *manifold, double *metric, gamc_error *error) {
    double *factor = gamc_doubles(&manifold->arena, manifold->n * manifold->n);
    GAMC_TRY(gamc_arena_check(&manifold->arena, error));
    manifold->here.metric = manifold->there.metric = metric;
    manifold->here.factor = manifold->there.factor = factor;
    return gamc_cholesky(manifold->n, metric, factor) ? GAMC_OK : GAMC_REJECTED;
}

/* All but the derivatives. */
static gamc_status measure(gamc_manifold *manifold, gamc_local_point *point, gamc_error *error) {
    const gamc_target *target = manifold->target;
    if (!point->curvature) {
        return target->gradient(target->context, point->position, &point->log_density,
                                point->gradient, error);
    }
    GAMC_TRY(target->metric(target->context, point->position, &point->log_density, point->gradient,
                            point->curvature, error));
    if (manifold->softened &&
        !gamc_softabs_apply(&manifold->softabs, point->curvature, point->metric)) {
        return GAMC_REJECTED;
    }
    if (!gamc_cholesky(manifold->n, point->metric, point->factor)) {
        return GAMC_REJECTED;
    }
    point->log_determinant = gamc_factor_log_determinant(manifold->n, point->factor);
    return GAMC_OK;
}

gamc_status gamc_manifold_evaluate(gamc_manifold *manifold, gamc_local_point *point,
                                   gamc_error *error) {
    GAMC_TRY(measure(manifold, point, error));
    if (!point->derivatives) {
        return GAMC_OK;
    }
    const gamc_target *target = manifold->target;
    const size_t n = manifold->n;
    GAMC_TRY(
        target->metric_derivatives(target->context, point->position, point->derivatives, error));
    for (size_t k = 0; manifold->softened && k < n; k++) {
        if (!gamc_softabs_differentiate(&manifold->softabs, point->derivatives + k * n * n)) {
            return GAMC_REJECTED;
        }
    }
    return GAMC_OK;
}

static gamc_status evaluate_here(gamc_manifold *manifold, const gamc_state *state,
                                 gamc_error *error) {
    gamc_copy(manifold->n, state->position, manifold->here.position);
    const gamc_status status = gamc_manifold_evaluate(manifold, &manifold->here, error);
    /* The two may differ in rounding, and the state's is the one that a later step compares. */
    manifold->here.log_density = state->log_density;
    manifold->located = status == GAMC_OK;
    return status;
}

static bool is_here(const gamc_manifold *manifold, const gamc_state *state) {
    return manifold->located && manifold->here.log_density == state->log_density &&
           gamc_equal(manifold->n, manifold->here.position, state->position);
}

static gamc_status locate(gamc_manifold *manifold, const gamc_state *state, gamc_error *error) {
    const gamc_status status =
        is_here(manifold, state) ? GAMC_OK : evaluate_here(manifold, state, error);
    /* The mean Hessian is positive definite under the target, where a single one need not be.
     * Wrong units may be why this point has no metric, so its Hessian counts even then. */
    const bool has_hessian = status == GAMC_OK || status == GAMC_REJECTED;
    if (has_hessian && manifold->learning_units && gamc_early_warmup(state) &&
        gamc_window_add(&manifold->mean_curvature, manifold->here.curvature) &&
        gamc_softabs_refer(&manifold->softabs, manifold->mean_curvature.values)) {
        return evaluate_here(manifold, state, error);
    }
    return status;
}

gamc_status gamc_manifold_step(gamc_manifold *manifold, gamc_manifold_proposal *propose,
                               gamc_state *state, gamc_error *error) {
    state->statistics[0] = manifold->tuner.step_size;
    state->acceptance = 0.0;
    double log_ratio = 0.0;
    gamc_status status = locate(manifold, state, error);
    if (status == GAMC_OK) {
        status = propose(manifold, &log_ratio, error);
    }
    if (status != GAMC_OK && status != GAMC_REJECTED) {
        return status;
    }
    const gamc_local_point proposed = manifold->there;
    if (status == GAMC_OK && gamc_metropolis(manifold->random, state, manifold->n,
                                             proposed.position, proposed.log_density, log_ratio)) {
        manifold->there = manifold->here;
        manifold->here = proposed;
    }
    /* No step size helps at a point without geometry, from which no move is ever made. */
    if (manifold->tuning && manifold->located) {
        gamc_tuner_follow(&manifold->tuner, state, state->acceptance);
    }
    return GAMC_OK;
}

gamc_status gamc_manifold_end_warmup(void *kernel, gamc_error *error) {
    (void)error;
    gamc_manifold *manifold = kernel;
    gamc_tuner_settle(&manifold->tuner);
    manifold->tuning = manifold->learning_units = false;
    return GAMC_OK;
}

static gamc_status archive_manifold(void *kernel, const gamc_archive *archive, gamc_error *error) {
    (void)error;
    gamc_manifold *manifold = kernel;
    gamc_local_point *here = &manifold->here;
    const size_t n = manifold->n;
    gamc_tuner_archive(&manifold->tuner, archive);
    gamc_archive_flag(archive, "tuning", &manifold->tuning);
    gamc_archive_flag(archive, "located", &manifold->located);
    gamc_archive_numbers(archive, "position", n, here->position);
    gamc_archive_numbers(archive, "log_density", 1, &here->log_density);
    gamc_archive_numbers(archive, "gradient", n, here->gradient);
    if (here->curvature) {
        gamc_archive_numbers(archive, "metric", n * n, here->metric);
        gamc_archive_numbers(archive, "metric_factor", n * n, here->factor);
        gamc_archive_numbers(archive, "log_determinant", 1, &here->log_determinant);
    }
    if (here->derivatives) {
        gamc_archive_numbers(archive, "metric_derivatives", n * n * n, here->derivatives);
    }
    if (manifold->softened) {
        gamc_archive_numbers(archive, "curvature", n * n, here->curvature);
        gamc_archive_numbers(archive, "softabs_reference", n * n, manifold->softabs.reference);
        gamc_archive_flag(archive, "learning_units", &manifold->learning_units);
        gamc_window_archive(&manifold->mean_curvature, archive);
    }
    return GAMC_OK;
}

static void give_facts(const void *kernel, const gamc_fact_sink *sink) {
    const gamc_manifold *manifold = kernel;
    gamc_add_fact(sink, "step_size", manifold->tuner.step_size);
    if (manifold->softened) {
        gamc_add_fact(sink, "softabs_alpha", manifold->softabs.alpha);
    }
}

static gamc_status give_metric(void *kernel, double *metric, gamc_error *error) {
    (void)error;
    const gamc_manifold *manifold = kernel;
    if (!manifold->located) {
        return GAMC_REJECTED;
    }
    gamc_copy(manifold->n * manifold->n, manifold->here.metric, metric);
    return GAMC_OK;
}

const void *gamc_manifold_extension(const void *kernel, const char *name) {
    const gamc_manifold *manifold = kernel;
    static const gamc_kernel_archive archive = {archive_manifold};
    static const gamc_kernel_facts facts = {give_facts};
    static const gamc_kernel_give_metric give = {give_metric};
    static const gamc_kernel_published published = {use_published_defaults};
    const gamc_offer offers[] = {{GAMC_KERNEL_PUBLISHED, manifold->softened ? &published : NULL},
                                 {GAMC_KERNEL_ARCHIVE, &archive},
                                 {GAMC_KERNEL_FACTS, &facts},
                                 {GAMC_KERNEL_GIVE_METRIC, manifold->here.metric ? &give : NULL},
                                 {0}};
    return gamc_find_offer(offers, name);
}
