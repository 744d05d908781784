/* Setting a job up. Running it is in job_run.c. */
#include "host/run/job.h"

#include "host/run/answer_files.h"
#include "host/run/budget.h"
#include "host/run/workers.h"
#include "host/storage/checkpoint/files.h"
#include "host/system/activity.h"
#include "host/system/blas.h"
#include "host/system/machine.h"

#include <gamc/sdk/output.h>

#include <math.h>

static gamc_status make_chain_records(gamc_job *job, gamc_error *error) {
    const uint32_t count = job->range.count;
    job->chain_records = gamc_allocate(&job->arena, count, sizeof(gamc_chain_record *));
    job->chain_results = gamc_allocate(&job->arena, count, sizeof *job->chain_results);
    job->outlines = gamc_allocate(&job->arena, count, sizeof *job->outlines);
    GAMC_TRY(gamc_arena_check(&job->arena, error));
    for (uint32_t i = 0; i < count; i++) {
        /* One allocation each, so that no two chains write to one cache line. */
        gamc_chain_record *chain_record = job->chain_records[i] =
            gamc_allocate(&job->arena, 1, sizeof *chain_record);
        GAMC_TRY(gamc_arena_check(&job->arena, error));
        chain_record->chain.number = job->range.first + i;
        chain_record->local = gamc_rank_of_chain(job, i) == job->cluster->rank;
        chain_record->result = &job->chain_results[i];
        chain_record->outline = &job->outlines[i];
        chain_record->chain.evaluator.caller.model = &job->model;
        gamc_journal_open(&chain_record->journal);
        gamc_answer_log_open(&chain_record->answers, &job->model);
    }
    return GAMC_OK;
}

/* Ranks, and the tasks of a job array, may share a machine. So unless told, each takes no more
 * cores than it has chains, or than the launcher has set aside for it. */
static uint32_t choose_threads(const gamc_job *job) {
    if (job->plan->run.threads > 0) {
        return job->plan->run.threads;
    }
    const uint32_t cores = gamc_usable_cores();
    const uint32_t ranks = gamc_rank_count(job->cluster);
    const uint32_t own_chains = (job->range.count + ranks - 1) / ranks;
    if (own_chains == job->plan->run.chains && ranks == 1) {
        return cores;
    }
    const uint32_t allotted = gamc_allotted_cores();
    const uint32_t wanted = allotted > own_chains ? allotted : own_chains;
    return wanted < cores ? wanted : cores;
}

static gamc_status open_threads(gamc_job *job, const gamc_value *sampler, gamc_error *error) {
    uint32_t threads = choose_threads(job);
    const uint32_t most = gamc_blas_most_callers();
    if (threads > most) {
        gamc_log(&job->journal->host, GAMC_LOG_NOTE,
                 "Only %u of %u threads run, as this build of OpenBLAS is safe for no more. The "
                 "draws are the same. For more, use %s.",
                 most, threads, most == 1 ? "its pthread build" : "several processes");
        threads = most;
    }
    gamc_thread_pool_open(&job->pool, threads);
    job->pool.wrapping = job->wrapping;
    const gamc_value *processes = gamc_run_option(job->plan, "processes");
    GAMC_TRY(gamc_dispatcher_open(&job->dispatcher, &job->model, &job->pool, processes,
                                  job->journal, error));
    job->dispatcher.logs_all |=
        strcmp(sampler->plugin->name, GAMC_SAMPLER_FOR_EXPENSIVE_MODELS) == 0;
    return gamc_model_workers_open(&job->model_workers, &job->pool, &job->model, error);
}

static gamc_status open_chain(gamc_job *job, gamc_chain *chain, const gamc_value *sampler,
                              gamc_error *error) {
    *chain = (gamc_chain){
        .number = chain->number,
        .evaluator = {.workers = &job->model_workers, .caller.dispatcher = &job->dispatcher}};
    return gamc_chain_open(chain, &job->model, &job->journal->host, sampler, &job->plan->run,
                           chain->number, error);
}

/* Only the whole process's memory can be measured, and its other threads may take some meanwhile.
 * So before a refusal the chain is closed, and only what that gives back counts as its own. */
static gamc_status open_first_chain(gamc_job *job, const gamc_value *sampler, gamc_error *error) {
    gamc_chain *chain = &job->chain_records[0]->chain;
    const double before = gamc_heap_bytes();
    GAMC_TRY(open_chain(job, chain, sampler, error));
    const double after = gamc_heap_bytes();
    if (gamc_check_memory(job, after - before, error) == GAMC_OK) {
        return GAMC_OK;
    }
    gamc_chain_close(chain);
    const double given_back = fmax(after - gamc_heap_bytes(), 0.0);
    GAMC_TRY(gamc_check_memory(job, fmin(after - before, given_back), error));
    return open_chain(job, chain, sampler, error);
}

