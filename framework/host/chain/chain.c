#include "host/chain/chain.h"

#include "host/chain/fact_list.h"
#include "host/chain/start.h"
#include "host/chain/superchains.h"
#include "host/chain/unconstrained.h"
#include "host/system/journal.h"

#include <gamc/ext/facts.h>
#include <gamc/sdk/dense.h>

#include <math.h>

/* For a kernel that suggests no lengths: enough for a random walk in a few dimensions. */
enum { DEFAULT_WARMUP = 10000, DEFAULT_DRAWS = 25000 };
/* With `until` and no `draws`, the ceiling is this many times the usual length. */
enum { UNTIL_HEADROOM = 100 };

static void choose_lengths(gamc_chain *chain) {
    gamc_run_settings *run = &chain->run;
    if (!run->warmup_given) {
        run->warmup = chain->shape.warmup ? chain->shape.warmup : DEFAULT_WARMUP;
    }
    if (run->draws == 0) {
        run->draws = chain->shape.draws ? chain->shape.draws : DEFAULT_DRAWS;
        run->draws *= run->until_ess > 0.0 ? UNTIL_HEADROOM : 1;
        /* An earlier release may have suggested more. */
        if (run->draws < run->stored_draws) {
            run->draws = run->stored_draws;
        }
    }
    chain->state.warmup = run->warmup;
}

static gamc_status check_statistics(const gamc_chain *chain, gamc_error *error) {
    for (uint32_t i = 0; i < chain->shape.statistic_count; i++) {
        if (!chain->shape.statistic_names || !chain->shape.statistic_names[i]) {
            return GAMC_FAIL(error, "the kernel '%s' gives no name for its statistic %u",
                             chain->options->plugin->name, i + 1);
        }
    }
    return GAMC_OK;
}

static gamc_status create_kernel(gamc_chain *chain, gamc_error *error) {
    const gamc_value *sampler = chain->options;
    const gamc_kernel_setup setup = {&chain->evaluator.target, &chain->stream.random};
    chain->shape = (gamc_kernel_shape){0};
    chain->kernel_is_new = true;
    GAMC_TRY(gamc_locate_error(sampler,
                               chain->api->create(chain->evaluator.host, sampler, &setup,
                                                  &chain->kernel, &chain->shape, error),
                               error));
    return gamc_locate_error(sampler, check_statistics(chain, error), error);
}

gamc_status gamc_chain_open(gamc_chain *chain, const gamc_model *model, const gamc_host *host,
                            const gamc_value *sampler, const gamc_run_settings *run,
                            uint32_t number, gamc_error *error) {
    chain->options = sampler;
    chain->api = sampler->plugin->api;
    chain->run = *run;
    chain->number = number;
    gamc_stream_open(&chain->stream, run->seed, number, GAMC_STREAM_KERNEL);
    gamc_stream_open(&chain->report_stream, run->seed, number, GAMC_STREAM_REPORT);
    gamc_clear_error(error);
    GAMC_TRY(gamc_evaluator_open(&chain->evaluator, model, host, error));
    chain->evaluator.refuses_differences = !run->finite_differences;

    GAMC_TRY(create_kernel(chain, error));
    choose_lengths(chain);
    chain->state.position = gamc_doubles(&chain->arena, model->shape.dimension);
    chain->state.statistics = gamc_doubles(&chain->arena, chain->shape.statistic_count);
    chain->invalid.point = gamc_doubles(&chain->arena, model->shape.dimension);
    chain->invalid.scratch = gamc_doubles(&chain->arena, model->shape.dimension);
    gamc_reporter_open(&chain->reporter, &chain->arena, &chain->evaluator,
                       &chain->report_stream.random);
    return gamc_arena_check(&chain->arena, error);
}

void gamc_chain_close(gamc_chain *chain) {
    if (chain->kernel) {
        chain->api->destroy(chain->kernel);
    }
    chain->kernel = NULL;
    gamc_evaluator_close(&chain->evaluator);
    gamc_arena_free(&chain->arena);
}

gamc_status gamc_chain_start(gamc_chain *chain, gamc_error *error) {
    gamc_stream stream;
    gamc_stream_open(&stream, chain->run.seed, gamc_superchain_of(chain->number),
                     GAMC_STREAM_START);
    gamc_state *state = &chain->state;
    const gamc_status status =
        chain->run.start ? gamc_start_near(&chain->evaluator, chain->run.start, &stream.random,
                                           state->position, &state->log_density, error)
                         : gamc_find_start(&chain->evaluator, &stream.random, state->position,
                                           &state->log_density, error);
    chain->start_evaluations = gamc_evaluations_in(&chain->evaluator.counts);
    chain->evaluator.counts = (gamc_counts){0};
    gamc_caller_close(&chain->evaluator.caller); /* its failures go with the counts */
    return status;
}

