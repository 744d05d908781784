#include "host/chain/search.h"

#include "host/chain/describe.h"
#include "host/chain/dispatch/failures.h"
#include "host/chain/start.h"
#include "host/chain/unconstrained.h"
#include "host/system/activity.h"
#include "host/system/journal.h"
#include "host/system/machine.h"
#include "host/system/status.h"
#include "support/results/search_results.h"

#include <gamc/sdk/check.h>
#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>

enum { MOST_RIVALS = 256 };
/* Where run.start leaves values out, several climbs begin there, each from the best of some tries.
 */
enum { GIVEN_RIVALS = 4, TRIES_A_RIVAL = 16 };
/* With run.start to fall back on, one in so many of the attempts at a start is made. */
enum { ATTEMPT_STRIDE = 10 };

const gamc_kernel_search *gamc_search_of(const gamc_chain *chain) {
    return gamc_find_kernel_extension(chain, GAMC_KERNEL_SEARCH);
}

gamc_status gamc_search_evaluator(const gamc_search *search, uint32_t worker,
                                  gamc_evaluator **result, gamc_error *error) {
    const gamc_evaluator *own = &search->chain->evaluator;
    gamc_evaluator *evaluator = *result = &search->worker_chains[worker].evaluator;
    search->worker_chains[worker].number = search->chain->number;
    /* Finite differences keep a scale from their last start, which no other task may depend on. */
    if (evaluator->differenced) {
        gamc_evaluator_close(evaluator);
        *evaluator = (gamc_evaluator){0};
    }
    if (evaluator->model) {
        return GAMC_OK;
    }
    evaluator->caller = search->caller;
    evaluator->workers = search->model_workers;
    evaluator->interrupt = search->interrupt;
    evaluator->refuses_differences = own->refuses_differences;
    return gamc_evaluator_open(evaluator, own->model, own->host, error);
}

typedef struct task_state {
    gamc_evaluator *evaluator;
    const gamc_value *given_start;
    gamc_stream stream;
} task_state;

void gamc_add_counts(gamc_counts *total, const gamc_counts *part) {
    total->density += part->density;
    total->gradient += part->gradient;
    total->metric += part->metric;
    total->metric_derivatives += part->metric_derivatives;
    total->rejected += part->rejected;
}

/* Ordinary starts let the search find other modes. run.start stands in where there are none. */
static gamc_status find_start(void *context, double *x, double *log_density, gamc_error *error) {
    task_state *task = context;
    const gamc_random *random = &task->stream.random;
    for (int attempt = 0; task->given_start && attempt < GAMC_START_ATTEMPTS;
         attempt += ATTEMPT_STRIDE) {
        const gamc_status status =
            gamc_attempt_start(task->evaluator, random, attempt, x, log_density, error);
        if (status != GAMC_REJECTED) {
            return status;
        }
    }
    return task->given_start
               ? gamc_start_near(task->evaluator, task->given_start, random, x, log_density, error)
               : gamc_find_start(task->evaluator, random, x, log_density, error);
}

static double cost_so_far(void *context) {
    const gamc_evaluator *evaluator = ((const task_state *)context)->evaluator;
    const gamc_counts *counts = &evaluator->counts;
    const gamc_model_costs *costs = &evaluator->model->costs;
    const double metrics =
        (double)counts->metric + (double)counts->metric_derivatives * evaluator->target.dimension;
    return (double)counts->density + (double)counts->gradient * costs->gradient +
           metrics * costs->metric;
}

static void take_failures(const gamc_search *search, gamc_caller *caller, double *tally) {
    if (search->tally_size > 0 && caller->failures) {
        gamc_merge_tallies(caller->model, caller->failures, tally);
        memset(caller->failures, 0, search->tally_size * sizeof *tally);
    }
}

static gamc_status explain_failure(const gamc_search *search, const gamc_caller *caller,
                                   gamc_status status, gamc_error *error) {
    if (caller->refusal == GAMC_REFUSED_BY_STOP ||
        (search->interrupt && atomic_load(search->interrupt))) {
        return GAMC_INTERRUPTED;
    }
    if (caller->refusal == GAMC_REFUSED_BY_BUDGET) {
        return GAMC_OUT_OF_EVALUATIONS;
    }
    return gamc_locate_error(search->chain->options, status, error);
}

