/* A star's radial velocities, as the sum of Keplerian orbits. See
 * docs/reference/radial-velocities.md. */
#include "model.h"

#include "astronomy/checks/verdict.h"
#include "astronomy/posterior/chart.h"
#include "astronomy/search/cycles.h"
#include "options.h"

#include <gamc/ext/batch.h>
#include <gamc/ext/derivatives.h>
#include <gamc/ext/prior.h>
#include <gamc/ext/rivals.h>
#include <gamc/ext/start.h>
#include <gamc/sdk/dense.h>
#include <gamc/sdk/offer.h>

static gamc_status count_free(const gamc_host *host, const star_system *system, gamc_error *error) {
    size_t count = 0;
    for (size_t at = 0; at < system->parameters.count; at++) {
        count += prior_of(system, at)->kind != PRIOR_FIXED;
    }
    if (count == 0) {
        return GAMC_REFUSE(error, NULL, "every parameter is fixed; leave at least one to fit");
    }
    const size_t series = has_process(system) ? system->activity.series_count : 1;
    if (count >= series * system->data.observed.count) {
        gamc_log(host, GAMC_LOG_WARNING,
                 "%zu velocities cannot determine %zu parameters, so the results will rest on the "
                 "priors. Fit fewer planets, or fix what is known",
                 system->data.observed.count, count);
    }
    return GAMC_OK;
}

static gamc_status set_up(const gamc_host *host, const gamc_value *options, fitter *fit,
                          star_model *model, gamc_model_shape *shape, gamc_error *error) {
    double *best = gamc_doubles(&fit->arena, model->system.parameters.count);
    GAMC_TRY(gamc_arena_check(&fit->arena, error));
    planet_counts counts;
    GAMC_TRY(count_planets(options, &counts, error));
    const user_choices choices = {.counted = counts.listed == 0,
                                  .min_period_given =
                                      gamc_find(options, "min_period") || common_period(options)};
    GAMC_TRY(find_planets(fit, choices.counted, best, &model->arena, &model->searched, error));
    if (model->is_interacting) {
        return fit_interacting(host, options, &model->system, best, &model->dynamics, shape, error);
    }
    suggest_interacting(host, options, &model->system, best);
    model->offered = with_other_cycles(&model->arena, &model->system, &model->searched.rivals);
    GAMC_TRY(gamc_arena_check(&model->arena, error));

    GAMC_TRY(
        check_fit(host, choices, &model->system, best, &model->searched, &model->priors, error));
    GAMC_TRY(standardise_chart(fit, best, &model->arena, &model->starts, error));
    GAMC_TRY(choose_moves(options, model, fit->work, error));
    GAMC_TRY(
        list_quantities(&model->system, options, best, &model->arena, &model->reported, error));
    return describe_values(model, options, best, error);
}

static gamc_status create(const gamc_host *host, const gamc_value *options, void **instance,
                          gamc_model_shape *shape, gamc_error *error) {
    star_model *model = *instance = gamc_new(sizeof *model);
    if (!model) {
        return gamc_out_of_memory(error);
    }
    star_system *system = &model->system;
    model->is_interacting = gamc_integer(options, "interacting");
    GAMC_TRY(check_interacting_options(options, error));
    GAMC_TRY(
        read_prior(gamc_find(options, "star_mass"), &positive, &model->reported.star_mass, error));
    GAMC_TRY(read_system(host, options, &model->arena, system, error));
    GAMC_TRY(count_free(host, system, error));
    GAMC_TRY(list_observed(model, error));
    gamc_log(host, GAMC_LOG_NOTE, "the epoch is %.15g; Kepler's equation takes the %s vector path",
             system->data.middle + system->signal.epoch, gamc_vector_path_name(system->path));

    fitter *fit = new_fitter(system, 0);
    const gamc_status status =
        fit ? set_up(host, options, fit, model, shape, error) : gamc_out_of_memory(error);
    delete_fitter(fit);
    if (status != GAMC_OK || model->is_interacting) {
        return status;
    }
    if (gamc_integer(options, "show_coordinates")) {
        show_chart(host, system);
    }
    model->min_period = gamc_number(options, "min_period");
    model->costs = estimate_costs(system);
    shape->dimension = (uint32_t)system->chart.dimension;
    shape->flags = is_drawn_afresh(&model->reported) ? GAMC_MODEL_RANDOM_REPORT : 0;
    shape->quantity_count = (uint32_t)model->reported.count;
    shape->quantities = model->reported.names;
    return GAMC_OK;
}

