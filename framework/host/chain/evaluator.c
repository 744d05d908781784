#include "host/chain/evaluator.h"

#include "host/chain/stream.h"
#include "host/system/journal.h"
#include "host/system/machine.h"

#include <gamc/sdk/dense.h>

#include <math.h>

enum { ATTEMPTS_A_RADIUS = 100 };

/* The status of a call to the model that is not a gamc_query. */
#define IN_MODEL(self, call) (gamc_enter_model(self), gamc_leave_model((self), (call)))

void gamc_enter_model(gamc_evaluator *evaluator) {
    gamc_lock_model(&evaluator->caller);
    evaluator->in_model = true;
}

gamc_status gamc_leave_model(gamc_evaluator *evaluator, gamc_status status) {
    evaluator->in_model = false;
    gamc_unlock_model(&evaluator->caller);
    return status;
}

static inline gamc_status ask(gamc_evaluator *self, gamc_query query, const double *x,
                              gamc_answer answer, gamc_error *error) {
    if (!gamc_all_finite(self->target.dimension, x)) {
        return GAMC_REJECTED;
    }
    self->in_model = true;
    const gamc_status status = gamc_ask(&self->caller, query, x, answer, error);
    self->in_model = false;
    return status;
}

/* The one place where a model's answer is judged. */
static gamc_status judge(gamc_evaluator *self, gamc_status status, bool finite, gamc_error *error) {
    if (status == GAMC_REJECTED || (status == GAMC_OK && !finite)) {
        self->counts.rejected++;
        return GAMC_REJECTED;
    }
    return status == GAMC_OK ? GAMC_OK : gamc_locate_error(self->model->options, status, error);
}

static bool results_finite(size_t n, double value, const double *gradient, const double *metric) {
    return isfinite(value) && (!gradient || gamc_all_finite(n, gradient)) &&
           (!metric || gamc_all_finite(n * n, metric));
}

/* For an answer that is not finite. Minus infinity is valid: it marks a point outside the support.
 */
static void note_invalid(gamc_evaluator *self, const double *x, double log_density) {
    if (!self->invalid.met && log_density != -HUGE_VAL) {
        self->invalid.met = true;
        self->invalid.log_density = log_density;
        gamc_copy(self->target.dimension, x, self->invalid.point);
    }
}

/* Adds `count` evaluations to `counter`, unless the run may make no more. */
static inline gamc_status admit(gamc_evaluator *self, uint32_t count, uint64_t *counter,
                                gamc_error *error) {
    if (self->interrupt && atomic_load_explicit(self->interrupt, memory_order_relaxed)) {
        return GAMC_FAIL(error, "the run was interrupted");
    }
    if (self->caller.allowance) {
        GAMC_TRY(gamc_spend_allowance(&self->caller, count, error));
    }
    *counter += count;
    return GAMC_OK;
}

static gamc_status judge_density(gamc_evaluator *self, gamc_status status, const double *x,
                                 gamc_answer answer, gamc_error *error) {
    const bool finite = status == GAMC_OK && results_finite(self->target.dimension, *answer.value,
                                                            answer.vector, answer.matrix);
    if (status == GAMC_OK && !finite) {
        note_invalid(self, x, *answer.value);
    }
    return judge(self, status, finite, error);
}

static gamc_status call_density(void *context, const double *x, double *value, double *gradient,
                                double *metric, gamc_error *error) {
    gamc_evaluator *self = context;
    gamc_query query = GAMC_QUERY_DENSITY;
    uint64_t *counter = &self->counts.density;
    if (metric) {
        query = GAMC_QUERY_METRIC;
        counter = &self->counts.metric;
    } else if (gradient) {
        query = GAMC_QUERY_GRADIENT;
        counter = &self->counts.gradient;
    }
    GAMC_TRY(admit(self, 1, counter, error));
    *value = NAN;
    gamc_answer answer = {.value = value};
    answer.vector = gradient;
    answer.matrix = metric;
    return judge_density(self, ask(self, query, x, answer, error), x, answer, error);
}

