/* Real checkpoints, edited and resumed. Blind changes would never get past the checksum and the
 * fields' names, so an input is a recipe: a row of edits, each of which changes one place. The
 * result is then sealed again. */
#ifndef TESTS_FUZZ_CHECKPOINTS_H
#define TESTS_FUZZ_CHECKPOINTS_H

#include "fuzz.h"
#include "host/run/job.h"

typedef struct fuzz_edit {
    uint8_t part[2]; /* which field or entry */
    uint8_t kind, place, value[8];
} fuzz_edit;

enum { SMALL_INTEGER, ODD_NUMBER, ANY_VALUE, ANY_HEAD, CUT, EDIT_KINDS };

size_t fuzz_edited_part(const fuzz_edit *edit, size_t part_count);
/* For the first three kinds, which replace eight bytes. */
void fuzz_edit_value(const fuzz_edit *edit, uint8_t *value);

/* One chain, on one thread. `rest` is any further keys of the pipeline. */
const gamc_plan *fuzz_add_plan(const char *model, const char *sampler, const char *run,
                               const char *rest);
void fuzz_open_job(gamc_job *job, const gamc_plan *plan, gamc_journal *journal);
/* The sampler's search, if it makes one, whose findings go to the chain. */
gamc_status fuzz_search(gamc_job *job, gamc_error *error);
gamc_status fuzz_take_steps(gamc_chain_record *chain_record, int count, gamc_error *error);

/* Adds three checkpoints of a new run, so many steps apart. */
void fuzz_make_checkpoints(const gamc_plan *plan, bool searches, int steps);
void fuzz_load_checkpoint(const gamc_plan *plan, const char *path);
/* The first byte picks one of those, and the edits follow. */
void fuzz_resume_edited(const uint8_t *bytes, size_t size);

#endif
