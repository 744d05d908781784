#include "host/api/optimize/peaks.h"

#include "host/chain/describe.h"
#include "host/run/search_stage.h"
#include "host/system/blas.h"

#include <math.h>
#include <stdlib.h>

gamc_status gamc_peaks_open(gamc_peaks *peaks, const gamc_plan *plan, gamc_journal *journal,
                            gamc_error *error) {
    gamc_job *job = &peaks->job;
    GAMC_TRY(gamc_job_open(job, plan, plan->sampler, NULL, journal, error));
    if (!gamc_search_of(&job->chain_records[0]->chain)) {
        return GAMC_REFUSE(error, plan->model->where,
                           "the model has %u parameters, and the search for modes takes at most "
                           "256. It can still be sampled: run the pipeline without `optimize`.",
                           job->model.shape.dimension);
    }
    job->wants_modes_only = true;
    return GAMC_OK;
}

static int by_mass(const void *left, const void *right) {
    const double a = ((const gamc_peak *)left)->mode.log_mass;
    const double b = ((const gamc_peak *)right)->mode.log_mass;
    return (a < b) - (a > b);
}

static void weigh(gamc_peaks *peaks) {
    gamc_peak *items = peaks->items;
    qsort(items, peaks->count, sizeof *items, by_mass);
    double total = 0.0;
    for (size_t k = 0; k < peaks->count; k++) {
        total += exp(items[k].mode.log_mass - items[0].mode.log_mass);
    }
    for (size_t k = 0; k < peaks->count; k++) {
        items[k].mode.weight = exp(items[k].mode.log_mass - items[0].mode.log_mass) / total;
    }
}

static void warn(const gamc_peaks *peaks) {
    const gamc_host *host = &peaks->job.journal->host;
    for (size_t k = 0; k < peaks->count; k++) {
        if (!peaks->items[k].mode.is_maximum) {
            gamc_log(host, GAMC_LOG_WARNING,
                     "the climb to mode %zu did not end at a maximum, as in the neck of a funnel. "
                     "Its values, errors and weight mean little: sample this posterior instead.",
                     k + 1);
        }
    }
    if (peaks->job.search.failure_warning) {
        gamc_log(host, GAMC_LOG_WARNING, "%s", peaks->job.search.failure_warning);
    }
    if (!peaks->is_complete) {
        gamc_log(host, GAMC_LOG_WARNING,
                 "the search met more modes than it could follow, so some are missing, and the "
                 "weights are among those shown. Narrow the priors.");
    }
}

static gamc_status find(gamc_peaks *peaks, const gamc_observer *observer, gamc_error *error) {
    gamc_job *job = &peaks->job;
    GAMC_TRY(gamc_job_search(job, observer, error));
    if (job->is_out_of_evaluations) {
        return GAMC_FAIL(error,
                         "run.max_evaluations ran out before the modes were found. Raise it.");
    }
    const gamc_modes modes = job->search.api->modes(job->search.findings);
    peaks->items = gamc_allocate(&job->arena, modes.count, sizeof *peaks->items);
    GAMC_TRY(gamc_arena_check(&job->arena, error));
    peaks->count = modes.count;
    peaks->is_complete = modes.is_complete;
    for (size_t k = 0; k < modes.count; k++) {
        gamc_peak *peak = &peaks->items[k];
        peak->mode = modes.items[k];
        peak->values = gamc_doubles(&job->arena, job->model.shape.quantity_count);
        peak->sds = gamc_doubles(&job->arena, job->model.shape.quantity_count);
        GAMC_TRY(gamc_arena_check(&job->arena, error));
        GAMC_TRY(gamc_report_mode(&job->chain_records[0]->chain.evaluator, &peak->mode,
                                  peak->values, peak->sds, error));
    }
    weigh(peaks);
    warn(peaks);
    return GAMC_OK;
}

gamc_status gamc_peaks_find(gamc_peaks *peaks, const gamc_observer *observer, gamc_error *error) {
    gamc_blas_hold();
    const gamc_status status = find(peaks, observer, error);
    gamc_blas_release();
    return status;
}
