/* One pipeline, run for each of many stars. A star is a file, or the rows of one that share a cell.
 *
 * Each is fitted in a process of its own, so that a crash ends nothing else and memory does not
 * pile up. That process ends by storing the star's row, and the index is made from those rows
 * alone. So it is the same however the work was divided or interrupted. */
#ifndef GAMC_CLI_BATCH_H
#define GAMC_CLI_BATCH_H

#include "host/cluster/cluster.h"
#include "programs/cli/command.h"

#include <jansson.h>

typedef struct batch_star {
    const char *name; /* the user's text */
    const char *file;
    const char *folder; /* one safe name, within the batch's folder */
    uint64_t seed;
} batch_star;

typedef struct batch {
    gamc_invocation *call; /* with its plan read */
    gamc_cluster *cluster;
    const char *folder;
    const char *column; /* that splits the file, or NULL */
    bool resume, force;
    uint32_t slots;    /* stars that this rank fits at once */
    uint32_t threads;  /* of each */
    double time_limit; /* of each, in seconds; or 0 */
    size_t count;
    batch_star *stars;
} batch;

/* stars.c */
gamc_status list_stars(batch *self, uint64_t seed, gamc_error *error);
/* FOLDER/STAR/NAME */
const char *star_path(gamc_arena *arena, const batch *self, const batch_star *star,
                      const char *name);

/* overrides.c. What turns the pipeline into a star's own; it ends with NULL. A failure shows in the
 * arena. */
const char *const *star_overrides(gamc_arena *arena, const batch *self, const batch_star *star);
/* The same to read the pipeline before there is a star. */
const char *const *trial_overrides(gamc_arena *arena, const batch *self);
/* Refuses an output that would not lie in a star's folder. */
gamc_status check_outputs(const gamc_value *plan, gamc_error *error);
/* The name of a star's report, or NULL. */
const char *report_name(const batch *self);

/* row.c. In the order in which they need a look. */
typedef enum { ROW_FAILED, ROW_REFUSED, ROW_NOT_CONVERGED, ROW_CONVERGED, ROW_STATUSES } row_status;
extern const char *const row_status_words[ROW_STATUSES];

/* A hash of the pipeline, its overrides and the star's data. `data_hash` is from hash_file. */
uint64_t row_stamp(const batch *self, const batch_star *star, uint64_t data_hash);
uint64_t hash_file(const char *path);
gamc_status store_result_row(const batch *self, const batch_star *star, uint64_t stamp,
                             gamc_fit *fit, gamc_error *error);
gamc_status store_fault_row(const batch *self, const batch_star *star, row_status status,
                            const char *message, gamc_error *error);
/* NULL where the star has none. The caller releases it. */
json_t *load_row(const batch *self, const batch_star *star);
row_status status_of_row(const json_t *row);
/* Whether the star has results from this very stamp. */
bool is_finished(const batch *self, const batch_star *star, uint64_t stamp);
void remove_row(const batch *self, const batch_star *star);

/* fit_star.c. For a process that has just been forked. It exits with 0 once it has stored a row. */
#define STAR_LOG "log.txt"
_Noreturn void fit_star(const batch *self, const batch_star *star, uint64_t stamp);

/* processes.c. [all ranks] Gives GAMC_INTERRUPTED where a signal left stars undone. */
gamc_status fit_stars(const batch *self, gamc_error *error);

/* index.c */
#define INDEX_CSV "index.csv"
#define INDEX_HTML "index.html"

typedef struct batch_counts {
    size_t by_status[ROW_STATUSES];
    size_t warned;  /* of those that converged */
    size_t stopped; /* short of run.until, or at run.max_evaluations */
    size_t undone;
} batch_counts;

gamc_status write_index(const batch *self, batch_counts *counts, gamc_error *error);
/* "3 stars: 2 converged (1 with warnings), 1 refused." */
const char *counts_text(gamc_arena *arena, const batch_counts *counts);

#endif