static gamc_status request_densities(gamc_evaluator *self, const gamc_point_batch *batch,
                                     gamc_query query, gamc_error *error) {
    GAMC_TRY(gamc_request_answers(&self->caller, query, batch->count, batch->points, error));
    for (size_t k = 0; k < batch->count; k++) {
        const gamc_answer answer = {.value = batch->values + k};
        if (gamc_take_answer(&self->caller, query, k, answer) != GAMC_OK) {
            batch->values[k] = -INFINITY;
        }
    }
    return GAMC_OK;
}

static gamc_status evaluate_batch(gamc_evaluator *self, const gamc_point_batch *batch,
                                  gamc_error *error) {
    gamc_caller *caller = &self->caller;
    if (gamc_skips_timing(caller) || batch->count == 0) {
        return gamc_evaluate_batch(batch, self->workers, &self->batch_cost, error);
    }
    const bool is_vectorised = caller->dispatcher->gathers || gamc_is_vectorised(batch);
    const gamc_query query = is_vectorised ? GAMC_QUERY_BATCH : GAMC_QUERY_DENSITY;
    if (gamc_takes_calls(caller->dispatcher)) {
        return request_densities(self, batch, query, error);
    }
    const double start = gamc_wall_seconds();
    GAMC_TRY(gamc_evaluate_batch(batch, self->workers, &self->batch_cost, error));
    gamc_add_timing(caller, query, batch->count, gamc_wall_seconds() - start);
    return GAMC_OK;
}

static gamc_status get_densities(void *context, uint32_t count, const double *points,
                                 double *values, gamc_error *error) {
    gamc_evaluator *self = context;
    const gamc_point_batch batch = {self->model, self->workspace, count, points, values};
    GAMC_TRY(admit(self, count, &self->counts.density, error));
    self->in_model = true;
    const gamc_status status = evaluate_batch(self, &batch, error);
    self->in_model = false;
    GAMC_TRY(gamc_locate_error(self->model->options, status, error));
    for (size_t k = 0; k < count; k++) {
        if (judge(self, GAMC_OK, isfinite(values[k]), error) != GAMC_OK) {
            note_invalid(self, points + k * self->target.dimension, values[k]);
            values[k] = -INFINITY;
        }
    }
    return GAMC_OK;
}

/* Every point is asked for, also after a rejection, so that the count depends on no clock. */
static gamc_status get_gradients(void *context, uint32_t count, const double *points,
                                 double *gradients, gamc_error *error) {
    gamc_evaluator *self = context;
    gamc_caller *caller = &self->caller;
    const size_t n = self->target.dimension;
    const bool is_requested = caller->dispatcher && gamc_takes_calls(caller->dispatcher);
    GAMC_TRY(admit(self, count, &self->counts.gradient, error));
    if (is_requested) {
        self->in_model = true;
        const gamc_status status =
            gamc_request_answers(caller, GAMC_QUERY_GRADIENT, count, points, error);
        self->in_model = false;
        GAMC_TRY(gamc_locate_error(self->model->options, status, error));
    }
    gamc_status outcome = GAMC_OK;
    for (size_t k = 0; k < count; k++) {
        double value = NAN;
        gamc_answer answer = {.value = &value};
        answer.vector = gradients + k * n;
        gamc_status status = is_requested
                                 ? gamc_take_answer(caller, GAMC_QUERY_GRADIENT, k, answer)
                                 : ask(self, GAMC_QUERY_GRADIENT, points + k * n, answer, error);
        status = judge_density(self, status, points + k * n, answer, error);
        if (status == GAMC_REJECTED) {
            outcome = status;
        } else {
            GAMC_TRY(status);
        }
    }
    return outcome;
}

static gamc_status call_prior(void *context, const double *x, double *value, double *gradient,
                              double *metric, gamc_error *error) {
    gamc_evaluator *self = context;
    const gamc_model *model = self->model;
    const size_t n = self->target.dimension;
    const gamc_status status =
        gamc_all_finite(n, x)
            ? IN_MODEL(self, model->prior->log_prior(model->instance, self->workspace, x, value,
                                                     gradient, metric, error))
            : GAMC_REJECTED;
    return judge(self, status, status == GAMC_OK && results_finite(n, *value, gradient, metric),
                 error);
}

static gamc_function as_function(gamc_evaluator *self, bool prior) {
    return (gamc_function){.context = self,
                           .order = (self->model->gradient != NULL) + (self->model->metric != NULL),
                           .evaluate = prior ? call_prior : call_density,
                           .values = prior ? NULL : get_densities,
                           .gradients = prior ? NULL : get_gradients};
}

