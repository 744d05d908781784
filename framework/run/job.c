/* Setting a job up. Running it is in job_run.c. */
#include "run/job.h"

#include "run/machine.h"
#include "run/workers.h"

static gamc_status open_chains(gamc_job *job, const gamc_value *sampler, gamc_error *error) {
    const uint32_t count = job->plan->run.chains;
    job->tracks = gamc_allocate(&job->arena, count, sizeof(gamc_track *));
    job->chain_results = gamc_allocate(&job->arena, count, sizeof *job->chain_results);
    GAMC_TRY(gamc_arena_check(&job->arena, error));
    for (uint32_t i = 0; i < count; i++) {
        /* One allocation each, so that no two chains write to one cache line. */
        job->tracks[i] = gamc_allocate(&job->arena, 1, sizeof(gamc_track));
        GAMC_TRY(gamc_arena_check(&job->arena, error));
        gamc_chain *chain = &job->tracks[i]->chain;
        GAMC_TRY(gamc_chain_open(chain, &job->model, &job->journal->host, sampler, &job->plan->run,
                                 i + 1, error));
        GAMC_TRY(gamc_chain_start(chain, error));
    }
    job->settings = job->tracks[0]->chain.run;
    if (job->settings.threads == 0) {
        job->settings.threads = gamc_usable_cores();
    }
    return GAMC_OK;
}

static const gamc_quantity *name_columns(gamc_job *job) {
    const gamc_kernel_shape *kernel = &job->tracks[0]->chain.shape;
    const gamc_model_shape *model = &job->model.shape;
    const size_t statistic_count = GAMC_HOST_STATISTICS + kernel->statistic_count;
    gamc_quantity *columns =
        gamc_allocate(&job->arena, statistic_count + model->quantity_count, sizeof *columns);
    if (columns) {
        columns[0].name = "lp__";
        columns[1].name = "accept_stat__";
        for (size_t i = 0; i < kernel->statistic_count; i++) {
            columns[GAMC_HOST_STATISTICS + i].name = kernel->statistic_names[i];
        }
        memcpy(columns + statistic_count, model->quantities,
               model->quantity_count * sizeof *columns);
    }
    return columns;
}

static void describe_run(gamc_job *job, const gamc_value *sampler) {
    const gamc_run_settings *settings = &job->settings;
    const uint32_t statistic_count =
        GAMC_HOST_STATISTICS + job->tracks[0]->chain.shape.statistic_count;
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
        .chain_count = settings->chains,
        .first_chain = 1,
        .column_count = statistic_count + job->model.shape.quantity_count,
        .statistic_count = statistic_count,
        .columns = name_columns(job),
        .model_api = job->model.api,
        .model = job->model.instance,
    };
}

static gamc_status make_room(gamc_job *job, gamc_error *error) {
    static const double gigabyte = 1e9;
    const gamc_run *run = &job->run;
    const double bytes =
        (double)run->chain_count * (double)run->draws * run->column_count * sizeof(double);
    if (bytes > gamc_memory_bytes() && job->settings.until_ess == 0.0) {
        const gamc_value *block = gamc_find(&job->plan->root, "run");
        const gamc_value *draws = gamc_find(block, "draws");
        return GAMC_REFUSE(error, draws ? draws->where : block->where,
                           "the draws would take %.0f GB, and this machine has %.0f GB of memory. "
                           "Lower run.draws, and raise run.thin to keep the run as long.",
                           bytes / gigabyte, gamc_memory_bytes() / gigabyte);
    }
    for (uint32_t i = 0; i < run->chain_count; i++) {
        job->tracks[i]->store.columns = run->column_count;
        job->tracks[i]->rows =
            gamc_doubles(&job->arena, GAMC_ROWS_A_WRITE * (size_t)run->column_count);
    }
    job->outlines = gamc_allocate(&job->arena, run->chain_count, sizeof *job->outlines);
    job->summaries =
        gamc_allocate(&job->arena, job->model.shape.quantity_count, sizeof *job->summaries);
    return gamc_arena_check(&job->arena, error);
}

gamc_status gamc_job_open(gamc_job *job, const gamc_plan *plan, const gamc_value *sampler,
                          const gamc_value *writers, gamc_journal *journal, gamc_error *error) {
    const double start = gamc_process_seconds();
    job->plan = plan;
    job->journal = journal;
    GAMC_TRY(gamc_model_open(&job->model, &journal->host, plan->model, error));
    GAMC_TRY(open_chains(job, sampler, error));
    job->results.setup_seconds = gamc_process_seconds() - start;
    describe_run(job, sampler);
    GAMC_TRY(make_room(job, error));
    GAMC_TRY(gamc_outputs_open(&job->outputs, &journal->host, writers, &job->run, error));
    return gamc_claims_check(&job->outputs.claims, plan->path, &plan->root, error);
}

void gamc_job_close(gamc_job *job) {
    gamc_outputs_close(&job->outputs);
    for (uint32_t i = 0; job->tracks && i < job->plan->run.chains && job->tracks[i]; i++) {
        gamc_chain_close(&job->tracks[i]->chain);
        gamc_arena_free(&job->tracks[i]->store.arena);
    }
    gamc_model_close(&job->model);
    gamc_arena_free(&job->arena);
    job->tracks = NULL;
}
