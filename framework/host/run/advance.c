#include "host/run/advance.h"

#include "host/chain/outline.h"
#include "host/system/machine.h"

bool gamc_is_interrupted(const gamc_round_control *control) {
    return atomic_load_explicit(&control->stopped_elsewhere, memory_order_relaxed) ||
           (control->interrupt && atomic_load_explicit(control->interrupt, memory_order_relaxed));
}

bool gamc_must_stop(const gamc_round_control *control) {
    return atomic_load_explicit(&control->failed, memory_order_relaxed) ||
           gamc_is_interrupted(control);
}

/* Publishes the chain's progress. Returns whether it may take another step at once. */
static inline bool publish_and_may_continue(const gamc_round_control *control,
                                            gamc_chain_record *chain_record) {
    const gamc_chain *chain = &chain_record->chain;
    atomic_store_explicit(&chain_record->steps_taken, chain->state.iteration, memory_order_relaxed);
    atomic_store_explicit(&chain_record->acceptance_sum, chain->acceptance_sum,
                          memory_order_relaxed);
    return !gamc_must_stop(control) && gamc_can_afford_step(chain) &&
           !gamc_checkpoint_is_requested(&control->job->checkpointer, chain_record);
}

/* Not in every step of sampling: an expensive model's progress comes from the dispatcher meanwhile.
 */
static void publish_evaluations(gamc_chain_record *chain_record) {
    atomic_store_explicit(&chain_record->evaluations,
                          gamc_evaluations_in(&chain_record->chain.evaluator.counts),
                          memory_order_relaxed);
}

/* Between two stretches of steps, when the store holds every draw. */
static gamc_status stop_or_checkpoint(const gamc_round_control *control,
                                      gamc_chain_record *chain_record, gamc_error *error) {
    const gamc_checkpointer *checkpointer = &control->job->checkpointer;
    if (gamc_must_stop(control)) {
        return GAMC_INTERRUPTED;
    }
    return gamc_checkpoint_is_requested(checkpointer, chain_record)
               ? gamc_checkpointer_update(checkpointer, chain_record, true, error)
               : GAMC_OK;
}

static gamc_status retune(gamc_chain_record *chain_record, gamc_error *error) {
    gamc_chain *chain = &chain_record->chain;
    gamc_log(chain->evaluator.host, GAMC_LOG_WARNING,
             "the sampler is tuned again from the stored point, as %s. Every stored draw is kept. "
             "The sampler's own facts and checks cover only the draws from here on.",
             chain->untuned);
    *chain_record->outline = (gamc_warmup_outline){0};
    atomic_store(&chain_record->steps_of_warmup, 0);
    chain_record->saved_at = 0;
    chain_record->corrupt = true;
    GAMC_TRY(gamc_chain_retune(chain, error));
    chain_record->corrupt = false;
    return GAMC_OK;
}

static gamc_status warm_up_until_pause(const gamc_round_control *control,
                                       gamc_chain_record *chain_record, gamc_error *error) {
    const double start = gamc_thread_seconds();
    chain_record->corrupt = true;
    do {
        GAMC_TRY(gamc_chain_warm(&chain_record->chain, error));
        gamc_outline_warmup(chain_record->outline, &chain_record->chain);
        publish_evaluations(chain_record);
    } while (publish_and_may_continue(control, chain_record) && !chain_record->chain.sampling);
    chain_record->corrupt = false;
    chain_record->result->warmup_seconds += gamc_thread_seconds() - start;
    return GAMC_OK;
}

/* It may begin and end between two draws of a thinned chain. */
static gamc_status fill_rows(const gamc_round_control *control, gamc_chain_record *chain_record,
                             size_t wanted, size_t *filled, gamc_error *error) {
    gamc_chain *chain = &chain_record->chain;
    uint64_t steps = (chain->state.iteration - chain->state.warmup) % chain->run.thin;
    do {
        GAMC_TRY(gamc_chain_step(chain, error));
        if (++steps == chain->run.thin) {
            GAMC_TRY(gamc_chain_draw(
                chain, chain_record->rows + *filled * chain_record->store.columns, error));
            ++*filled;
            steps = 0;
        }
    } while (publish_and_may_continue(control, chain_record) && *filled < wanted);
    return GAMC_OK;
}