gamc_status gamc_search_run_task(const gamc_search_round *round, uint32_t index, uint32_t worker,
                                 gamc_error *error) {
    const gamc_search *search = round->search;
    task_state task = {.given_start = search->chain->run.start};
    GAMC_TRY(gamc_search_evaluator(search, worker, &task.evaluator, error));
    gamc_stream_open(&task.stream, search->chain->run.seed, (uint64_t)round->number << 32U | index,
                     GAMC_STREAM_SEARCH);
    task.evaluator->counts = (gamc_counts){0};
    const gamc_task_tools tools = {&task, &task.evaluator->target, &task.stream.random, find_start,
                                   cost_so_far};
    double *result = round->results + index * round->size;
    memset(result, 0, round->size * sizeof *result);
    gamc_caller *caller = &task.evaluator->caller;
    const double start = gamc_thread_seconds();
    const gamc_chain *const searcher = gamc_current_chain();
    gamc_working_on(&search->worker_chains[worker]);
    gamc_caller_enter(caller, index);
    const gamc_status status = round->task(round->job, index, &tools, result, error);
    gamc_caller_leave(caller);
    gamc_working_on(searcher);
    take_failures(search, caller, result + round->size - search->tally_size);
    round->efforts[index] =
        (gamc_task_effort){task.evaluator->counts, gamc_thread_seconds() - start};
    return status == GAMC_OK ? GAMC_OK : explain_failure(search, caller, status, error);
}

static gamc_status run_in_turn(void *context, const gamc_search_round *round, gamc_error *error) {
    (void)context;
    for (uint32_t index = 0; index < round->count; index++) {
        GAMC_TRY(gamc_search_run_task(round, index, 0, error));
    }
    return GAMC_OK;
}

static gamc_status run_round(gamc_search *search, const gamc_search_round *round,
                             gamc_error *error) {
    /* The tasks' own times count in place of this thread's. */
    search->effort.seconds += gamc_thread_seconds();
    const gamc_status status = search->runner(search->context, round, error);
    search->effort.seconds -= gamc_thread_seconds();
    for (uint32_t index = 0; index < round->count; index++) {
        gamc_add_counts(&search->effort.counts, &round->efforts[index].counts);
        search->effort.seconds += round->efforts[index].seconds;
    }
    if (status == GAMC_INTERRUPTED || status == GAMC_OUT_OF_EVALUATIONS) {
        search->stop = status;
        return GAMC_FAIL(error, "the search was stopped");
    }
    return status;
}

/* A task's tally travels with its result, to the log and to other ranks. */
static gamc_status run_tasks(void *context, gamc_search_task *task, const void *job, uint32_t count,
                             uint64_t size, double *results, gamc_error *error) {
    gamc_search *search = context;
    gamc_arena arena = {0};
    gamc_search_round round = {search, search->rounds++, task, job, count, size, NULL, NULL};
    round.size += search->tally_size;
    round.results = search->tally_size > 0 ? gamc_doubles(&arena, count * round.size) : results;
    round.efforts = gamc_allocate(&arena, count, sizeof *round.efforts);
    gamc_status status = gamc_arena_check(&arena, error);
    if (status == GAMC_OK) {
        status = run_round(search, &round, error);
    }
    for (size_t index = 0; search->tally_size > 0 && round.results && index < count; index++) {
        const double *result = round.results + index * round.size;
        gamc_copy(size, result, results + index * size);
        gamc_merge_tallies(search->chain->evaluator.model, result + size, search->failures);
    }
    gamc_arena_free(&arena);
    return status;
}

static gamc_status refuse_direction(void *context, const double *x, const double *direction,
                                    gamc_error *error) {
    const gamc_search *search = context;
    gamc_evaluator *evaluator = NULL;
    GAMC_TRY(gamc_search_evaluator(search, 0, &evaluator, error));
    return gamc_refuse_direction(evaluator, x, direction, error);
}