static gamc_status check_required(const gamc_evaluator *self, uint32_t derivative,
                                  gamc_error *error) {
    return (self->target.native | self->differenced) & derivative
               ? GAMC_OK
               : GAMC_FAIL(error, "the kernel asked for a derivative that it had not announced "
                                  "with `require`");
}

static gamc_status derive(gamc_evaluator *self, bool prior, const double *x, double *value,
                          double *gradient, double *metric, gamc_error *error) {
    const gamc_function function = as_function(self, prior);
    if (!gradient || function.order >= (metric ? 2 : 1)) {
        return function.evaluate(self, x, value, gradient, metric, error);
    }
    GAMC_TRY(check_required(self, metric ? GAMC_METRIC : GAMC_GRADIENT, error));
    GAMC_TRY(gamc_differentiate(&self->differences, &function, x, value, gradient, metric, error));
    return judge(self, GAMC_OK, results_finite(self->target.dimension, *value, gradient, metric),
                 error);
}

static gamc_status get_density(void *context, const double *x, double *value, gamc_error *error) {
    return call_density(context, x, value, NULL, NULL, error);
}

static gamc_status get_gradient(void *context, const double *x, double *value, double *gradient,
                                gamc_error *error) {
    return derive(context, false, x, value, gradient, NULL, error);
}

static gamc_status get_metric(void *context, const double *x, double *value, double *gradient,
                              double *metric, gamc_error *error) {
    return derive(context, false, x, value, gradient, metric, error);
}

static gamc_status get_metric_derivatives(void *context, const double *x, double *derivatives,
                                          gamc_error *error) {
    gamc_evaluator *self = context;
    const gamc_model *model = self->model;
    const size_t n = self->target.dimension;
    GAMC_TRY(check_required(self, GAMC_METRIC_DERIVATIVES, error));
    gamc_status status = GAMC_OK;
    if (model->metric_derivatives) {
        GAMC_TRY(admit(self, 1, &self->counts.metric_derivatives, error));
        status = ask(self, GAMC_QUERY_METRIC_DERIVATIVES, x, (gamc_answer){.matrix = derivatives},
                     error);
    } else {
        const gamc_function function = as_function(self, false);
        GAMC_TRY(gamc_differentiate_metric(&self->differences, &function, x, derivatives, error));
    }
    return judge(self, status, status == GAMC_OK && gamc_all_finite(n * n * n, derivatives), error);
}

static gamc_status get_prior(void *context, const double *x, double *value, double *gradient,
                             double *metric, gamc_error *error) {
    return derive(context, true, x, value, gradient, metric, error);
}

static gamc_status draw_prior(void *context, const gamc_random *random, double *x,
                              gamc_error *error) {
    gamc_evaluator *self = context;
    const gamc_model *model = self->model;
    return judge(
        self,
        IN_MODEL(self, model->prior->draw(model->instance, self->workspace, random, x, error)),
        true, error);
}

static gamc_status get_residuals(void *context, const double *x, double *value, double *residuals,
                                 gamc_error *error) {
    gamc_evaluator *self = context;
    GAMC_TRY(admit(self, 1, &self->counts.density, error));
    const gamc_status status =
        ask(self, GAMC_QUERY_RESIDUALS, x, (gamc_answer){value, residuals, NULL}, error);
    const bool finite =
        status == GAMC_OK && isfinite(*value) && gamc_all_finite(self->residuals.count, residuals);
    return judge(self, status, finite, error);
}

/* It is no evaluation, so a rejection is not counted. */
static gamc_status get_density_given(void *context, const double *x, const double *residuals,
                                     double *value, gamc_error *error) {
    gamc_evaluator *self = context;
    const gamc_model *model = self->model;
    if (!gamc_all_finite(self->target.dimension, x) ||
        !gamc_all_finite(self->residuals.count, residuals)) {
        return GAMC_REJECTED;
    }
    const gamc_status status =
        IN_MODEL(self, model->residuals->log_density_given(model->instance, self->workspace, x,
                                                           residuals, value, error));
    if (status == GAMC_REJECTED || (status == GAMC_OK && !isfinite(*value))) {
        return GAMC_REJECTED;
    }
    return gamc_locate_error(model->options, status, error);
}

