/* A fit's way from a pipeline to its outputs. What it gives back is in answers.c. */
#include "host/api/context.h"
#include "host/run/variants_checkpoint.h"

/* Messages name a text's lines as "pipeline:3". */
static const char text_name[] = "pipeline";

static gamc_fit *new_fit(gamc_context *context) {
    gamc_fit *fit = gamc_new(sizeof *fit);
    if (fit) {
        fit->context = context;
        context->users++;
        gamc_open_context_journal(context, &fit->journal);
    }
    return fit;
}

void gamc_fit_close(gamc_fit *fit) {
    if (!fit) {
        return;
    }
    gamc_context *context = fit->context;
    gamc_call call;
    gamc_begin_call(&call, context, &fit->plan);
    gamc_job_close(&fit->job);
    gamc_variants_close(&fit->variants);
    gamc_end_call(&call, GAMC_OK, NULL);
    gamc_stored_close(&fit->stored);
    gamc_plan_free(&fit->plan);
    gamc_journal_close(&fit->journal);
    gamc_delete(fit);
    gamc_context_release(context);
}

static gamc_status end_call(gamc_call *call, const gamc_fit *fit, gamc_status status,
                            gamc_error *error) {
    if (status == GAMC_INTERRUPTED) {
        gamc_set_error(&call->error, NULL,
                       "the run was interrupted. Any draws written so far are incomplete.");
    }
    if (status != GAMC_OK) {
        gamc_remove_from_text(call->error.where, fit->journal.hidden_folder);
        gamc_remove_from_text(call->error.message, fit->journal.hidden_folder);
    }
    return gamc_end_call(call, status, error);
}

typedef gamc_status opener(gamc_fit *fit, const void *source, gamc_error *error);

static gamc_status open_fit(gamc_context *context, opener *open, const void *source, gamc_fit **fit,
                            gamc_error *error) {
    *fit = new_fit(context);
    if (!*fit) {
        return error ? gamc_out_of_memory(error) : GAMC_FAILED;
    }
    gamc_call call;
    gamc_begin_call(&call, context, &(*fit)->plan);
    const gamc_status status = end_call(&call, *fit, open(*fit, source, &call.error), error);
    if (status != GAMC_OK) {
        gamc_fit_close(*fit);
        *fit = NULL;
    }
    return status;
}

static gamc_status refuse_null(const char *function, gamc_fit **fit, gamc_error *error) {
    if (fit) {
        *fit = NULL;
    }
    return gamc_refuse_null(function, error);
}

static size_t count_texts(const char *const *texts) {
    size_t count = 0;
    while (texts && texts[count]) {
        count++;
    }
    return count;
}

static gamc_status read_plan(gamc_fit *fit, const void *source, gamc_error *error) {
    gamc_plan_request request = *(const gamc_plan_request *)source;
    request.override_count = count_texts(request.overrides);
    request.resources = &fit->context->resources;
    const gamc_status status = gamc_plan_read(&request, &fit->plan, error);
    fit->journal.hidden_folder = fit->plan.memory_files.folder;
    return gamc_cluster_agree(&fit->context->cluster, status, error);
}

gamc_status gamc_open_text(gamc_context *context, const char *pipeline,
                           const char *const *overrides, gamc_fit **fit, gamc_error *error) {
    if (!context || !pipeline || !fit) {
        return refuse_null(__func__, fit, error);
    }
    const gamc_plan_request request = {.path = text_name, .text = pipeline, .overrides = overrides};
    return open_fit(context, read_plan, &request, fit, error);
}

gamc_status gamc_open_file(gamc_context *context, const char *path, const char *const *overrides,
                           gamc_fit **fit, gamc_error *error) {
    if (!context || !path || !fit) {
        return refuse_null(__func__, fit, error);
    }
    const gamc_plan_request request = {.path = path, .overrides = overrides};
    return open_fit(context, read_plan, &request, fit, error);
}

