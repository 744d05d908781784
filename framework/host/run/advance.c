#include "host/run/advance.h"

#include "host/chain/outline.h"
#include "host/system/machine.h"

static bool is_interrupted(const gamc_errand *errand) {
    return atomic_load_explicit(&errand->alarmed, memory_order_relaxed) ||
           (errand->interrupt && atomic_load_explicit(errand->interrupt, memory_order_relaxed));
}

static bool must_stop(const gamc_errand *errand) {
    return atomic_load_explicit(&errand->failed, memory_order_relaxed) || is_interrupted(errand);
}

/* Publishes the chain's progress. Returns whether it may take another step at once. */
static inline bool check_in(const gamc_errand *errand, gamc_track *track) {
    const gamc_chain *chain = &track->chain;
    atomic_store_explicit(&track->steps_taken, chain->state.iteration, memory_order_relaxed);
    atomic_store_explicit(&track->acceptance_sum, chain->acceptance_sum, memory_order_relaxed);
    return !must_stop(errand) && !gamc_is_called(&errand->job->keeper, track);
}

/* Between two stretches of steps, when the store holds every draw. */
static gamc_status attend(const gamc_errand *errand, gamc_track *track, gamc_error *error) {
    const gamc_keeper *keeper = &errand->job->keeper;
    if (must_stop(errand)) {
        return GAMC_REJECTED;
    }
    return gamc_is_called(keeper, track) ? gamc_keeper_update(keeper, track, true, error) : GAMC_OK;
}

static gamc_status warm_a_stretch(const gamc_errand *errand, gamc_track *track, gamc_error *error) {
    const double start = gamc_thread_seconds();
    track->spoiled = true;
    do {
        GAMC_TRY(gamc_chain_warm(&track->chain, error));
        gamc_outline_warmup(track->outline, &track->chain);
    } while (check_in(errand, track) && !track->chain.sampling);
    track->spoiled = false;
    track->result->warmup_seconds += gamc_thread_seconds() - start;
    return GAMC_OK;
}

/* It may begin and end between two draws of a thinned chain. */
static gamc_status fill_rows(const gamc_errand *errand, gamc_track *track, size_t wanted,
                             size_t *filled, gamc_error *error) {
    gamc_chain *chain = &track->chain;
    uint64_t steps = (chain->state.iteration - chain->state.warmup) % chain->run.thin;
    do {
        GAMC_TRY(gamc_chain_step(chain, error));
        if (++steps == chain->run.thin) {
            GAMC_TRY(gamc_chain_draw(chain, track->rows + *filled * track->store.columns, error));
            ++*filled;
            steps = 0;
        }
    } while (check_in(errand, track) && *filled < wanted);
    return GAMC_OK;
}

static size_t rows_between(uint64_t first, uint64_t end) {
    return end - first < GAMC_ROWS_A_WRITE ? end - first : GAMC_ROWS_A_WRITE;
}

static gamc_status write_rows(const gamc_job *job, uint32_t index, size_t rows, gamc_error *error) {
    if (rows == 0 || !job->outputs.take_draws) {
        return GAMC_OK;
    }
    job->tracks[index]->passed_on += rows;
    return gamc_outputs_write(&job->outputs, index, rows, job->tracks[index]->rows, error);
}

/* Fills track->rows, and stores them. Those before a failure are sound, and count in `rows`. */
static gamc_status store_rows(const gamc_errand *errand, gamc_track *track, size_t *rows,
                              gamc_error *error) {
    gamc_reporter *reporter = &track->chain.reporter;
    size_t filled = 0;
    gamc_status status = fill_rows(
        errand, track, rows_between(track->store.count, errand->round.draws), &filled, error);
    gamc_error later;
    gamc_clear_error(&later);
    if (gamc_reporter_flush(reporter, status == GAMC_OK ? error : &later) != GAMC_OK) {
        const size_t lost = gamc_reporter_waiting(reporter);
        filled -= filled < lost ? filled : lost;
        status = status == GAMC_OK ? GAMC_FAILED : status;
    }
    *rows = 0;
    track->spoiled = true;
    GAMC_TRY(gamc_store_append(&track->store, filled, track->rows, error));
    track->spoiled = status != GAMC_OK;
    *rows = filled;
    return status;
}