static size_t rows_between(uint64_t first, uint64_t end) {
    return end - first < GAMC_ROWS_A_WRITE ? end - first : GAMC_ROWS_A_WRITE;
}

static gamc_status write_rows(const gamc_job *job, uint32_t index, size_t rows, gamc_error *error) {
    if (rows == 0 || !job->outputs.take_draws) {
        return GAMC_OK;
    }
    job->chain_records[index]->passed_on += rows;
    return gamc_outputs_write(&job->outputs, index, rows, job->chain_records[index]->rows, error);
}

/* Fills chain_record->rows, and stores them. Those before a failure are sound, and count in `rows`.
 */
static gamc_status store_rows(const gamc_round_control *control, gamc_chain_record *chain_record,
                              size_t *rows, gamc_error *error) {
    gamc_reporter *reporter = &chain_record->chain.reporter;
    size_t filled = 0;
    gamc_status status =
        fill_rows(control, chain_record,
                  rows_between(chain_record->store.count, control->round.draws), &filled, error);
    publish_evaluations(chain_record);
    gamc_error later;
    gamc_clear_error(&later);
    if (gamc_reporter_flush(reporter, status == GAMC_OK ? error : &later) != GAMC_OK) {
        const size_t lost = gamc_reporter_waiting(reporter);
        filled -= filled < lost ? filled : lost;
        status = status == GAMC_OK ? GAMC_FAILED : status;
    }
    *rows = 0;
    chain_record->corrupt = true;
    GAMC_TRY(gamc_store_append(&chain_record->store, filled, chain_record->rows, error));
    chain_record->corrupt = status != GAMC_OK;
    *rows = filled;
    return status;
}

/* The writers' time is not the sampler's, and is left out. Reading the clock is a system call, so
 * a stretch goes on for as long as no writer waits for it. */
static gamc_status sample_until_pause(const gamc_round_control *control, uint32_t index,
                                      gamc_error *error) {
    gamc_chain_record *chain_record = control->job->chain_records[index];
    const double start = gamc_thread_seconds();
    size_t rows = 0;
    gamc_status status = GAMC_OK;
    do {
        status = store_rows(control, chain_record, &rows, error);
    } while (status == GAMC_OK && !control->job->outputs.take_draws &&
             chain_record->store.count < control->round.draws &&
             publish_and_may_continue(control, chain_record));
    chain_record->result->sampling_seconds += gamc_thread_seconds() - start;
    GAMC_TRY(write_rows(control->job, index, rows, error));
    return status;
}

/* The writers get the draws of an earlier run, or of another rank, as if they were new. So no
 * writer needs to know of either. */
static gamc_status replay_to_writers(const gamc_round_control *control, uint32_t index,
                                     gamc_error *error) {
    const gamc_job *job = control->job;
    gamc_chain_record *chain_record = job->chain_records[index];
    const uint64_t warmup = chain_record->local ? gamc_warmup_taken(&chain_record->chain)
                                                : chain_record->result->warmup;
    atomic_store(&chain_record->steps_of_warmup, warmup);
    if (!chain_record->begun) {
        chain_record->begun = true;
        GAMC_TRY(gamc_outputs_begin_chain(&job->outputs, index, warmup, error));
    }
    while (job->outputs.take_draws && chain_record->passed_on < chain_record->store.count) {
        const size_t rows = rows_between(chain_record->passed_on, chain_record->store.count);
        GAMC_TRY(stop_or_checkpoint(control, chain_record, error));
        GAMC_TRY(gamc_store_read_rows(&chain_record->store, chain_record->passed_on, rows,
                                      chain_record->rows, error));
        GAMC_TRY(write_rows(job, index, rows, error));
    }
    return GAMC_OK;
}