typedef struct draws_request {
    const char *const *paths;
    uint32_t flags;
} draws_request;

static gamc_status read_draws(gamc_fit *fit, const void *source, gamc_error *error) {
    const draws_request *request = source;
    if (request->flags & ~(uint32_t)GAMC_PARTIAL_DRAWS) {
        return GAMC_REFUSE(error, NULL, "gamc " GAMC_VERSION " does not know the flags %#x",
                           request->flags);
    }
    GAMC_TRY(gamc_stored_open(&fit->stored, count_texts(request->paths), request->paths,
                              request->flags & GAMC_PARTIAL_DRAWS, &fit->journal, error));
    fit->stage = GAMC_STAGE_WRITTEN;
    fit->run = &fit->stored.run;
    fit->results = &fit->stored.results;
    return GAMC_OK;
}

gamc_status gamc_open_draws(gamc_context *context, const char *const *paths, uint32_t flags,
                            gamc_fit **fit, gamc_error *error) {
    if (!context || !paths || !paths[0] || !fit) {
        return refuse_null(__func__, fit, error);
    }
    return open_fit(context, read_draws, &(draws_request){paths, flags}, fit, error);
}

static gamc_status choose_sampler(const gamc_fit *fit, const gamc_value **sampler,
                                  gamc_error *error) {
    const gamc_plan *plan = &fit->plan;
    const uint64_t item = fit->settings[GAMC_FIT_SAMPLER];
    if (item > gamc_fit_get(fit, GAMC_FIT_SAMPLER_COUNT)) {
        return GAMC_REFUSE(error, plan->path, "'samplers' has no item %llu",
                           (unsigned long long)item);
    }
    if (item == 0 && !gamc_fit_get(fit, GAMC_FIT_HAS_SAMPLER)) {
        return GAMC_REFUSE(error, plan->samplers->where,
                           "a list of 'samplers' is for `gamc-host compare %s`. To run one, name "
                           "it under 'sampler'.",
                           plan->path);
    }
    *sampler = item == 0 ? plan->sampler : &plan->samplers->items[item - 1];
    return GAMC_OK;
}

static gamc_status choose_chains(const gamc_fit *fit, gamc_chain_range *range, gamc_error *error) {
    const gamc_run_settings *run = &fit->plan.run;
    const uint64_t *given = fit->settings;
    const uint64_t first = given[GAMC_FIT_FIRST_CHAIN] > 0 ? given[GAMC_FIT_FIRST_CHAIN] : 1;
    const uint64_t last = given[GAMC_FIT_LAST_CHAIN] > 0 ? given[GAMC_FIT_LAST_CHAIN] : run->chains;
    if (last > run->chains || first > run->chains) {
        return GAMC_REFUSE(error, "--chain",
                           "there is no chain %llu, as run.chains is %u. Set run.chains to the "
                           "number of chains in all the parts together.",
                           (unsigned long long)(last > first ? last : first), run->chains);
    }
    if (last < first) {
        return GAMC_REFUSE(error, "--chain", "the last chain comes before the first");
    }
    *range = (gamc_chain_range){(uint32_t)first, (uint32_t)(last - first + 1)};
    if (range->count < run->chains && run->until_ess > 0.0) {
        return GAMC_REFUSE(error, "--chain",
                           "run.until judges all the chains together, so it cannot stop some of "
                           "them. Set run.draws instead, or spread the chains with mpirun.");
    }
    return GAMC_OK;
}

static gamc_status apply_settings(gamc_fit *fit, const gamc_value **sampler, gamc_error *error) {
    GAMC_TRY(choose_sampler(fit, sampler, error));
    GAMC_TRY(choose_chains(fit, &fit->job.range, error));
    return fit->settings[GAMC_FIT_RESUME] && gamc_leads(&fit->job)
               ? gamc_recall_settings(&fit->plan, fit->job.range, error)
               : GAMC_OK;
}

