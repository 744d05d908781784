/* The host's calls. */
#include "model.h"

#include <gamc/ext/batch.h>
#include <gamc/ext/coordinates.h>
#include <gamc/ext/model_archive.h>
#include <gamc/ext/prior.h>
#include <gamc/ext/residuals.h>
#include <gamc/ext/rivals.h>
#include <gamc/ext/start.h>
#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>
#include <gamc/sdk/offer.h>

gamc_status create_dynamical_workspace(const void *instance, void **workspace, gamc_error *error) {
    const dynamical_model *model = instance;
    dynamical_workspace *work = *workspace = gamc_new(sizeof *work);
    if (!work) {
        return gamc_out_of_memory(error);
    }
    work->chart = make_chart_workspace(&work->arena, &model->system);
    work->forecasts = gamc_doubles(&work->arena, GAMC_MAX_LANES * model->results.forecast.count);
    work->reported = gamc_doubles(&work->arena, model->results.count);
    work->values = gamc_doubles(&work->arena, model->system.parameters.count);
    return gamc_arena_check(&work->arena, error);
}

static chart_workspace *chart_work(void *workspace) {
    return &((dynamical_workspace *)workspace)->chart;
}

static gamc_status accept_finite(double value) {
    return isfinite(value) ? GAMC_OK : GAMC_REJECTED;
}

static gamc_status log_densities(const void *instance, void *work, uint32_t count,
                                 const double *points, double *values, gamc_error *error) {
    (void)error;
    const dynamical_model *model = instance;
    chart_log_densities(&model->system, &model->chart, count, points, chart_work(work), values);
    return GAMC_OK;
}

gamc_status dynamical_log_density(const void *model, void *work, const double *x, double *value,
                                  gamc_error *error) {
    GAMC_TRY(log_densities(model, work, 1, x, value, error));
    return accept_finite(*value);
}

static gamc_status reports(const void *instance, void *workspace, uint32_t count,
                           const double *points, double *reported, gamc_error *error) {
    (void)error;
    const dynamical_model *model = instance;
    const dynamical_system *system = &model->system;
    const result_list *results = &model->results;
    dynamical_workspace *work = workspace;
    for (size_t first = 0; first < count; first += GAMC_MAX_LANES) {
        const size_t some = count - first < GAMC_MAX_LANES ? count - first : GAMC_MAX_LANES;
        chart_values(system, &model->chart, model->chart.trial_integrations, some,
                     points + first * model->chart.dimension, &work->chart);
        if (results->forecast.count > 0) {
            answer_plan(system, &results->forecast, 1.0, some, work->chart.values, work->forecasts);
        }
        for (size_t k = 0; k < some; k++) {
            report_results(system, results, work->chart.values + k * system->parameters.count,
                           work->forecasts + k * results->forecast.count,
                           reported + (first + k) * results->count);
        }
    }
    return GAMC_OK;
}

gamc_status dynamical_report(const void *model, void *work, const double *x,
                             const gamc_random *random, double *reported, gamc_error *error) {
    (void)random;
    return reports(model, work, 1, x, reported, error);
}

static gamc_status find_coordinates(const void *instance, void *workspace, const double *given,
                                    double *x, gamc_error *error) {
    const dynamical_model *model = instance;
    dynamical_workspace *work = workspace;
    GAMC_TRY(reports(model, work, 1, x, work->reported, error));
    for (size_t i = 0; i < model->results.count; i++) {
        work->reported[i] = isnan(given[i]) ? work->reported[i] : given[i];
    }
    values_from_results(&model->system, &model->results, work->reported, work->values);
    const bool found =
        chart_coordinates(&model->system, &model->chart, work->values, &work->chart, x);
    return found ? GAMC_OK : GAMC_REJECTED;
}

/* The scales are drawn from their distribution given the values, or with NULL put at its peak. */
static gamc_status place(const dynamical_model *model, const double *values,
                         const gamc_random *random, void *work, double *x) {
    double ratios[MOST_BODIES];
    for (size_t j = 0; j < model->chart.axes.planes; j++) {
        ratios[j] = random ? fabs(gamc_normal(random)) : 1.0;
    }
    chart_scales(&model->system, &model->chart, values, ratios, chart_work(work), x);
    const bool found =
        chart_coordinates(&model->system, &model->chart, values, chart_work(work), x);
    return found ? GAMC_OK : GAMC_REJECTED;
}

/* The model has no derivatives, so none are wanted. */
// NOLINTBEGIN(readability-non-const-parameter): the ABI fixes the types
static gamc_status log_prior(const void *instance, void *work, const double *x, double *value,
                             double *gradient, double *metric, gamc_error *error) {
    (void)gradient, (void)metric, (void)error;
    const dynamical_model *model = instance;
    chart_values(&model->system, &model->chart, model->chart.trial_integrations, 1, x,
                 chart_work(work));
    *value = chart_work(work)->log_priors[0];
    return accept_finite(*value);
}
// NOLINTEND(readability-non-const-parameter)

static gamc_status draw(const void *instance, void *workspace, const gamc_random *random, double *x,
                        gamc_error *error) {
    (void)error;
    const dynamical_model *model = instance;
    dynamical_workspace *work = workspace;
    draw_from_priors(&model->system, random, work->values);
    return place(model, work->values, random, work, x);
}