gamc_status gamc_chain_retune(gamc_chain *chain, gamc_error *error) {
    gamc_state *state = &chain->state;
    if (chain->sampling) {
        chain->earlier_steps = state->iteration - state->warmup;
        chain->earlier_acceptance_sum = chain->acceptance_sum;
    }
    state->iteration = state->warmed_up = 0;
    state->warmup = chain->run.warmup;
    chain->sampling = chain->kernel_is_lost = false;
    chain->acceptance_sum = 0.0;
    chain->untuned = NULL;
    chain->retunings++;
    chain->api->destroy(chain->kernel);
    chain->kernel = NULL;
    return create_kernel(chain, error);
}

static gamc_status step_on_budget(gamc_chain *chain, gamc_error *error) {
    const uint64_t before = gamc_evaluations_in(&chain->evaluator.counts);
    const gamc_status status = chain->api->step(chain->kernel, &chain->state, error);
    const uint64_t cost = gamc_evaluations_in(&chain->evaluator.counts) - before;
    if (cost > chain->costliest_step) {
        chain->costliest_step = cost;
    }
    return status;
}

gamc_status gamc_chain_step(gamc_chain *chain, gamc_error *error) {
    gamc_state *state = &chain->state;
    chain->evaluator.invalid.met = chain->kernel_is_new = false;
    gamc_status status = chain->evaluator.caller.allowance
                             ? step_on_budget(chain, error)
                             : chain->api->step(chain->kernel, state, error);
    if (status == GAMC_OK && !isfinite(state->log_density)) {
        status = GAMC_FAIL(error, "the kernel '%s' moved to a point without a finite density",
                           chain->options->plugin->name);
    }
    if (status != GAMC_OK) {
        return gamc_locate_error(chain->options, status, error);
    }
    chain->acceptance_sum += state->acceptance;
    state->iteration++;
    if (chain->evaluator.invalid.met && chain->sampling) {
        return gamc_examine_invalid_point(&chain->invalid, &chain->evaluator, state, error);
    }
    return GAMC_OK;
}

gamc_status gamc_chain_warm(gamc_chain *chain, gamc_error *error) {
    gamc_state *state = &chain->state;
    if (state->iteration < state->warmup && (chain->run.warmup_given || !state->warmed_up)) {
        GAMC_TRY(gamc_check_constrained(&chain->evaluator, state, error));
        return gamc_chain_step(chain, error);
    }
    state->warmup = state->iteration;
    chain->sampling = true;
    state->iteration += chain->earlier_steps;
    chain->acceptance_sum = chain->earlier_acceptance_sum;
    chain->earlier_steps = 0;
    chain->earlier_acceptance_sum = 0.0;
    return chain->api->end_warmup
               ? gamc_locate_error(chain->options, chain->api->end_warmup(chain->kernel, error),
                                   error)
               : GAMC_OK;
}

gamc_status gamc_chain_draw(gamc_chain *chain, double *draw, gamc_error *error) {
    const gamc_state *state = &chain->state;
    const size_t statistic_count = chain->shape.statistic_count;
    double *values = draw + GAMC_HOST_STATISTICS + statistic_count;
    draw[0] = state->log_density;
    draw[1] = state->acceptance;
    gamc_copy(statistic_count, state->statistics, draw + GAMC_HOST_STATISTICS);
    return gamc_reporter_add(&chain->reporter, state->position, values, error);
}

gamc_status gamc_chain_result_of(gamc_chain *chain, gamc_chain_result *result, gamc_error *error) {
    const gamc_kernel_facts *source = gamc_find_kernel_extension(chain, GAMC_KERNEL_FACTS);
    gamc_fact_list list = {.arena = &chain->arena};
    const gamc_fact_sink sink = gamc_sink_into(&list);
    if (chain->kernel_is_lost) {
        gamc_log(chain->evaluator.host, GAMC_LOG_WARNING,
                 "the sampler's own facts and checks, such as its count of divergences, are left "
                 "out, as %s. Every draw is as it was stored.",
                 chain->untuned);
    } else if (source && chain->sampling && chain->state.iteration > chain->state.warmup) {
        source->facts(chain->kernel, &sink);
    }
    GAMC_TRY(gamc_add_invalid_fact(&chain->invalid, &chain->evaluator, &sink, error));
    for (uint32_t i = 0; i < chain->search_fact_count; i++) {
        sink.add(sink.context, &chain->search_facts[i]);
    }
    const gamc_model *model = chain->evaluator.model;
    for (uint32_t i = 0; chain->number == model->chain_of_tables && i < model->table_fact_count;
         i++) {
        sink.add(sink.context, &model->tables[i]);
    }
    const gamc_counts *counts = &chain->evaluator.counts;
    const gamc_state *state = &chain->state;
    result->warmup = gamc_warmup_taken(chain);
    result->acceptance = chain->sampling
                             ? chain->acceptance_sum / (double)(state->iteration - state->warmup)
                             : (double)NAN;
    result->density_evaluations = counts->density;
    result->gradient_evaluations = counts->gradient;
    result->metric_evaluations = counts->metric;
    result->metric_derivative_evaluations = counts->metric_derivatives;
    result->rejected_evaluations = counts->rejected;
    result->facts = list.facts;
    result->fact_count = list.count;
    return gamc_arena_check(&chain->arena, error);
}