/* Points at run.start for the search to climb from. Their random stream has a chain number that no
 * run uses. */
static gamc_status list_given_rivals(gamc_search *search, gamc_evaluator *evaluator, double *points,
                                     uint32_t *count, gamc_error *error) {
    const gamc_run_settings *run = &search->chain->run;
    const size_t n = evaluator->target.dimension;
    gamc_stream stream;
    gamc_stream_open(&stream, run->seed, UINT64_MAX, GAMC_STREAM_START);
    evaluator->counts = (gamc_counts){0};
    /* They count toward the budget, but it does not stop them: ranks agree to stop only in a round.
     */
    evaluator->caller.allowance = NULL;
    for (; *count < GIVEN_RIVALS; ++*count) {
        double *x = points + *count * n;
        GAMC_TRY(gamc_start_at(evaluator, run->start, &stream.random, TRIES_A_RIVAL, x, error));
        if (*count > 0 && gamc_equal(n, points, x)) {
            break;
        }
    }
    evaluator->caller.allowance = search->caller.allowance;
    take_failures(search, &evaluator->caller, search->failures);
    gamc_add_counts(&search->effort.counts, &evaluator->counts);
    return GAMC_OK;
}

static gamc_status list_rivals(gamc_search *search, gamc_search_host *host, gamc_error *error) {
    const gamc_model *model = search->chain->evaluator.model;
    const size_t n = model->shape.dimension;
    const uint32_t offered = model->rivals ? model->rivals->count(model->instance) : 0;
    const uint32_t count = offered < MOST_RIVALS ? offered : MOST_RIVALS;
    double *points = gamc_doubles(&search->arena, (GIVEN_RIVALS + count) * n);
    GAMC_TRY(gamc_arena_check(&search->arena, error));
    gamc_evaluator *evaluator = NULL;
    GAMC_TRY(gamc_search_evaluator(search, 0, &evaluator, error));
    if (search->chain->run.start) {
        GAMC_TRY(list_given_rivals(search, evaluator, points, &host->rival_count, error));
    }
    for (uint32_t k = 0; k < count; k++) {
        const gamc_status status = model->rivals->rival(model->instance, evaluator->workspace, k,
                                                        points + host->rival_count * n, error);
        if (status != GAMC_REJECTED) {
            GAMC_TRY(gamc_locate_error(model->options, status, error));
            host->rival_count++;
        }
    }
    host->rivals = points;
    host->rival_flags = count > 0 ? model->rivals->flags : 0;
    return GAMC_OK;
}

/* As facts, what the search cost and found reaches every rank and stored file. */
static gamc_status list_facts(gamc_search *search, gamc_error *error) {
    search->facts.arena = &search->arena;
    const gamc_fact_sink sink = gamc_sink_into(&search->facts);
    gamc_add_fact(&sink, GAMC_SEARCH_SECONDS_FACT, search->effort.seconds);
    gamc_add_fact(&sink, GAMC_SEARCH_DENSITIES_FACT, (double)search->effort.counts.density);
    gamc_add_fact(&sink, GAMC_SEARCH_GRADIENTS_FACT, (double)search->effort.counts.gradient);
    gamc_add_fact(&sink, GAMC_SEARCH_METRICS_FACT, (double)search->effort.counts.metric);
    search->failure_warning =
        gamc_describe_tally(search->chain->evaluator.model, search->failures, "the search",
                            gamc_evaluations_in(&search->effort.counts), &search->arena);
    if (!search->findings) {
        return gamc_arena_check(&search->arena, error);
    }
    const gamc_modes modes = search->api->modes(search->findings);
    gamc_add_fact(&sink, GAMC_MODE_COUNT_FACT, (double)modes.count);
    if (modes.count > 1) {
        gamc_evaluator *evaluator = NULL;
        const char **peaks = gamc_allocate(&search->arena, modes.count, sizeof *peaks);
        GAMC_TRY(gamc_arena_check(&search->arena, error));
        GAMC_TRY(gamc_search_evaluator(search, 0, &evaluator, error));
        GAMC_TRY(gamc_describe_modes(evaluator, &modes, &search->arena, peaks, &sink, error));
        for (size_t k = 0; k < modes.count; k++) {
            gamc_add_text_fact(
                &sink, gamc_print_text(&search->arena, GAMC_MODE_PEAK_FACT "%zu", k + 1), peaks[k]);
        }
    }
    return gamc_arena_check(&search->arena, error);
}