static const void *get_extension(void *context, const char *name) {
    const gamc_evaluator *self = context;
    if (strcmp(name, GAMC_GRADIENT_TIME) == 0) {
        return self->model->gradient_time;
    }
    if (strcmp(name, GAMC_TARGET_EXPENSE) == 0) {
        return self->model->expense;
    }
    if (strcmp(name, GAMC_TARGET_MOVES) == 0) {
        return self->moves.api ? &self->moves.offered : NULL;
    }
    if (strcmp(name, GAMC_TARGET_RESIDUALS) == 0) {
        return self->model->residuals ? &self->residuals : NULL;
    }
    return self->model->prior && strcmp(name, GAMC_TARGET_PRIOR) == 0 ? &self->prior : NULL;
}

static gamc_status require(void *context, uint32_t derivatives, const char *kernel_name,
                           gamc_error *error) {
    static const char *const names[] = {[GAMC_GRADIENT] = "gradient",
                                        [GAMC_METRIC] = "metric",
                                        [GAMC_METRIC_DERIVATIVES] = "metric derivatives"};
    gamc_evaluator *self = context;
    uint32_t highest = GAMC_METRIC_DERIVATIVES;
    while (highest && !(derivatives & highest)) {
        highest >>= 1;
    }
    if (!highest || self->target.native & highest) {
        return GAMC_OK;
    }
    const char *model_name = self->model->options->plugin->name;
    if (self->refuses_differences) {
        return GAMC_REFUSE(error, NULL,
                           "the kernel '%s' needs the %s, which the model '%s' lacks. Choose "
                           "another kernel, or set run.finite_differences to true.",
                           kernel_name, names[highest], model_name);
    }
    gamc_log(self->host, GAMC_LOG_NOTE,
             "the kernel '%s' needs the %s, which the model '%s' lacks, and uses finite "
             "differences instead. They are slower, and the draws stay exact.",
             kernel_name, names[highest], model_name);
    if (highest > self->differenced) {
        self->differenced = 2 * highest - 1;
        self->differences = gamc_differences_create(&self->arena, self->target.dimension,
                                                    highest == GAMC_METRIC_DERIVATIVES);
    }
    return gamc_arena_check(&self->arena, error);
}

static uint32_t native_derivatives(const gamc_model *model) {
    const bool definite = model->metric && model->metric->form == GAMC_METRIC_POSITIVE_DEFINITE;
    const bool fills_vectors = model->batch && model->shape.flags & GAMC_MODEL_VECTOR_BATCHES;
    return (model->gradient ? GAMC_GRADIENT : 0U) | (model->metric ? GAMC_METRIC : 0U) |
           (model->metric_derivatives ? GAMC_METRIC_DERIVATIVES : 0U) |
           (definite ? GAMC_NATIVE_DEFINITE : 0U) |
           (fills_vectors ? GAMC_NATIVE_VECTOR_BATCHES : 0U);
}

gamc_status gamc_evaluator_open(gamc_evaluator *evaluator, const gamc_model *model,
                                const gamc_host *host, gamc_error *error) {
    evaluator->model = model;
    evaluator->host = host;
    evaluator->caller.model = model;
    evaluator->target = (gamc_target){.context = evaluator,
                                      .dimension = model->shape.dimension,
                                      .native = native_derivatives(model),
                                      .require = require,
                                      .log_density = get_density,
                                      .log_densities = get_densities,
                                      .gradient = get_gradient,
                                      .metric = get_metric,
                                      .metric_derivatives = get_metric_derivatives,
                                      .extension = get_extension};
    if (model->prior) {
        evaluator->prior = (gamc_target_prior){model->prior->flags, get_prior,
                                               model->prior->draw ? draw_prior : NULL};
    }
    if (model->residuals) {
        evaluator->residuals = (gamc_target_residuals){model->residuals->count(model->instance),
                                                       get_residuals, get_density_given};
    }
    evaluator->invalid.point = gamc_doubles(&evaluator->arena, model->shape.dimension);
    GAMC_TRY(gamc_arena_check(&evaluator->arena, error));
    GAMC_TRY(gamc_own_moves_open(evaluator, error));
    if (!model->api->create_workspace) {
        return GAMC_OK;
    }
    const gamc_status status = IN_MODEL(
        evaluator, model->api->create_workspace(model->instance, &evaluator->workspace, error));
    evaluator->caller.workspace = evaluator->workspace;
    return gamc_locate_error(model->options, status, error);
}

