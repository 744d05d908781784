/* The folder of a run's checkpoints. No two chains share a file, so any process can take any. */
#ifndef GAMC_CHECKPOINT_FILES_H
#define GAMC_CHECKPOINT_FILES_H

#include "host/storage/checkpoint/checkpoint.h"
#include "host/system/output_files.h"

/* The first two are in the order in which they are tried. */
typedef enum {
    GAMC_FILE_NEWEST,
    GAMC_FILE_BEFORE,
    GAMC_FILE_DRAFT,
    GAMC_FILE_DRAWS,
    /* Draws whose columns change are copied from one of these two to the other. */
    GAMC_FILE_SECOND_DRAWS,
    GAMC_FILE_SEARCH,
    GAMC_FILE_ANSWERS,
    GAMC_FILE_VARIANTS,
    GAMC_FILE_KINDS
} gamc_file_kind;

const char *gamc_chain_path(gamc_arena *arena, const char *folder, uint32_t chain,
                            gamc_file_kind kind);

/* The chain whose file of this kind a name begins with, or 0. `rest` is then what follows. */
uint32_t gamc_chain_of_file(const char *name, gamc_file_kind kind, const char **rest);

const char *gamc_draws_path(gamc_arena *arena, const char *folder, uint32_t chain, bool second);

/* The folder beside the outputs in which an earlier run left checkpoints, or NULL. */
const char *gamc_find_checkpoints(gamc_arena *arena, const gamc_value *writers);
/* Where a new run leaves them, given the files that its writers name. NULL without an output. */
const char *gamc_place_checkpoints(gamc_arena *arena, const gamc_value *writers,
                                   const gamc_output_files *output_files);
/* Adds the files of chains with numbers past `last`. */
void gamc_add_later_chains(gamc_output_files *output_files, const char *folder, uint32_t last,
                           const char *where);

/* The whole file. One that is absent counts as damaged. */
gamc_status gamc_load_file(gamc_arena *arena, const char *path, void **bytes, size_t *size,
                           gamc_error *error);
/* As gamc_checkpoint_read. A file that is absent counts as damaged. */
gamc_status gamc_checkpoint_load(gamc_checkpoint *checkpoint, const char *path, gamc_error *error);
/* Makes it the chain's newest, in such a way that a whole one exists at every moment. With `sync`,
 * that holds through a loss of power too. */
gamc_status gamc_checkpoint_save(gamc_checkpoint *checkpoint, const char *folder, bool sync,
                                 gamc_error *error);

#endif
