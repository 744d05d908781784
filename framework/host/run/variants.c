#include "host/run/variants.h"

#include "host/run/variants_checkpoint.h"
#include "support/results/search_results.h"

#include <gamc/sdk/check.h>

#include <inttypes.h>
#include <math.h>

/* Each is a whole run. */
enum { MOST_VARIANTS = 1000 };
/* Of a variant's second run. It halves the errors, and is worth the wait beside a failed weighing.
 */
enum { LENGTHENING = 4 };

gamc_status gamc_variants_open(gamc_variants *variants, const gamc_plan *plan, gamc_error *error) {
    const gamc_model_api *api = plan->model->plugin->api;
    gamc_weighed_variants *weighed = &variants->weighed;
    variants->api = api->extension ? api->extension(NULL, GAMC_MODEL_VARIANTS) : NULL;
    if (!variants->api) {
        return GAMC_OK;
    }
    variants->open_options = *plan->model;
    GAMC_TRY(gamc_locate_error(plan->model,
                               variants->api->create(&variants->open_options, &variants->weighing,
                                                     &weighed->questions, error),
                               error));
    double count = 1.0;
    for (uint32_t q = 0; q < weighed->questions.count; q++) {
        count *= weighed->questions.items[q].answer_count;
    }
    if (count < 1.0 || count > MOST_VARIANTS) {
        return GAMC_REFUSE(error, plan->model->where,
                           "the model has %.0f variants to weigh, and may have from 1 to %d", count,
                           MOST_VARIANTS);
    }
    weighed->count = (uint32_t)count;
    weighed->evidences =
        gamc_allocate(&variants->arena, weighed->count, sizeof *weighed->evidences);
    return gamc_arena_check(&variants->arena, error);
}

void gamc_variants_close(gamc_variants *variants) {
    if (variants->weighing) {
        variants->api->destroy(variants->weighing);
    }
    gamc_output_files_close(&variants->checkpoint.lock);
    gamc_arena_free(&variants->arena);
    *variants = (gamc_variants){0};
}

/* The plan's model is an item of its root, which lies in its own arena. */
static gamc_status put_in_plan(gamc_variants *variants, gamc_plan *plan, uint32_t variant,
                               gamc_error *error) {
    const gamc_questions *questions = &variants->weighed.questions;
    uint32_t *answers = gamc_allocate(&variants->arena, questions->count, sizeof *answers);
    GAMC_TRY(gamc_arena_check(&variants->arena, error));
    for (uint32_t q = 0; q < questions->count; q++) {
        answers[q] = gamc_answer_in(questions, variant, q);
    }
    return variants->api->answer(variants->weighing, answers, (gamc_value *)plan->model, error);
}

/* Only the leader has results. */
static gamc_status take_results(gamc_variants *variants, const gamc_job *job, uint32_t variant,
                                gamc_error *error) {
    const gamc_results *results = &job->results;
    gamc_variant_evidence *own = &variants->weighed.evidences[variant];
    *own = (gamc_variant_evidence){NAN, NAN, results->converged != 0, variants->longer_draws};
    for (uint32_t i = 0; i < results->estimate_count; i++) {
        if (strcmp(results->estimates[i].name, "log_evidence") == 0) {
            own->value = results->estimates[i].value;
            own->error = results->estimates[i].error;
        }
    }
    const gamc_effort effort = gamc_effort_of(results);
    variants->evaluations += effort.densities + effort.gradients + effort.metrics;
    if (job->is_out_of_evaluations) {
        return gamc_save_variants(variants, error);
    }
    if (variant == 0 && isnan(own->value)) {
        return GAMC_REFUSE(error, job->plan->model->where,
                           "the sampler '%s' gave no evidence for %s, so the model's variants "
                           "cannot be weighed. Use the default sampler, with its usual run.draws.",
                           job->run.sampler_name,
                           gamc_name_variant(&variants->arena, &variants->weighed.questions, 0));
    }
    const bool has_default_length = job->plan->run.draws == 0 && job->plan->run.until_ess == 0.0;
    if (has_default_length && gamc_needs_more_draws(&variants->weighed, variant, variant + 1)) {
        variants->longer_draws = LENGTHENING * job->settings.draws;
        return GAMC_OK;
    }
    if (variants->api->observe) {
        GAMC_TRY(variants->api->observe(variants->weighing, results, error));
    }
    variants->finished++;
    variants->longer_draws = 0;
    return gamc_save_variants(variants, error);
}