void gamc_evaluator_close(gamc_evaluator *evaluator) {
    if (evaluator->workspace && evaluator->model->api->destroy_workspace) {
        gamc_enter_model(evaluator);
        evaluator->model->api->destroy_workspace(evaluator->workspace);
        gamc_leave_model(evaluator, GAMC_OK);
    }
    gamc_caller_close(&evaluator->caller);
    evaluator->workspace = NULL;
    gamc_own_moves_close(evaluator);
    gamc_arena_free(&evaluator->arena);
}

gamc_status gamc_propose_start(gamc_evaluator *self, const gamc_random *random, int attempt,
                               double *x, gamc_error *error) {
    /* The usual box first; then others, for a support that is small or far from zero. */
    static const double radii[] = {2.0, 0.2, 20.0, 0.002, 200.0};
    const gamc_model *model = self->model;
    if (model->start) {
        const gamc_status status =
            IN_MODEL(self, model->start->start(model->instance, self->workspace, random, x, error));
        return judge(self, status, true, error);
    }
    const int round = attempt / ATTEMPTS_A_RADIUS;
    const int radius_count = sizeof radii / sizeof *radii;
    const double radius = radii[round % radius_count];
    /* The later rounds keep to positive values: half of all boxes miss each bound at zero. */
    const double lowest = round < radius_count ? -radius : 0.0;
    for (uint32_t i = 0; i < self->target.dimension; i++) {
        x[i] = lowest + (radius - lowest) * gamc_uniform(random);
    }
    return GAMC_OK;
}

gamc_status gamc_try_start(gamc_evaluator *evaluator, const double *x, double *log_density,
                           gamc_error *error) {
    GAMC_TRY(get_density(evaluator, x, log_density, error));
    if (!evaluator->differenced) {
        return GAMC_OK;
    }
    const gamc_function function = as_function(evaluator, false);
    return gamc_differences_calibrate(&evaluator->differences, &function, x, error);
}

gamc_status gamc_attempt_start(gamc_evaluator *evaluator, const gamc_random *random, int attempt,
                               double *x, double *log_density, gamc_error *error) {
    GAMC_TRY(gamc_propose_start(evaluator, random, attempt, x, error));
    return gamc_try_start(evaluator, x, log_density, error);
}

gamc_status gamc_find_start(gamc_evaluator *evaluator, const gamc_random *random, double *x,
                            double *log_density, gamc_error *error) {
    for (int attempt = 0; attempt < GAMC_START_ATTEMPTS; attempt++) {
        const gamc_status status =
            gamc_attempt_start(evaluator, random, attempt, x, log_density, error);
        if (status != GAMC_REJECTED) {
            return status;
        }
    }
    const gamc_value *options = evaluator->model->options;
    gamc_set_error(error, options->where,
                   "the model '%s' has no finite start: its log density was not finite at any of "
                   "%d starting points. Check its data and options, or set run.start%s.",
                   options->plugin->name, GAMC_START_ATTEMPTS,
                   evaluator->model->start ? "" : ", or have it give its own starts");
    return GAMC_FAILED;
}

gamc_status gamc_report(gamc_evaluator *evaluator, const double *x, const gamc_random *random,
                        double *values, gamc_error *error) {
    const gamc_model *model = evaluator->model;
    if (!model->api->report) {
        gamc_copy(model->shape.dimension, x, values);
        return GAMC_OK;
    }
    const gamc_status status =
        IN_MODEL(evaluator, model->api->report(model->instance, evaluator->workspace, x, random,
                                               values, error));
    if (status != GAMC_REJECTED) {
        return gamc_locate_error(model->options, status, error);
    }
    for (uint32_t i = 0; i < model->shape.quantity_count; i++) {
        values[i] = NAN;
    }
    return GAMC_OK;
}

gamc_status gamc_report_aside(gamc_evaluator *evaluator, const double *x, double *values,
                              gamc_error *error) {
    gamc_stream stream;
    gamc_stream_open(&stream, 0, 0, GAMC_STREAM_REPORT);
    return gamc_report(evaluator, x, &stream.random, values, error);
}