/* Half as wide again as the chart's normal, and drawn in until its density is plausible. */
static gamc_status start(const void *instance, void *work, const gamc_random *random, double *x,
                         gamc_error *error) {
    const double first_width = 1.5;
    const double narrowing = 0.7;
    const double margin = 2.0;
    enum { MOST_NARROWINGS = 20 };
    const size_t n = ((const dynamical_model *)instance)->chart.dimension;
    double at_centre = 0.0;
    memset(x, 0, n * sizeof *x);
    GAMC_TRY(log_densities(instance, work, 1, x, &at_centre, error));
    gamc_normals(random, n, x);
    gamc_scale(n, first_width, x);
    const double lowest = at_centre - gamc_dot(n, x, x) - margin;
    for (int i = 0; i < MOST_NARROWINGS; i++) {
        double value = 0.0;
        GAMC_TRY(log_densities(instance, work, 1, x, &value, error));
        if (value > lowest) {
            break;
        }
        gamc_scale(n, narrowing, x);
    }
    return GAMC_OK;
}

static uint32_t count_rivals(const void *model) {
    return (uint32_t)((const dynamical_model *)model)->peaks.count;
}

static gamc_status give_rival(const void *instance, void *work, uint32_t index, double *x,
                              gamc_error *error) {
    (void)error;
    const dynamical_model *model = instance;
    return place(model, model->peaks.items[index].values, NULL, work, x);
}

static uint32_t count_residuals(const void *model) {
    return (uint32_t)((const dynamical_model *)model)->system.count;
}

static gamc_status give_residuals(const void *instance, void *work, const double *x, double *value,
                                  double *residuals, gamc_error *error) {
    const dynamical_system *system = &((const dynamical_model *)instance)->system;
    GAMC_TRY(dynamical_log_density(instance, work, x, value, error));
    for (size_t i = 0; i < system->count; i++) {
        residuals[i] = chart_work(work)->residuals[i] / uncertainty_of(system, i);
    }
    return GAMC_OK;
}

static gamc_status log_density_given(const void *instance, void *workspace, const double *x,
                                     const double *residuals, double *value, gamc_error *error) {
    (void)error;
    const dynamical_model *model = instance;
    const dynamical_system *system = &model->system;
    chart_workspace *work = chart_work(workspace);
    chart_values(system, &model->chart, 0, 1, x, work);
    for (size_t i = 0; i < system->count; i++) {
        work->residuals[i] = residuals[i] * uncertainty_of(system, i);
    }
    *value = work->log_priors[0] +
             log_likelihood_given(system, work->values, work->residuals, work->each);
    return accept_finite(*value);
}

/* Without the trial integrations, the prior is known only if it does not see their shift. */
static bool has_cheap_prior(const dynamical_model *model) {
    const axis_list *axes = &model->chart.axes;
    for (size_t i = 0; i < axes->timing && model->chart.trial_integrations > 0; i++) {
        const parameter *own = &model->system.parameters.items[axes->items[i].at];
        if (own->given || own->prior.kind != PRIOR_UNIFORM) {
            return false;
        }
    }
    return true;
}

static void give_bounds(const void *instance, uint32_t quantity, gamc_bounds *bounds) {
    const dynamical_model *model = instance;
    bounds_of_result(&model->system, &model->results.columns[quantity], bounds);
}

static gamc_status archive_model(void *instance, const gamc_archive *archive, gamc_error *error) {
    (void)error;
    dynamical_model *model = instance;
    nbody_plan *plan = &model->system.plan;
    double step = plan->step;
    gamc_archive_numbers(archive, "step", 1, &step);
    if (!(step >= 0.5 * plan->step && step <= 2.0 * plan->step)) {
        return GAMC_REJECTED;
    }
    archive_chart(&model->system, &model->chart, archive);
    for (size_t i = 0; i < model->results.count; i++) {
        result_column *own = &model->results.columns[i];
        if (own->kind == AS_PHASE || (own->kind == AS_PARAMETER && !isnan(own->centre))) {
            gamc_archive_numbers(archive, "cycle_centre", 1, &own->centre);
        }
    }
    if (archive->restoring) {
        set_step(plan, step);
    }
    return GAMC_OK;
}

const void *dynamical_extension(const void *instance, const char *name) {
    static const gamc_model_batch batch = {log_densities};
    static const gamc_model_batch_report batch_report = {reports};
    static const gamc_model_prior priors = {GAMC_PRIOR_NORMALISED, log_prior, draw};
    static const gamc_model_start starts = {start};
    static const gamc_model_rivals rivals = {GAMC_RIVALS_COMPLETE, count_rivals, give_rival};
    static const gamc_model_residuals residuals = {count_residuals, give_residuals,
                                                   log_density_given};
    static const gamc_model_coordinates coordinates = {0, find_coordinates};
    static const gamc_model_bounds bounds = {give_bounds};
    static const gamc_model_archive archive = {archive_model, NULL};
    const dynamical_model *model = instance;
    const gamc_offer offers[] = {{GAMC_MODEL_BATCH, &batch},
                                 {GAMC_MODEL_BATCH_REPORT, &batch_report},
                                 {GAMC_MODEL_PRIOR, &priors},
                                 {GAMC_MODEL_START, &starts},
                                 {GAMC_MODEL_RIVALS, &rivals},
                                 {GAMC_MODEL_RESIDUALS, has_cheap_prior(model) ? &residuals : NULL},
                                 {GAMC_MODEL_OBSERVED, &dynamical_observed},
                                 {GAMC_MODEL_COORDINATES, &coordinates},
                                 {GAMC_MODEL_BOUNDS, &bounds},
                                 {GAMC_MODEL_ARCHIVE, &archive},
                                 {GAMC_MODEL_CHECKS, &dynamical_checks},
                                 {GAMC_MODEL_CURVES, &dynamical_curves},
                                 {GAMC_MODEL_DESCRIPTIONS, &model->results.descriptions},
                                 {0}};
    return gamc_find_offer(offers, name);
}