static const star_system *system_of(const void *model) {
    return &((const star_model *)model)->system;
}

static bool is_interacting(const void *model) {
    return model && ((const star_model *)model)->is_interacting;
}

static gamc_status create_workspace(const void *model, void **work, gamc_error *error) {
    if (is_interacting(model)) {
        return create_dynamical_workspace(model, work, error);
    }
    *work = new_workspace(system_of(model), 0);
    return *work ? GAMC_OK : gamc_out_of_memory(error);
}

static gamc_status keep(double value, double *kept) {
    *kept = value;
    return isfinite(value) ? GAMC_OK : GAMC_REJECTED;
}

static gamc_status metric(const void *model, void *work, const double *x, double *log_density,
                          double *gradient, double *matrix, gamc_error *error) {
    (void)error;
    return keep(evaluate(system_of(model), work, METRIC_EXACT, x, gradient, matrix), log_density);
}

static gamc_status gradient(const void *model, void *work, const double *x, double *log_density,
                            double *vector, gamc_error *error) {
    return metric(model, work, x, log_density, vector, NULL, error);
}

static gamc_status log_density(const void *model, void *work, const double *x, double *value,
                               gamc_error *error) {
    if (is_interacting(model)) {
        return dynamical_log_density(model, work, x, value, error);
    }
    return metric(model, work, x, value, NULL, NULL, error);
}

static gamc_status batch(const void *model, void *work, uint32_t count, const double *points,
                         double *values, gamc_error *error) {
    (void)error;
    const star_system *system = system_of(model);
    GAMC_VECTOR_SELECT(log_densities, system->path)(system, work, count, points, values);
    return GAMC_OK;
}

static gamc_status log_prior(const void *model, void *work, const double *x, double *value,
                             double *vector, double *matrix, gamc_error *error) {
    (void)error;
    return keep(evaluate(system_of(model), work, METRIC_OF_PRIOR, x, vector, matrix), value);
}

static gamc_status draw(const void *model, void *work, const gamc_random *random, double *x,
                        gamc_error *error) {
    (void)error;
    double *values = ((workspace *)work)->point;
    draw_values(system_of(model), random, values);
    coordinates_of(system_of(model), values, x);
    return GAMC_OK;
}

/* Twice as wide as the fit's own normal. Where the posterior is far from normal, such a point can
 * lie in the foothills of some other mode, so it is drawn in until its density is plausible. */
static gamc_status start(const void *instance, void *work, const gamc_random *random, double *x,
                         gamc_error *error) {
    (void)error;
    const star_model *model = instance;
    const start_distribution *starts = &model->starts;
    const size_t n = model->system.chart.dimension;
    double *step = ((workspace *)work)->point;
    gamc_normals(random, n, step);
    const double first_width = 2.0;
    const double narrowing = 0.7;
    /* Twice the fall that a normal has at the first width, and a margin for a short step. */
    const double margin = 2.0;
    const double lowest =
        starts->log_density - first_width * first_width * gamc_dot(n, step, step) - margin;
    gamc_factor_solve_transposed(n, starts->factor, step);
    double width = first_width;
    do {
        gamc_copy(n, starts->centre, x);
        gamc_add_scaled(n, width, step, x);
        width *= narrowing;
    } while (!(evaluate(&model->system, work, METRIC_EXACT, x, NULL, NULL) > lowest));
    return GAMC_OK;
}

static gamc_status report(const void *instance, void *work, const double *x,
                          const gamc_random *random, double *reported, gamc_error *error) {
    if (is_interacting(instance)) {
        return dynamical_report(instance, work, x, random, reported, error);
    }
    const star_model *model = instance;
    double *values = ((workspace *)work)->point;
    values_at(&model->system, work, x, values);
    label_planets(&model->layout, values);
    report_values(&model->system, &model->reported, values, random, reported);
    return GAMC_OK;
}

