#include "host/run/exchange.h"

#include "host/storage/checkpoint/snapshot.h"

enum { VALUES_A_MESSAGE = 1 << 17 };

static void record_setup(gamc_record *record, gamc_arena *arena, gamc_identity *identity,
                         const char **folder) {
    gamc_record_identity(record, arena, identity);
    gamc_record_text(record, "folder", true, folder);
}

static gamc_status follow_setup(gamc_job *job, const void *bytes, size_t size, gamc_error *error) {
    gamc_record record;
    gamc_identity leaders = {0};
    const char *folder = NULL;
    gamc_status status = gamc_record_open(&record, bytes, size, error);
    if (status == GAMC_OK) {
        record_setup(&record, &job->arena, &leaders, &folder);
        status = gamc_record_end(&record, error);
    }
    gamc_record_free(&record);
    if (status != GAMC_OK) {
        return GAMC_FAIL(error, "cannot understand rank 0. Give each rank the same gamc-host.");
    }
    job->checkpointer.folder = folder ? gamc_copy_text(&job->arena, folder) : NULL;
    return gamc_identity_match(&leaders, &job->checkpointer.identity, false, "rank 0",
                               "Give every rank the same files.", error);
}

gamc_status gamc_share_setup(gamc_job *job, gamc_error *error) {
    if (job->cluster->others == 0) {
        return GAMC_OK;
    }
    gamc_record record;
    gamc_record_begin(&record);
    record_setup(&record, &job->arena, &job->checkpointer.identity, &job->checkpointer.folder);
    gamc_status status = gamc_cluster_agree(job->cluster, gamc_record_end(&record, error), error);
    const void *bytes = record.bytes;
    size_t size = record.size;
    if (status == GAMC_OK) {
        status = gamc_cluster_share(job->cluster, &bytes, &size, error);
    }
    if (status == GAMC_OK && !gamc_leads(job)) {
        status = follow_setup(job, bytes, size, error);
    }
    gamc_record_free(&record);
    return status;
}

static gamc_status send_outcome(gamc_job *job, gamc_chain_record *chain_record, gamc_error *error) {
    gamc_record record;
    gamc_record_begin(&record);
    gamc_status status = gamc_record_outcome(&record, chain_record, error);
    if (status == GAMC_OK) {
        status = gamc_cluster_send(job->cluster, 0, record.bytes, record.size, error);
    }
    gamc_record_free(&record);
    return status;
}

static gamc_status send_chain(gamc_job *job, gamc_chain_record *chain_record, gamc_arena *arena,
                              gamc_error *error) {
    const size_t columns = chain_record->store.columns;
    const size_t most = 1 + VALUES_A_MESSAGE / columns;
    double *rows = gamc_doubles(arena, most * columns);
    GAMC_TRY(gamc_arena_check(arena, error));
    GAMC_TRY(send_outcome(job, chain_record, error));
    while (chain_record->passed_on < chain_record->store.count) {
        const size_t left = chain_record->store.count - chain_record->passed_on;
        const size_t count = left < most ? left : most;
        GAMC_TRY(gamc_store_read_rows(&chain_record->store, chain_record->passed_on, count, rows,
                                      error));
        GAMC_TRY(gamc_cluster_send(job->cluster, 0, rows, count * columns * sizeof *rows, error));
        chain_record->passed_on += count;
    }
    return GAMC_OK;
}

static gamc_status take_outcome(gamc_job *job, gamc_chain_record *chain_record, size_t size,
                                gamc_error *error) {
    gamc_record record;
    gamc_status status = gamc_record_open(&record, job->cluster->message, size, error);
    if (status == GAMC_OK) {
        status = gamc_record_outcome(&record, chain_record, error);
    } else {
        status = GAMC_FAIL(error, "the results of chain %u were damaged on the way",
                           chain_record->chain.number);
    }
    gamc_record_free(&record);
    GAMC_TRY(status);
    gamc_journal_add(job->journal, &chain_record->journal.notes, &chain_record->journal.warnings);
    gamc_journal_add_checks(job->journal, &chain_record->journal.checks);
    return GAMC_OK;
}

/* A chain is its outcome, its draws in pieces, and an empty message. A side that has failed still
 * keeps to that, so that the other is not left waiting. */
static gamc_status pass_chain(gamc_job *job, uint32_t index, gamc_status *status,
                              gamc_error *error) {
    gamc_chain_record *chain_record = job->chain_records[index];
    if (!gamc_leads(job)) {
        gamc_arena arena = {0};
        if (*status == GAMC_OK) {
            *status = send_chain(job, chain_record, &arena, error);
        }
        gamc_arena_free(&arena);
        return gamc_cluster_send(job->cluster, 0, NULL, 0, error);
    }
    for (bool first = true;; first = false) {
        size_t size = 0;
        GAMC_TRY(gamc_cluster_receive(job->cluster, gamc_rank_of_chain(job, index), &size, error));
        if (size == 0) {
            return GAMC_OK;
        }
        if (*status == GAMC_OK) {
            const size_t rows = size / sizeof(double) / chain_record->store.columns;
            *status =
                first ? take_outcome(job, chain_record, size, error)
                      : gamc_store_append(&chain_record->store, rows, job->cluster->message, error);
        }
    }
}

gamc_status gamc_gather(gamc_job *job, gamc_error *error) {
    gamc_status status = GAMC_OK;
    for (uint32_t i = 0; i < job->run.chain_count; i++) {
        if (job->chain_records[i]->local != gamc_leads(job)) {
            GAMC_TRY(pass_chain(job, i, &status, error));
        }
    }
    return status;
}
