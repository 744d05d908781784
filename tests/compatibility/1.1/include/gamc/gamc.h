/* libgamc: running pipelines from a program of your own. docs/reference/library.md has an example.
 *
 * - One thread at a time uses a context and its fits. Any number of contexts may work at once.
 * - The library changes nothing that belongs to the process, and never prints or exits.
 * - A call that fails says why in `error`, which may be NULL.
 * - Text and arrays are copied on the way in. What a fit gives out lasts until it is closed.
 * - New functions, keys and flags may come, and new members at the end of gamc_progress. */
#ifndef GAMC_GAMC_H
#define GAMC_GAMC_H

#include <gamc/ext/checks.h>
#include <gamc/model.h>
#include <gamc/results.h>

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* An outcome beside those of gamc/status.h: the run stopped early, as it was asked to. */
enum { GAMC_INTERRUPTED = 100 };

/* Of the library in use: "1.1.0". */
const char *gamc_version(void);

/* ---- A context: what fits may use, and who hears of them. ---- */

typedef struct gamc_context gamc_context;

/* NULL where memory is short. */
gamc_context *gamc_context_new(void);
/* Its open fits stay usable, and no callback is called again. It passes over NULL. */
void gamc_context_free(gamc_context *context);

/* These folders are searched in turn, before GAMC_PLUGIN_PATH and the bundled plugins. */
gamc_status gamc_add_plugin_folder(gamc_context *context, const char *folder, gamc_error *error);

/* A plugin in the caller's own code, which pipelines find by its name before any other. It is not
 * copied, and must outlive the fits. Its `create` gets this very pointer as options->plugin, so a
 * struct that begins with the descriptor can carry the caller's data.
 *
 * `revision` may be NULL. It stands for that code and those data in checkpoints, and a run does not
 * resume under another. */
gamc_status gamc_add_plugin(gamc_context *context, const gamc_plugin *plugin, const char *revision,
                            gamc_error *error);

/* A column of a table, with either `numbers` or `texts`. NaN and NULL are missing values. */
typedef struct gamc_input_column {
    const char *name;
    const double *numbers;
    const char *const *texts;
    const char *unit; /* or NULL */
} gamc_input_column;

/* Data that a pipeline may name wherever it takes a file to read. Plugins get it as a file with
 * that name, a table as CSV. It replaces any data of the same name for the fits opened later. */
gamc_status gamc_add_table(gamc_context *context, const char *name, size_t row_count,
                           size_t column_count, const gamc_input_column *columns,
                           gamc_error *error);
gamc_status gamc_add_bytes(gamc_context *context, const char *name, const void *bytes, size_t size,
                           gamc_error *error);

/* Chains that would need more than this are refused. Draws take up to a quarter of it, and the rest
 * of them go to a file without a name. With 0 it is the machine's memory, and 32 MiB for draws. */
void gamc_set_memory_budget(gamc_context *context, uint64_t bytes);

/* Gets each note and warning as it comes, with its level from gamc/host.h. Calls come from any of
 * the run's threads, one at a time, in the caller's locale. */
typedef void gamc_log_handler(void *user, uint32_t level, const char *text);
void gamc_on_log(gamc_context *context, gamc_log_handler *handler, void *user);

typedef struct gamc_progress {
    bool warming_up; /* some chain is */
    double fraction; /* of the steps now planned */
    double restored; /* the part of that fraction which an earlier run took */
    double acceptance;
    uint64_t draws; /* now planned for each chain; with `until` it grows */
    /* Not zero while the sampler searches, before any chain has begun: its evaluations so far. */
    uint64_t search_evaluations;
    uint64_t evaluations;     /* of the whole run so far, its search and earlier parts included */
    uint64_t max_evaluations; /* 0 without a budget */
    /* Until the planned steps are taken or the budget is spent. NaN where neither can be told. */
    double seconds_left;
} gamc_progress;

/* Called about ten times a second while the chains run, on the caller's thread, in its locale. */
typedef void gamc_progress_handler(void *user, const gamc_progress *progress);
void gamc_on_progress(gamc_context *context, gamc_progress_handler *handler, void *user);