static double gradient_cost_of(const gamc_chain *chain) {
    const gamc_model *model = chain->evaluator.model;
    if (model->gradient) {
        return model->costs.gradient;
    }
    return chain->evaluator.refuses_differences ? HUGE_VAL : 2.0 * model->shape.dimension + 1.0;
}

static void destroy_findings(gamc_search *search) {
    if (search->findings) {
        search->api->destroy_findings(search->findings);
    }
    search->findings = NULL;
}

gamc_status gamc_search_run(gamc_search *search, const gamc_chain *chain, gamc_error *error) {
    search->api = gamc_search_of(chain);
    if (!search->api) {
        return GAMC_OK;
    }
    const gamc_model *model = chain->evaluator.model;
    search->chain = chain;
    search->runner = search->runner ? search->runner : run_in_turn;
    search->workers = search->workers > 0 ? search->workers : 1;
    search->worker_chains = gamc_allocate(&search->arena, search->workers, sizeof(gamc_chain));
    if (search->caller.dispatcher && search->caller.dispatcher->processes.rejects_failures) {
        search->tally_size = gamc_tally_size(model);
        search->failures = gamc_doubles(&search->arena, search->tally_size);
    }
    GAMC_TRY(gamc_arena_check(&search->arena, error));
    gamc_search_host host = {.context = search,
                             .run_tasks = run_tasks,
                             .refuse_direction = refuse_direction,
                             .wants_modes_only = search->wants_modes_only,
                             .has_own_starts = model->start != NULL,
                             .gradient_cost = gradient_cost_of(chain)};
    if (model->rivals || chain->run.start) {
        GAMC_TRY(list_rivals(search, &host, error));
    }
    gamc_clear_error(error);
    search->effort.seconds = -gamc_thread_seconds();
    const gamc_status status = search->api->search(chain->kernel, &host, &search->findings, error);
    search->effort.seconds += gamc_thread_seconds();
    if (search->stop == GAMC_OUT_OF_EVALUATIONS) {
        destroy_findings(search);
        GAMC_TRY(list_facts(search, error));
    }
    GAMC_TRY(search->stop);
    GAMC_TRY(gamc_locate_error(chain->options, status, error));
    return search->findings ? list_facts(search, error) : GAMC_OK;
}

void gamc_search_close(gamc_search *search) {
    destroy_findings(search);
    for (uint32_t i = 0; search->worker_chains && i < search->workers; i++) {
        gamc_evaluator_close(&search->worker_chains[i].evaluator);
    }
    gamc_arena_free(&search->arena);
    *search = (gamc_search){0};
}

gamc_status gamc_search_hand_over(const gamc_search *search, gamc_chain *chain, gamc_error *error) {
    if (search->facts.count > 0) {
        chain->search_facts = search->facts.facts;
        chain->search_fact_count = search->facts.count;
    }
    if (search->failure_warning) {
        gamc_report_check(chain->evaluator.host, "failures_in_search", GAMC_CHECK_WARNING, "%s",
                          search->failure_warning);
    }
    if (!search->findings) {
        return GAMC_OK;
    }
    chain->kernel_is_new = false;
    return gamc_locate_error(chain->options,
                             search->api->adopt(chain->kernel, search->findings, error), error);
}

gamc_status gamc_search_for_chains(size_t count, gamc_chain *chains, gamc_error *error) {
    gamc_search search = {0};
    gamc_status status = gamc_search_run(&search, chains, error);
    for (size_t i = 0; status == GAMC_OK && i < count; i++) {
        status = gamc_search_hand_over(&search, &chains[i], error);
        chains[i].search_fact_count = 0;
    }
    gamc_search_close(&search);
    return status;
}