static gamc_status start_chain(gamc_job *job, gamc_chain_record *chain_record, gamc_error *error) {
    if (!chain_record->local) {
        return GAMC_OK;
    }
    gamc_caller *caller = &chain_record->chain.evaluator.caller;
    gamc_working_on(&chain_record->chain);
    caller->log = &job->answers;
    const gamc_status status = gamc_chain_start(&chain_record->chain, error);
    caller->log = NULL;
    return status;
}

typedef struct later_chains {
    gamc_job *job;
    uint32_t first;
} later_chains;

static gamc_status start_later_chain(void *context, uint32_t index, uint32_t worker,
                                     gamc_error *error) {
    (void)worker;
    const later_chains *later = context;
    return start_chain(later->job, later->job->chain_records[later->first + index], error);
}

/* One after another until the model proves expensive, and then in parallel. Never in parallel for a
 * model whose batches are gathered, since timing would then decide what a batch holds. */
static gamc_status start_chains(gamc_job *job, gamc_error *error) {
    later_chains later = {job, 0};
    while (later.first < job->range.count &&
           (job->dispatcher.gathers || !atomic_load(&job->dispatcher.is_expensive))) {
        GAMC_TRY(start_chain(job, job->chain_records[later.first++], error));
    }
    return gamc_parallel_for(&job->pool, job->range.count - later.first, start_later_chain, &later,
                             error);
}

/* Every rank opens the first chain, whose kernel says what the columns and the lengths are. */
static gamc_status open_chains(gamc_job *job, const gamc_value *sampler, gamc_error *error) {
    for (uint32_t i = 0; i < job->range.count; i++) {
        gamc_chain_record *chain_record = job->chain_records[i];
        gamc_working_on(&chain_record->chain);
        if (i == 0) {
            GAMC_TRY(open_first_chain(job, sampler, error));
        } else if (chain_record->local) {
            GAMC_TRY(open_chain(job, &chain_record->chain, sampler, error));
        }
    }
    job->settings = job->chain_records[0]->chain.run;
    job->settings.threads = job->pool.size;
    return start_chains(job, error);
}

static const gamc_quantity *name_columns(gamc_job *job) {
    const gamc_kernel_shape *kernel = &job->chain_records[0]->chain.shape;
    const gamc_model_shape *model = &job->model.shape;
    const size_t statistic_count = GAMC_HOST_STATISTICS + kernel->statistic_count;
    gamc_quantity *columns =
        gamc_allocate(&job->arena, statistic_count + model->quantity_count, sizeof *columns);
    if (columns) {
        columns[0].name = "lp__";
        columns[1].name = "accept_stat__";
        /* Copies, since the kernel is replaced if it is tuned again. */
        for (size_t i = 0; i < kernel->statistic_count; i++) {
            columns[GAMC_HOST_STATISTICS + i].name =
                gamc_copy_text(&job->arena, kernel->statistic_names[i]);
        }
        memcpy(columns + statistic_count, model->quantities,
               model->quantity_count * sizeof *columns);
    }
    return columns;
}

static void describe_run(gamc_job *job, const gamc_value *sampler) {
    const gamc_run_settings *settings = &job->settings;
    const uint32_t statistic_count =
        GAMC_HOST_STATISTICS + job->chain_records[0]->chain.shape.statistic_count;
    job->run = (gamc_run){
        .host_version = GAMC_VERSION,
        .model_name = job->plan->model->plugin->name,
        .sampler_name = sampler->plugin->name,
        .pipeline = gamc_plan_text(&job->arena, job->plan, sampler, settings),
        .plan = &job->plan->root,
        .seed = settings->seed,
        .warmup = settings->warmup,
        .draws = settings->draws,
        .thin = settings->thin,
        .chain_count = job->range.count,
        .first_chain = job->range.first,
        .column_count = statistic_count + job->model.shape.quantity_count,
        .statistic_count = statistic_count,
        .columns = name_columns(job),
        .model_api = job->model.api,
        .model = job->model.instance,
    };
}

static gamc_status make_room(gamc_job *job, gamc_error *error) {
    const gamc_run *run = &job->run;
    GAMC_TRY(gamc_check_length(job, error));
    for (uint32_t i = 0; i < run->chain_count; i++) {
        gamc_chain_record *chain_record = job->chain_records[i];
        chain_record->store.columns = run->column_count;
        chain_record->store.budget = gamc_draws_budget(job);
        if (chain_record->local || gamc_leads(job)) {
            chain_record->rows =
                gamc_doubles(&job->arena, GAMC_ROWS_A_WRITE * (size_t)run->column_count);
        }
    }
    job->central =
        gamc_allocate(&job->arena, job->model.shape.quantity_count, sizeof *job->central);
    job->summaries =
        gamc_allocate(&job->arena, job->model.shape.quantity_count, sizeof *job->summaries);
    return gamc_arena_check(&job->arena, error);
}