static gamc_status reports(const void *instance, void *work, uint32_t count, const double *points,
                           double *reported, gamc_error *error) {
    (void)error;
    const star_model *model = instance;
    report_function *report_points = GAMC_VECTOR_SELECT(report_points, model->system.path);
    report_points(&model->system, &model->reported, work, count, points, reported);
    return GAMC_OK;
}

static uint32_t count_rivals(const void *model) {
    return (uint32_t)((const star_model *)model)->offered.count;
}

static gamc_status give_rival(const void *instance, void *work, uint32_t index, double *x,
                              gamc_error *error) {
    (void)work, (void)error;
    const star_model *model = instance;
    coordinates_of(&model->system, model->offered.items[index].values, x);
    return GAMC_OK;
}

static const void *extension(const void *model, const char *name) {
    if (is_interacting(model)) {
        return dynamical_extension(model, name);
    }
    static const gamc_model_gradient gradient_extension = {gradient};
    static const gamc_model_metric metric_extension = {GAMC_METRIC_NEGATIVE_HESSIAN, metric};
    static const gamc_model_batch batch_extension = {batch};
    static const gamc_model_batch_report report_extension = {reports};
    static const gamc_model_prior prior_extension = {GAMC_PRIOR_NORMALISED, log_prior, draw};
    static const gamc_model_start start_extension = {start};
    static const gamc_model_rivals rivals_extension = {GAMC_RIVALS_COMPLETE, count_rivals,
                                                       give_rival};
    static const gamc_offer offers[] = {{GAMC_MODEL_GRADIENT, &gradient_extension},
                                        {GAMC_MODEL_METRIC, &metric_extension},
                                        {GAMC_MODEL_BATCH, &batch_extension},
                                        {GAMC_MODEL_PRIOR, &prior_extension},
                                        {GAMC_MODEL_VARIANTS, &variants_extension},
                                        {GAMC_MODEL_START, &start_extension},
                                        {GAMC_MODEL_RIVALS, &rivals_extension},
                                        {GAMC_MODEL_CURVES, &curves_extension},
                                        {GAMC_MODEL_FIGURES, &figures_extension},
                                        {GAMC_MODEL_OBSERVED, &observed_extension},
                                        {GAMC_MODEL_ARCHIVE, &archive_extension},
                                        {GAMC_MODEL_COORDINATES, &coordinates_extension},
                                        {GAMC_MODEL_SIMULATE, &simulate_extension},
                                        {GAMC_MODEL_CHECKS, &checks_extension},
                                        {GAMC_MODEL_BOUNDS, &bounds_extension},
                                        {0}};
    if (model && has_process(system_of(model)) && strcmp(name, GAMC_MODEL_METRIC) == 0) {
        static const gamc_model_metric expected_extension = {GAMC_METRIC_POSITIVE_DEFINITE, metric};
        return &expected_extension;
    }
    if (model && strcmp(name, GAMC_MODEL_DESCRIPTIONS) == 0) {
        return &((const star_model *)model)->descriptions;
    }
    if (model && strcmp(name, GAMC_MODEL_COSTS) == 0) {
        return &((const star_model *)model)->costs;
    }
    if (model && strcmp(name, GAMC_MODEL_MOVES) == 0) {
        return ((const star_model *)model)->reason_for_moves ? &moves_extension : NULL;
    }
    if (model && strcmp(name, GAMC_MODEL_BATCH_REPORT) == 0) {
        return needs_labels(&((const star_model *)model)->layout) ? NULL : &report_extension;
    }
    return gamc_find_offer(offers, name);
}

static const gamc_model_api api = {.create = create,
                                   .destroy = gamc_delete,
                                   .create_workspace = create_workspace,
                                   .destroy_workspace = gamc_delete,
                                   .log_density = log_density,
                                   .report = report,
                                   .extension = extension};

GAMC_PLUGIN = {.abi_version = GAMC_ABI_VERSION,
               .kind = GAMC_KIND_MODEL,
               .name = "radial-velocity",
               .summary = "Keplerian orbits of a star's planets, from its radial velocities",
               .options = model_options,
               .api = &api};