static gamc_status open_job(gamc_fit *fit, gamc_error *error) {
    gamc_context *context = fit->context;
    gamc_plan *plan = &fit->plan;
    gamc_job *job = &fit->job;
    gamc_cluster *cluster = job->cluster = &context->cluster;
    job->resumes = fit->settings[GAMC_FIT_RESUME] != 0;
    job->memory_budget = context->memory_budget;
    job->wrapping = context->wrapping;
    const gamc_value *sampler = NULL;
    GAMC_TRY(gamc_cluster_agree(cluster, apply_settings(fit, &sampler, error), error));
    GAMC_TRY(gamc_cluster_share_value(cluster, &plan->run.seed, sizeof plan->run.seed, error));
    GAMC_TRY(gamc_cluster_share_value(cluster, &plan->run.stored_draws,
                                      sizeof plan->run.stored_draws, error));
    GAMC_TRY(gamc_cluster_agree(
        cluster, gamc_job_open(job, plan, sampler, plan->outputs, &fit->journal, error), error));
    fit->run = &job->run;
    if (fit->settings[GAMC_FIT_WRITE_LATER]) {
        fit->inputs = gamc_checksum_inputs(&fit->arena, job->run.plan);
    }
    return gamc_arena_check(&fit->arena, error);
}

static void undo_check(gamc_fit *fit) {
    gamc_job_close(&fit->job);
    fit->job = (gamc_job){0};
    gamc_journal_close(&fit->journal);
    gamc_open_context_journal(fit->context, &fit->journal);
    fit->journal.hidden_folder = fit->plan.memory_files.folder;
    fit->run = NULL;
    fit->stage = GAMC_STAGE_READ;
}

/* Where variants are to be weighed, this job only shows that they can be, and keeps quiet. */
static gamc_status check(gamc_fit *fit, gamc_error *error) {
    gamc_variants_close(&fit->variants);
    GAMC_TRY(gamc_cluster_agree(&fit->context->cluster,
                                gamc_variants_open(&fit->variants, &fit->plan, error), error));
    fit->journal.muted |= gamc_has_variants(&fit->variants) && fit->goal > GAMC_STAGE_CHECKED;
    return open_job(fit, error);
}

static gamc_status open_picked_variant(gamc_fit *fit, gamc_error *error) {
    const gamc_observer observer = gamc_observer_of(fit->context);
    const gamc_value *sampler = NULL;
    GAMC_TRY(choose_sampler(fit, &sampler, error));
    GAMC_TRY(gamc_cluster_agree(
        fit->job.cluster,
        gamc_open_variants_checkpoint(&fit->variants, &fit->job, &fit->plan, error), error));
    undo_check(fit);
    const gamc_job pattern = {.cluster = &fit->context->cluster,
                              .memory_budget = fit->context->memory_budget,
                              .wrapping = fit->context->wrapping,
                              .journal = &fit->journal};
    GAMC_TRY(gamc_weigh_variants(&fit->variants, &fit->plan, sampler, &pattern, &observer, error));
    GAMC_TRY(open_job(fit, error));
    fit->stage = GAMC_STAGE_CHECKED;
    return gamc_cluster_agree(pattern.cluster,
                              gamc_attach_variants(&fit->variants, &fit->job, error), error);
}

static gamc_status prepare(gamc_fit *fit, gamc_error *error) {
    const gamc_start start = {.resume = fit->settings[GAMC_FIT_RESUME] != 0,
                              .force = fit->settings[GAMC_FIT_FORCE] != 0};
    if (gamc_has_variants(&fit->variants)) {
        GAMC_TRY(gamc_job_guard(&fit->job, start, error));
        GAMC_TRY(open_picked_variant(fit, error));
    }
    return gamc_job_prepare(&fit->job, start, error);
}

static gamc_status sample(gamc_fit *fit, gamc_error *error) {
    gamc_job *job = &fit->job;
    job->wrapping = job->pool.wrapping = fit->context->wrapping;
    const gamc_observer observer = gamc_observer_of(fit->context);
    gamc_job_announce(job);
    GAMC_TRY(gamc_job_run(job, &observer, error));
    fit->results = gamc_leads(job) ? &job->results : NULL;
    return GAMC_OK;
}