/* The tasks of a job array share the outputs that are folders, and each has its own of those that
 * are single files: out/summary.json becomes out/summary.chain-5-8.json. */
static const char *path_for_range(gamc_arena *arena, const char *path, const void *context) {
    const gamc_job *job = context;
    if (gamc_is_stream(path) || !gamc_is_output_file(&job->outputs.output_files, path)) {
        return path;
    }
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    const char *dot = strrchr(name, '.');
    const char *ending = dot && dot > name ? dot : name + strlen(name);
    const uint32_t last = job->range.first + job->range.count - 1;
    return gamc_print_text(arena, "%.*s.chain-%u%s%s", (int)(ending - path), path, job->range.first,
                           job->range.count > 1 ? gamc_print_text(arena, "-%u", last) : "", ending);
}

static gamc_status open_outputs(gamc_job *job, const gamc_value *writers, gamc_error *error) {
    const gamc_host *host = &job->journal->host;
    GAMC_TRY(gamc_outputs_open(&job->outputs, host, writers, &job->run, error));
    job->checkpoint_place =
        gamc_place_checkpoints(&job->arena, writers, &job->outputs.output_files);
    if (job->range.count < job->settings.chains) {
        gamc_value *own = gamc_allocate(&job->arena, 1, sizeof *own);
        if (own) {
            *own = gamc_rename_outputs(&job->arena, writers, path_for_range, job);
        }
        GAMC_TRY(gamc_arena_check(&job->arena, error));
        gamc_outputs_close(&job->outputs);
        GAMC_TRY(gamc_outputs_open(&job->outputs, host, own, &job->run, error));
    }
    return gamc_output_files_check(&job->outputs.output_files, job->plan->path, &job->plan->root,
                                   error);
}

static gamc_status open_job(gamc_job *job, const gamc_plan *plan, const gamc_value *sampler,
                            const gamc_value *writers, gamc_journal *journal, gamc_error *error) {
    const double start = gamc_thread_seconds();
    job->plan = plan;
    job->journal = journal;
    job->cluster = job->cluster ? job->cluster : &job->alone;
    job->range = job->range.count > 0 ? job->range : (gamc_chain_range){1, plan->run.chains};
    gamc_journal_open(&job->messages);
    GAMC_TRY(
        gamc_model_open_with(&job->model, &journal->host, plan->model, plan->parameters, error));
    GAMC_TRY(open_threads(job, sampler, error));
    GAMC_TRY(make_chain_records(job, error));
    gamc_answer_log_open(&job->answers, &job->model);
    GAMC_TRY(job->resumes ? gamc_recall_answers(job, error) : GAMC_OK);
    const gamc_status status = open_chains(job, sampler, error);
    gamc_working_on(NULL);
    GAMC_TRY(status);
    job->results.setup_seconds = gamc_thread_seconds() - start;
    describe_run(job, sampler);
    GAMC_TRY(make_room(job, error));
    if (writers && gamc_leads(job)) {
        GAMC_TRY(open_outputs(job, writers, error));
    }
    job->setup_notes = journal->notes.count;
    job->setup_warnings = journal->warnings.count;
    return GAMC_OK;
}

gamc_status gamc_job_open(gamc_job *job, const gamc_plan *plan, const gamc_value *sampler,
                          const gamc_value *writers, gamc_journal *journal, gamc_error *error) {
    gamc_blas_hold();
    const gamc_status status = open_job(job, plan, sampler, writers, journal, error);
    gamc_blas_release();
    return status;
}

void gamc_job_release(gamc_job *job) {
    for (uint32_t i = 0; job->results.run && i < job->range.count; i++) {
        gamc_store_detach(&job->chain_records[i]->store);
    }
    gamc_outputs_close(&job->outputs);
    gamc_output_files_close(&job->checkpointer.output_files);
    gamc_thread_pool_close(&job->pool);
    gamc_dispatcher_close(&job->dispatcher);
    gamc_lending_close(&job->lending);
    gamc_answer_log_close(&job->answers);
}

void gamc_job_close(gamc_job *job) {
    gamc_search_close(&job->search);
    job->results.run = NULL;
    gamc_job_release(job);
    for (uint32_t i = 0; job->chain_records && i < job->range.count && job->chain_records[i]; i++) {
        gamc_chain_close(&job->chain_records[i]->chain);
        gamc_store_close(&job->chain_records[i]->store);
        gamc_journal_close(&job->chain_records[i]->journal);
        gamc_answer_log_close(&job->chain_records[i]->answers);
    }
    gamc_model_workers_close(&job->model_workers);
    gamc_model_close(&job->model);
    gamc_journal_close(&job->messages);
    gamc_arena_free(&job->arena);
    job->chain_records = NULL;
}
