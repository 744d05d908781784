/* The expensive things that a model can be asked at a point, and their answers as plain rows of
 * numbers, which can be stored, or sent to another process. */
#ifndef GAMC_QUERY_H
#define GAMC_QUERY_H

#include "host/chain/model.h"

#include <math.h>

typedef enum gamc_query {
    GAMC_QUERY_DENSITY,
    GAMC_QUERY_BATCH, /* the density by `log_densities`, which may round otherwise */
    GAMC_QUERY_GRADIENT,
    GAMC_QUERY_METRIC,
    GAMC_QUERY_METRIC_DERIVATIVES,
    GAMC_QUERY_RESIDUALS,
    GAMC_QUERY_REPORT /* for a message about a point at which the model may crash */
} gamc_query;

/* The places in a row. The vector follows the value, and the matrix the vector. */
enum { GAMC_ANSWER_OUTCOME, GAMC_ANSWER_SECONDS, GAMC_ANSWER_VALUE, GAMC_ANSWER_VECTOR };

typedef enum gamc_outcome {
    GAMC_UNANSWERED,
    GAMC_ANSWERED,
    GAMC_NO_DENSITY,
    GAMC_CRASHED, /* the value is then the process's status, as waitpid gives it */
    GAMC_TIMED_OUT
} gamc_outcome;

static inline gamc_outcome gamc_outcome_of(const double *row) {
    return (gamc_outcome)row[GAMC_ANSWER_OUTCOME];
}

static inline bool gamc_is_failure(const double *row) {
    return gamc_outcome_of(row) == GAMC_CRASHED || gamc_outcome_of(row) == GAMC_TIMED_OUT;
}

/* Of the model's own work. The time of a crash is that of ending a process. */
static inline double gamc_seconds_of(const double *row) {
    return gamc_outcome_of(row) == GAMC_CRASHED ? 0.0 : row[GAMC_ANSWER_SECONDS];
}

/* Where one answer goes: the log density; the gradient, the residuals or the reported values; the
 * metric or its derivatives. */
typedef struct gamc_answer {
    double *value, *vector, *matrix;
} gamc_answer;

/* The count of numbers in a query's row. */
size_t gamc_answer_width(const gamc_model *model, gamc_query query);
void gamc_copy_answer(const gamc_model *model, gamc_query query, const double *row,
                      gamc_answer answer);

/* On this thread, with the model's own status. It takes no GAMC_QUERY_BATCH or _REPORT. */
static inline gamc_status gamc_query_model(const gamc_model *model, void *memory, gamc_query query,
                                           const double *x, gamc_answer answer, gamc_error *error) {
    const void *instance = model->instance;
    switch (query) {
    case GAMC_QUERY_GRADIENT:
        return model->gradient->gradient(instance, memory, x, answer.value, answer.vector, error);
    case GAMC_QUERY_METRIC:
        return model->metric->metric(instance, memory, x, answer.value, answer.vector,
                                     answer.matrix, error);
    case GAMC_QUERY_METRIC_DERIVATIVES:
        return model->metric_derivatives->metric_derivatives(instance, memory, x, answer.matrix,
                                                             error);
    case GAMC_QUERY_RESIDUALS:
        return model->residuals->residuals(instance, memory, x, answer.value, answer.vector, error);
    default:
        return model->api->log_density(instance, memory, x, answer.value, error);
    }
}

/* Fills a row for each point. Only GAMC_QUERY_BATCH takes several points, and
 * at most GAMC_MAX_LANES. It is OK where the model rejects a point. */
gamc_status gamc_fill_answers(const gamc_model *model, void *workspace, gamc_query query,
                              uint32_t count, const double *points, double *rows,
                              gamc_error *error);

#endif