static bool may_step(const gamc_round_control *control, const gamc_chain_record *chain_record) {
    return chain_record->local && !control->round.is_cut_short && !chain_record->is_cut_off &&
           gamc_can_afford_step(&chain_record->chain);
}

static gamc_status run_round(const gamc_round_control *control, uint32_t index, gamc_error *error) {
    const gamc_job *job = control->job;
    const gamc_round round = control->round;
    gamc_chain_record *chain_record = job->chain_records[index];
    if (chain_record->chain.untuned && may_step(control, chain_record) &&
        (chain_record->store.count < round.draws || !chain_record->chain.sampling)) {
        GAMC_TRY(retune(chain_record, error));
    }
    if (chain_record->local && chain_record->chain.kernel_is_new) {
        GAMC_TRY(gamc_search_hand_over(&job->search, &chain_record->chain, error));
    }
    while (may_step(control, chain_record) && !chain_record->chain.sampling) {
        GAMC_TRY(stop_or_checkpoint(control, chain_record, error));
        GAMC_TRY(warm_up_until_pause(control, chain_record, error));
    }
    /* The budget has stopped it in warm-up, and a later pass may give it more. The writers are told
     * the length of warm-up only once, so they must wait. */
    if (chain_record->local && !chain_record->chain.sampling && !round.last) {
        return GAMC_OK;
    }
    GAMC_TRY(stop_or_checkpoint(control, chain_record, error));
    GAMC_TRY(replay_to_writers(control, index, error));
    while (may_step(control, chain_record) && chain_record->store.count < round.draws) {
        GAMC_TRY(stop_or_checkpoint(control, chain_record, error));
        GAMC_TRY(sample_until_pause(control, index, error));
    }
    chain_record->result->draws = round.is_cut_short ? chain_record->store.count : round.draws;
    if (chain_record->local) {
        /* The checkpoint comes before the facts. What the kernel logs with those is about this
         * length of run, and must not be restored into a longer one. */
        const bool brief = gamc_is_brief(chain_record);
        if (round.last || !brief) {
            GAMC_TRY(gamc_checkpointer_update(&job->checkpointer, chain_record, !brief, error));
        }
        chain_record->result->warmup = gamc_warmup_taken(&chain_record->chain);
        GAMC_TRY(round.last
                     ? gamc_chain_result_of(&chain_record->chain, chain_record->result, error)
                     : GAMC_OK);
    }
    return round.last ? gamc_outputs_end_chain(&job->outputs, index, chain_record->result, error)
                      : GAMC_OK;
}

gamc_status gamc_advance(const gamc_round_control *control, uint32_t index, gamc_error *error) {
    const gamc_checkpointer *checkpointer = &control->job->checkpointer;
    gamc_chain_record *chain_record = control->job->chain_records[index];
    if (chain_record->first_step == 0.0) {
        chain_record->first_step = gamc_wall_seconds();
        chain_record->last_request = atomic_load(&checkpointer->requests);
    }
    gamc_status status = run_round(control, index, error);
    const gamc_refusal refusal = chain_record->chain.evaluator.caller.refusal;
    if (status != GAMC_OK && refusal == GAMC_REFUSED_BY_BUDGET) {
        chain_record->is_cut_off = true;
        return GAMC_OK;
    }
    if (status != GAMC_OK && refusal == GAMC_REFUSED_BY_STOP) {
        status = GAMC_INTERRUPTED;
    }
    /* A run that fails at once saves no checkpoint, so that the next one needs no --force. */
    if (status == GAMC_OK || (gamc_is_brief(chain_record) && !gamc_is_interrupted(control))) {
        return status;
    }
    gamc_error own;
    gamc_clear_error(&own);
    const gamc_status saved = gamc_checkpointer_update(checkpointer, chain_record, true, &own);
    if (status == GAMC_INTERRUPTED && saved != GAMC_OK) {
        *error = own;
        return saved;
    }
    return status;
}