enum { GAMC_PROGRESS_SIZE = 160 };

/* The line that gamc-host shows. With a `width`, it has a bar if there is room, and never exceeds
 * that many characters. With 0 it has no bar. */
void gamc_format_progress(const gamc_progress *progress, double elapsed_seconds, int width,
                          char line[GAMC_PROGRESS_SIZE]);

/* [any thread, a callback or a signal handler] Until this is cleared, the context's chains end
 * their step, save their checkpoints and stop, with GAMC_INTERRUPTED. */
void gamc_interrupt(gamc_context *context);
void gamc_clear_interrupt(gamc_context *context);

/* ---- A fit: one run of a pipeline, or stored draws. ---- */

typedef struct gamc_fit gamc_fit;

/* Each of these sets `*fit`, to NULL on a failure.
 *
 * The first two read a pipeline and load its plugins. `overrides` is NULL, or a list such as
 * {"run.draws=500", NULL}. Inputs in a text are relative to the working directory. */
gamc_status gamc_open_text(gamc_context *context, const char *pipeline,
                           const char *const *overrides, gamc_fit **fit, gamc_error *error);
gamc_status gamc_open_file(gamc_context *context, const char *path, const char *const *overrides,
                           gamc_fit **fit, gamc_error *error);

/* Use what there is of files that are cut off. */
enum { GAMC_PARTIAL_DRAWS = 1 << 0 };

/* Stored draws, ours or CmdStan's, with their results. `paths` ends with NULL, and each is one
 * chain's CSV file or a folder of them. */
gamc_status gamc_open_draws(gamc_context *context, const char *const *paths, uint32_t flags,
                            gamc_fit **fit, gamc_error *error);

/* It passes over NULL. */
void gamc_fit_close(gamc_fit *fit);

/* Samples, and writes the outputs that the pipeline asks for. After a failure of this or of a step
 * below, the fit keeps any results that it has, and can run no further. */
gamc_status gamc_fit_run(gamc_fit *fit, gamc_error *error);

/* Its steps, for a caller who wants to act between them. Each takes those before it if need be. */
/* Reads the data, creates the kernels and writers, and finds the starts. No output is touched. */
gamc_status gamc_fit_check(gamc_fit *fit, gamc_error *error);
/* Locks the outputs, restores or clears them, and begins the checkpoints. */
gamc_status gamc_fit_prepare(gamc_fit *fit, gamc_error *error);
/* Makes the results. */
gamc_status gamc_fit_sample(gamc_fit *fit, gamc_error *error);

/* Keys of whole numbers, with 1 and 0 for yes and no. */
enum {
    /* These start at 0. They may be set until the fit is prepared, and it is then checked anew. */
    GAMC_FIT_RESUME = 1,      /* as --resume */
    GAMC_FIT_FORCE = 2,       /* as --force */
    GAMC_FIT_FIRST_CHAIN = 3, /* with the next, as --chain */
    GAMC_FIT_LAST_CHAIN = 4,
    GAMC_FIT_SAMPLER = 5, /* an item of `samplers`, from 1, in place of `sampler` */
    /* The inputs' checksums are taken as the data are read, for gamc_fit_write. */
    GAMC_FIT_WRITE_LATER = 6,

    GAMC_FIT_HAS_SAMPLER = 101,   /* the pipeline can run without the key above */
    GAMC_FIT_SAMPLER_COUNT = 102, /* items of `samplers` */
    /* Once it is checked. */
    GAMC_FIT_DIMENSION = 103,
    GAMC_FIT_THREADS = 104,
    GAMC_FIT_WARMUP_GIVEN = 105, /* otherwise the sampler chooses */
    /* Once it has results. */
    GAMC_FIT_MISSED_TARGETS = 106, /* run.until was not met, or the budget was spent */
    GAMC_FIT_MODE_COUNT = 107,     /* 0 where the sampler made no search */
    /* Of the whole run, its search included. GAMC_UNKNOWN_COUNT where stored draws do not say. */
    GAMC_FIT_DENSITY_EVALUATIONS = 108,
    GAMC_FIT_GRADIENT_EVALUATIONS = 109,
    GAMC_FIT_METRIC_EVALUATIONS = 110,
    GAMC_FIT_OUT_OF_EVALUATIONS = 111 /* run.max_evaluations ended the run */
};