static gamc_status run_variant(gamc_variants *variants, gamc_plan *plan, const gamc_value *sampler,
                               const gamc_job *model_job, const gamc_observer *observer,
                               uint32_t variant, gamc_error *error) {
    gamc_cluster *cluster = model_job->cluster;
    gamc_job job = {.cluster = cluster,
                    .memory_budget = model_job->memory_budget,
                    .wrapping = model_job->wrapping,
                    .earlier_evaluations = variants->evaluations};
    gamc_journal journal;
    gamc_journal_open(&journal);
    gamc_status status = put_in_plan(variants, plan, variant, error);
    if (status == GAMC_OK) {
        status = gamc_job_open(&job, plan, sampler, NULL, &journal, error);
    }
    status = gamc_cluster_agree(cluster, status, error);
    if (status == GAMC_OK) {
        status = gamc_job_run(&job, observer, error);
    }
    if (status == GAMC_OK) {
        status = gamc_leads(&job) ? take_results(variants, &job, variant, error) : GAMC_OK;
        status = gamc_cluster_agree(cluster, status, error);
    }
    gamc_job_close(&job);
    gamc_journal_close(&journal);
    return status;
}

static gamc_status conclude(gamc_variants *variants, gamc_error *error) {
    double *probabilities = gamc_doubles(&variants->arena, variants->weighed.count);
    GAMC_TRY(gamc_arena_check(&variants->arena, error));
    gamc_pick_variant(&variants->weighed, probabilities);
    variants->tables.arena = &variants->arena;
    const gamc_fact_sink sink = gamc_sink_into(&variants->tables);
    gamc_tabulate_answers(&variants->weighed, &variants->arena, &sink);
    if (variants->api->conclude) {
        GAMC_TRY(variants->api->conclude(variants->weighing, probabilities, &sink, error));
    }
    return gamc_arena_check(&variants->arena, error);
}

static bool is_finished(const gamc_variants *variants) {
    return variants->finished == variants->weighed.count;
}

static const char *describe_variant(gamc_variants *variants, uint32_t variant) {
    const gamc_weighed_variants *weighed = &variants->weighed;
    return gamc_print_text(&variants->arena, "variant %u of %u, with %s", variant + 1,
                           weighed->count,
                           gamc_name_variant(&variants->arena, &weighed->questions, variant));
}

static const char *describe_evidence(gamc_variants *variants, uint32_t variant) {
    return gamc_print_text(&variants->arena, "%s, has ln Z = %.2f",
                           describe_variant(variants, variant),
                           variants->weighed.evidences[variant].value);
}

static gamc_status share_progress(gamc_variants *variants, gamc_cluster *cluster,
                                  gamc_error *error) {
    GAMC_TRY(
        gamc_cluster_share_value(cluster, &variants->finished, sizeof variants->finished, error));
    return gamc_cluster_share_value(cluster, &variants->longer_draws, sizeof variants->longer_draws,
                                    error);
}

/* Until all are finished, or the budget is spent. */
static gamc_status run_variants(gamc_variants *variants, gamc_plan *plan, const gamc_value *sampler,
                                const gamc_job *model_job, const gamc_observer *observer,
                                gamc_error *error) {
    gamc_cluster *cluster = model_job->cluster;
    const uint64_t given_draws = plan->run.draws;
    while (!is_finished(variants)) {
        const uint32_t variant = (uint32_t)variants->finished;
        const uint64_t longer_draws = variants->longer_draws;
        plan->run.draws = longer_draws > 0 ? longer_draws : given_draws;
        GAMC_TRY(run_variant(variants, plan, sampler, model_job, observer, variant, error));
        GAMC_TRY(share_progress(variants, cluster, error));
        const bool has_ended = variants->finished > variant;
        if (!has_ended && variants->longer_draws == longer_draws) {
            return GAMC_OK;
        }
        if (gamc_leads(model_job)) {
            gamc_aside(model_job->journal, GAMC_LOG_NOTE, "%s%s",
                       describe_evidence(variants, variant),
                       has_ended ? "" : ", but has not converged. It is sampled again for longer");
        }
    }
    return GAMC_OK;
}