static gamc_status write_outputs(gamc_fit *fit, gamc_error *error) {
    gamc_job *job = &fit->job;
    gamc_status status = GAMC_OK;
    if (gamc_leads(job)) {
        status = gamc_outputs_finish(&job->outputs, &job->results, error);
    }
    if (gamc_leads(job) && status == GAMC_OK) {
        gamc_job_mark_finished(job);
    }
    return gamc_cluster_agree(job->cluster, status, error);
}

static gamc_status take_steps(gamc_fit *fit, gamc_stage goal, gamc_error *error) {
    static gamc_status (*const step_after[])(gamc_fit *,
                                             gamc_error *) = {[GAMC_STAGE_READ] = check,
                                                              [GAMC_STAGE_CHECKED] = prepare,
                                                              [GAMC_STAGE_PREPARED] = sample,
                                                              [GAMC_STAGE_SAMPLED] = write_outputs};
    if (fit->failed) {
        return GAMC_REFUSE(error, NULL, "this fit has stopped. Open its pipeline again.");
    }
    fit->goal = goal;
    for (; fit->stage < goal; fit->stage++) {
        GAMC_TRY(step_after[fit->stage](fit, error));
    }
    return GAMC_OK;
}

static gamc_status advance(gamc_fit *fit, gamc_stage goal, const char *function,
                           gamc_error *error) {
    if (!fit) {
        return gamc_refuse_null(function, error);
    }
    gamc_call call;
    gamc_begin_call(&call, fit->context, &fit->plan);
    const gamc_status status = take_steps(fit, goal, &call.error);
    fit->failed = status != GAMC_OK;
    /* A caller may keep a fit for its results long after, and run another in the same place. */
    if (fit->failed || fit->stage == GAMC_STAGE_WRITTEN) {
        gamc_job_release(&fit->job);
        gamc_memory_files_remove(&fit->plan.memory_files);
    }
    return end_call(&call, fit, status, error);
}

gamc_status gamc_fit_check(gamc_fit *fit, gamc_error *error) {
    return advance(fit, GAMC_STAGE_CHECKED, __func__, error);
}

gamc_status gamc_fit_prepare(gamc_fit *fit, gamc_error *error) {
    return advance(fit, GAMC_STAGE_PREPARED, __func__, error);
}

gamc_status gamc_fit_sample(gamc_fit *fit, gamc_error *error) {
    return advance(fit, GAMC_STAGE_SAMPLED, __func__, error);
}

gamc_status gamc_fit_run(gamc_fit *fit, gamc_error *error) {
    return advance(fit, GAMC_STAGE_WRITTEN, __func__, error);
}

static gamc_status set(gamc_fit *fit, uint32_t key, uint64_t value, gamc_error *error) {
    if (key < GAMC_FIT_RESUME || key > GAMC_FIT_WRITE_LATER) {
        return GAMC_REFUSE(error, NULL, "gamc " GAMC_VERSION " cannot set the key %u of a fit",
                           key);
    }
    if (fit->failed || fit->stage > GAMC_STAGE_CHECKED) {
        return GAMC_REFUSE(error, NULL, "a fit can be set only before it is prepared or run");
    }
    if (fit->stage == GAMC_STAGE_CHECKED && key != GAMC_FIT_FORCE && fit->settings[key] != value) {
        undo_check(fit);
    }
    fit->settings[key] = value;
    return GAMC_OK;
}

gamc_status gamc_fit_set(gamc_fit *fit, uint32_t key, uint64_t value, gamc_error *error) {
    if (!fit) {
        return gamc_refuse_null(__func__, error);
    }
    gamc_call call;
    gamc_begin_call(&call, fit->context, &fit->plan);
    return gamc_end_call(&call, set(fit, key, value, &call.error), error);
}