/* Keys of texts. */
enum {
    /* Once it is checked. */
    GAMC_FIT_CHECKPOINTS = 201,     /* their folder */
    GAMC_FIT_EXISTING_OUTPUT = 202, /* until it is prepared: one that needs FORCE or RESUME */
    /* Once it has results. */
    GAMC_FIT_VERDICT = 203, /* a few words */
    GAMC_FIT_TABLE = 204,   /* as gamc-host prints it */
    GAMC_FIT_JSON = 205,    /* these three as the writer `summary` stores them */
    GAMC_FIT_CSV = 206,
    GAMC_FIT_LATEX = 207
};

gamc_status gamc_fit_set(gamc_fit *fit, uint32_t key, uint64_t value, gamc_error *error);
/* These give 0 or NULL for an unknown key, and for what the fit does not have. */
uint64_t gamc_fit_get(const gamc_fit *fit, uint32_t key);
const char *gamc_fit_text(gamc_fit *fit, uint32_t key);

/* Once it is checked: the columns, the seed, and the pipeline with all defaults. It lasts until the
 * fit is closed or checked anew. */
const gamc_run *gamc_fit_run_info(const gamc_fit *fit);
/* The summaries, estimates, warnings and verdict, as a writer gets them. Or NULL. */
const gamc_results *gamc_fit_results(const gamc_fit *fit);
/* The checks behind that verdict. Or NULL. */
const gamc_checks *gamc_fit_checks(const gamc_fit *fit);

typedef struct gamc_fit_mode {
    double weight, error; /* its share of the posterior; NaN where the chains did not weigh it */
    const char *peak;     /* in words, as "P.1 = 4.231"; NULL for an only mode */
} gamc_fit_mode;

/* From 0, the heaviest first as the search judged them. All NaN and NULL past the last. */
gamc_fit_mode gamc_fit_mode_at(const gamc_fit *fit, uint32_t index);

/* The draws of one column, such as "P.1" or "lp__": `*count` for each chain, chain after chain.
 * To read them in pieces, or into your own array, there is `read_column` in the results. */
gamc_status gamc_fit_draws(gamc_fit *fit, const char *name, const double **values, uint64_t *count,
                           gamc_error *error);

/* Gives the results to more writers. `output` is YAML, as under a pipeline's key of that name:
 * "{use: report, path: fit.html}". With `force`, files that exist are replaced. A run needs
 * GAMC_FIT_WRITE_LATER. Stored draws are refused by writers that would store them again. */
gamc_status gamc_fit_write(gamc_fit *fit, const char *output, bool force, gamc_error *error);

/* ---- For a program that owns its process, as gamc-host does. ---- */

/* Under an MPI launcher this starts MPI, which ends with the context. Every rank then makes the
 * same calls, and each ends alike on all of them. The first rank alone has results and a log. */
gamc_status gamc_join_ranks(gamc_context *context, gamc_error *error);
/* Whether this process should report a failure: it is the first rank, or has lost the others. */
bool gamc_reports_failures(const gamc_context *context);

/* Each thread that runs chains or shares their work does so inside this, which must call
 * `work(argument)`. It is the place for a signal stack or an interpreter's state. */
typedef void gamc_thread_wrapper(void *user, void (*work)(void *argument), void *argument);
void gamc_wrap_threads(gamc_context *context, gamc_thread_wrapper *wrapper, void *user);

/* Called with each of the chains' threads, if some have not stopped seconds after an interrupt.
 * `thread` points to its pthread_t. */
typedef void gamc_hang_handler(void *user, const void *thread);
void gamc_on_hang(gamc_context *context, gamc_hang_handler *handler, void *user);

/* [a signal handler, once `backtrace` has been called outside one] The innermost of the context's
 * plugins that this thread is in, or NULL. `*chain` is the number of its chain, or 0. */
const gamc_plugin *gamc_running_plugin(const gamc_context *context, uint32_t *chain);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