static gamc_status share_recalled(gamc_variants *variants, gamc_plan *plan, gamc_cluster *cluster,
                                  gamc_error *error) {
    bool *was_recalled = &variants->checkpoint.was_recalled;
    GAMC_TRY(gamc_cluster_share_value(cluster, &plan->run.seed, sizeof plan->run.seed, error));
    GAMC_TRY(gamc_cluster_share_value(cluster, was_recalled, sizeof *was_recalled, error));
    return share_progress(variants, cluster, error);
}

gamc_status gamc_weigh_variants(gamc_variants *variants, gamc_plan *plan, const gamc_value *sampler,
                                const gamc_job *model_job, const gamc_observer *observer,
                                gamc_error *error) {
    gamc_weighed_variants *weighed = &variants->weighed;
    gamc_cluster *cluster = model_job->cluster;
    const bool leads = gamc_leads(model_job);
    GAMC_TRY(share_recalled(variants, plan, cluster, error));
    if (leads && variants->finished > 0) {
        gamc_aside(model_job->journal, GAMC_LOG_NOTE,
                   "%s has %" PRIu64 " of the %u variants weighed already",
                   variants->checkpoint.path, variants->finished, weighed->count);
    }
    /* A start may name values that only some variants have, and the stored draws are of one. */
    const gamc_run_settings given = plan->run;
    plan->run.start = NULL;
    plan->run.stored_draws = 0;
    const gamc_status status = run_variants(variants, plan, sampler, model_job, observer, error);
    plan->run = given;
    gamc_output_files_close(&variants->checkpoint.lock);
    GAMC_TRY(status);
    if (!is_finished(variants)) {
        return GAMC_OK;
    }
    GAMC_TRY(gamc_cluster_agree(cluster, leads ? conclude(variants, error) : GAMC_OK, error));
    GAMC_TRY(gamc_cluster_share_value(cluster, &weighed->picked, sizeof weighed->picked, error));
    uint64_t *draws = &weighed->evidences[weighed->picked].draws;
    GAMC_TRY(gamc_cluster_share_value(cluster, draws, sizeof *draws, error));
    if (*draws > plan->run.stored_draws) {
        plan->run.draws = *draws;
    }
    return gamc_cluster_agree(cluster, put_in_plan(variants, plan, weighed->picked, error), error);
}

static void report_unfinished(gamc_variants *variants, const gamc_host *host) {
    const uint32_t finished = (uint32_t)variants->finished;
    for (uint32_t v = 0; v < finished; v++) {
        gamc_log(host, GAMC_LOG_NOTE, "%s", describe_evidence(variants, v));
    }
    gamc_report_check(host, GAMC_VARIANTS_CHECK, GAMC_CHECK_NOT_CONVERGED,
                      "the budget ended in %s, so no variant is picked yet and there are no draws",
                      describe_variant(variants, finished));
}

gamc_status gamc_attach_variants(gamc_variants *variants, gamc_job *job, gamc_error *error) {
    const gamc_weighed_variants *weighed = &variants->weighed;
    const gamc_host *host = &job->journal->host;
    job->follows_variants = true;
    job->resumes_variants = variants->checkpoint.was_recalled;
    if (!gamc_leads(job)) {
        return GAMC_OK;
    }
    if (!is_finished(variants)) {
        job->earlier_evaluations = job->settings.max_evaluations;
        report_unfinished(variants, host);
        return gamc_arena_check(&variants->arena, error);
    }
    job->earlier_evaluations = variants->evaluations;
    job->model.tables = variants->tables.facts;
    job->model.table_fact_count = variants->tables.count;
    job->model.chain_of_tables = job->range.first;
    gamc_log(host, GAMC_LOG_NOTE,
             "the draws are those of %s. Weighing the %u variants took %" PRIu64
             " more evaluations",
             gamc_name_variant(&variants->arena, &weighed->questions, weighed->picked),
             weighed->count, variants->evaluations);
    gamc_check_variants(weighed, &variants->arena, host);
    return gamc_arena_check(&variants->arena, error);
}
