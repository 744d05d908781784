#include "host/run/progress.h"

#include "host/system/machine.h"

#include <gamc/sdk/format.h>

#include <math.h>

static const double progress_seconds = 0.1;
/* With more parameters, a copy of the density takes too many points to learn. */
enum { MOST_COPIED_PARAMETERS = 30 };

/* A chain whose warm-up has not ended is expected to take as long as those whose has. */
static double expected_warmup(const gamc_job *job) {
    double sum = 0.0;
    double count = 0.0;
    for (uint32_t i = 0; i < job->run.chain_count; i++) {
        const uint64_t warmup = atomic_load(&job->chain_records[i]->steps_of_warmup);
        sum += (double)warmup;
        count += warmup > 0;
    }
    return count > 0.0 ? sum / count : (double)job->run.warmup;
}

/* Of this process's chains. */
static gamc_progress measure(const gamc_job *job, uint64_t draws) {
    const double usual_warmup = expected_warmup(job);
    const double sampling_steps = (double)draws * (double)job->run.thin;
    gamc_progress progress = {.draws = draws};
    double planned = 0.0;
    double steps_in_phase = 0.0;
    for (uint32_t i = 0; i < job->run.chain_count; i++) {
        gamc_chain_record *chain_record = job->chain_records[i];
        if (!chain_record->local) {
            continue;
        }
        const double warmup = (double)atomic_load(&chain_record->steps_of_warmup);
        const double steps = (double)atomic_load(&chain_record->steps_taken);
        const bool warming_up = warmup == 0.0 && job->run.warmup > 0;
        progress.warming_up |= warming_up && (steps > 0.0 || i == 0);
        progress.acceptance += atomic_load(&chain_record->acceptance_sum);
        progress.fraction += steps;
        progress.restored += (double)chain_record->steps_restored;
        steps_in_phase += steps - warmup;
        planned += fmax(steps, (warming_up ? fmax(usual_warmup, steps) : warmup) + sampling_steps);
    }
    progress.acceptance = fmin(1.0, progress.acceptance / fmax(steps_in_phase, 1.0));
    progress.fraction /= planned;
    progress.restored /= planned;
    return progress;
}

uint64_t gamc_chains_evaluations(const gamc_job *job) {
    uint64_t sum = 0;
    for (uint32_t i = 0; i < job->run.chain_count; i++) {
        sum += atomic_load(&job->chain_records[i]->evaluations);
    }
    return sum;
}

static void mark_count(gamc_job *job, uint64_t counted) {
    job->meter.counted = counted;
    job->meter.answered = atomic_load(&job->dispatcher.answered);
}

/* A step or a task is counted at its end, which for an expensive model may be hours off. */
static uint64_t count_so_far(const gamc_job *job, uint64_t counted) {
    const uint64_t by_answers =
        job->meter.counted + atomic_load(&job->dispatcher.answered) - job->meter.answered;
    return by_answers > counted ? by_answers : counted;
}

void gamc_restart_progress(gamc_job *job) {
    mark_count(job, gamc_chains_evaluations(job));
    job->meter.has_baseline = false;
    job->meter.next_showing = gamc_wall_seconds() + progress_seconds;
}

void gamc_begin_search_round(gamc_job *job) {
    mark_count(job, 0);
}

/* Answers from a log come at once, so rates are measured from the last of those. */
static void estimate_time_left(gamc_job *job, gamc_progress *progress) {
    gamc_progress_meter *meter = &job->meter;
    const double now = gamc_wall_seconds();
    const uint64_t recalled = atomic_load(&job->dispatcher.recalled);
    if (!meter->has_baseline || recalled != meter->recalled) {
        meter->has_baseline = true;
        meter->recalled = recalled;
        meter->baseline_seconds = now;
        meter->baseline = *progress;
    }
    const double seconds = now - meter->baseline_seconds;
    const double steps_share = progress->fraction - meter->baseline.fraction;
    const double evaluations = (double)progress->evaluations - (double)meter->baseline.evaluations;
    progress->seconds_left = NAN;
    if (steps_share > 0.0) {
        progress->seconds_left = seconds * fmax(1.0 - progress->fraction, 0.0) / steps_share;
    }
    if (progress->max_evaluations > 0 && evaluations > 0.0) {
        const double unspent = (double)progress->max_evaluations - (double)progress->evaluations;
        progress->seconds_left =
            fmin(progress->seconds_left, seconds * fmax(unspent, 0.0) / evaluations);
    }
}

static bool is_due(gamc_job *job, const gamc_observer *observer) {
    const double now = gamc_wall_seconds();
    if (now < job->meter.next_showing) {
        return false;
    }
    job->meter.next_showing = now + progress_seconds;
    gamc_advise_on_slow_model(job);
    return observer && observer->progress && gamc_leads(job);
}

static void show(gamc_job *job, const gamc_observer *observer, gamc_progress *progress) {
    progress->max_evaluations = job->settings.max_evaluations;
    estimate_time_left(job, progress);
    observer->progress(observer->context, progress);
}

void gamc_show_search_progress(gamc_job *job, const gamc_observer *observer,
                               uint64_t round_evaluations) {
    if (is_due(job, observer)) {
        const uint64_t evaluations =
            gamc_evaluations_in(&job->search.effort.counts) + count_so_far(job, round_evaluations);
        show(job, observer,
             &(gamc_progress){.warming_up = true,
                              .draws = job->settings.draws,
                              .search_evaluations = evaluations > 0 ? evaluations : 1,
                              .evaluations = evaluations});
    }
}

void gamc_show_chains_progress(gamc_job *job, const gamc_observer *observer, uint64_t draws) {
    if (is_due(job, observer)) {
        gamc_progress progress = measure(job, draws);
        progress.evaluations = job->search_evaluations +
                               count_so_far(job, gamc_chains_evaluations(job)) +
                               gamc_reported_evaluations(&job->lending);
        show(job, observer, &progress);
    }
}

/* The note is shown and not kept, since no output may depend on the clock. */
void gamc_advise_on_slow_model(gamc_job *job) {
    if (job->meter.has_advised || !gamc_leads(job) || job->dispatcher.logs_all ||
        job->wants_modes_only || job->model.shape.dimension > MOST_COPIED_PARAMETERS) {
        return;
    }
    const gamc_timings timings = gamc_dispatcher_timings(&job->dispatcher);
    const double seconds = gamc_slow_density_seconds(&timings);
    if (seconds > 0.0) {
        job->meter.has_advised = true;
        gamc_aside(job->journal, GAMC_LOG_NOTE,
                   "one density takes about %s %s. For a model this slow, `sampler: %s` usually "
                   "needs far fewer evaluations.",
                   gamc_significant(seconds < 1.0 ? 1e3 * seconds : seconds, 3).text,
                   seconds < 1.0 ? "ms" : "s", GAMC_SAMPLER_FOR_EXPENSIVE_MODELS);
    }
}