/* The writers' time is not the sampler's, and is left out. Reading the clock is a system call, so
 * a stretch goes on for as long as no writer waits for it. */
static gamc_status sample_a_stretch(const gamc_errand *errand, uint32_t index, gamc_error *error) {
    gamc_track *track = errand->job->tracks[index];
    const double start = gamc_thread_seconds();
    size_t rows = 0;
    gamc_status status = GAMC_OK;
    do {
        status = store_rows(errand, track, &rows, error);
    } while (status == GAMC_OK && !errand->job->outputs.take_draws &&
             track->store.count < errand->round.draws && check_in(errand, track));
    track->result->sampling_seconds += gamc_thread_seconds() - start;
    GAMC_TRY(write_rows(errand->job, index, rows, error));
    return status;
}

/* The writers get the draws of an earlier run, or of another rank, as if they were new. So no
 * writer needs to know of either. */
static gamc_status catch_up(const gamc_errand *errand, uint32_t index, gamc_error *error) {
    const gamc_job *job = errand->job;
    gamc_track *track = job->tracks[index];
    if (!track->begun) {
        track->begun = true;
        const uint64_t warmup = track->local ? track->chain.state.warmup : track->result->warmup;
        atomic_store(&track->steps_of_warmup, warmup);
        GAMC_TRY(gamc_outputs_begin_chain(&job->outputs, index, warmup, error));
    }
    while (job->outputs.take_draws && track->passed_on < track->store.count) {
        const size_t rows = rows_between(track->passed_on, track->store.count);
        GAMC_TRY(attend(errand, track, error));
        GAMC_TRY(gamc_store_read_rows(&track->store, track->passed_on, rows, track->rows, error));
        GAMC_TRY(write_rows(job, index, rows, error));
    }
    return GAMC_OK;
}

static gamc_status run_round(const gamc_errand *errand, uint32_t index, gamc_error *error) {
    const gamc_job *job = errand->job;
    const gamc_round round = errand->round;
    gamc_track *track = job->tracks[index];
    while (track->local && !track->chain.sampling) {
        GAMC_TRY(attend(errand, track, error));
        GAMC_TRY(warm_a_stretch(errand, track, error));
    }
    GAMC_TRY(attend(errand, track, error));
    GAMC_TRY(catch_up(errand, index, error));
    while (track->local && track->store.count < round.draws) {
        GAMC_TRY(attend(errand, track, error));
        GAMC_TRY(sample_a_stretch(errand, index, error));
    }
    track->result->draws = round.draws;
    if (track->local) {
        /* Before the facts, as what the kernel logs with them is not true of a longer run. */
        const bool brief = gamc_is_brief(track);
        if (round.last || !brief) {
            GAMC_TRY(gamc_keeper_update(&job->keeper, track, !brief, error));
        }
        track->result->warmup = track->chain.state.warmup;
        GAMC_TRY(round.last ? gamc_chain_result_of(&track->chain, track->result, error) : GAMC_OK);
    }
    return round.last ? gamc_outputs_end_chain(&job->outputs, index, track->result, error)
                      : GAMC_OK;
}

gamc_status gamc_advance(const gamc_errand *errand, uint32_t index, gamc_error *error) {
    const gamc_keeper *keeper = &errand->job->keeper;
    gamc_track *track = errand->job->tracks[index];
    if (track->first_step == 0.0) {
        track->first_step = gamc_wall_seconds();
        track->heeded = atomic_load(&keeper->calls);
    }
    const gamc_status status = run_round(errand, index, error);
    /* A run that fails at once leaves nothing that the next would have to be forced over. */
    if (status == GAMC_OK || (gamc_is_brief(track) && !is_interrupted(errand))) {
        return status;
    }
    gamc_error own;
    gamc_clear_error(&own);
    const gamc_status saved = gamc_keeper_update(keeper, track, true, &own);
    if (status == GAMC_REJECTED && saved != GAMC_OK) {
        *error = own;
        return saved;
    }
    return status;
}
