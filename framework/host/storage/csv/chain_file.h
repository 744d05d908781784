/* One chain's CSV file: ours, or CmdStan's. docs/reference/outputs.md describes the layout. */
#ifndef GAMC_CHAIN_FILE_H
#define GAMC_CHAIN_FILE_H

#include "host/storage/store.h"
#include "host/system/journal.h"
#include "host/system/status.h"

#include <gamc/ext/warmup.h>
#include <gamc/results.h>
#include <gamc/sdk/text.h>

#include <math.h>

/* Of a file's columns, and of its comments: a run's million values, and room for the sampler's. */
enum { GAMC_MOST_ENTRIES = 1100000 };

/* "# key = value", or "# key name = value". A line of the pipeline has the key "|". */
typedef struct gamc_comment {
    const char *key, *name, *value;
} gamc_comment;

typedef struct gamc_chain_file {
    gamc_arena *arena;
    const char *path;
    size_t comment_count;
    gamc_comment *comments;
    size_t column_count;
    const char **names;
    gamc_store store;
    size_t first_draw; /* the rows before it are of warm-up */
    size_t last_line;
    bool last_row_broken; /* it had no end, and was left out */
    bool cut_off;
} gamc_chain_file;

/* `file` has its arena and path set. Its store is the caller's to close, whatever the
 * outcome. A file that is cut off is refused; with `partial` it is a warning. */
gamc_status gamc_read_chain_file(gamc_chain_file *file, bool partial, const gamc_host *host,
                                 gamc_error *error);

/* `draw` counts from the end of warm-up. NaN where it cannot be read back. */
static inline double gamc_stored_value(const gamc_chain_file *file, size_t column, size_t draw) {
    double value = 0.0;
    gamc_error error;
    return gamc_store_read(&file->store, column, file->first_draw + draw, 1, &value, &error) ==
                   GAMC_OK
               ? value
               : NAN;
}

static inline bool gamc_ends_with(const char *text, const char *ending) {
    const size_t length = strlen(text);
    return length >= strlen(ending) && strcmp(text + length - strlen(ending), ending) == 0;
}

/* Fills the names and the store from `source`, which has no comments left, and is used up. */
gamc_status gamc_read_draws(gamc_chain_file *file, gamc_arena *scratch, gamc_text_file *source,
                            const gamc_host *host, gamc_error *error);

/* The same for a file of `size` bytes, comments and all, in memory that does not grow with it.
 * GAMC_OTHER_LAYOUT where the file is not laid out as a sampler writes it. */
gamc_status gamc_stream_draws(gamc_chain_file *file, gamc_arena *scratch, size_t size,
                              const gamc_host *host, gamc_error *error);

bool gamc_is_comment(const char *line);
/* Keeps what the comment on `last_line` says, if anything. `text` follows the #, and is used up. */
gamc_status gamc_take_comment(gamc_chain_file *file, char *text, gamc_error *error);

/* The first value of this key: NULL, NaN or GAMC_UNKNOWN_COUNT where there is none. */
const char *gamc_comment_text(const gamc_chain_file *file, const char *key);
double gamc_comment_number(const gamc_chain_file *file, const char *key);
uint64_t gamc_comment_count(const gamc_chain_file *file, const char *key);

/* Reads up to `most` numbers that spaces separate, and returns how many. */
size_t gamc_read_numbers(const char *text, size_t most, double *values);

/* What the comments say of the chain. A failure shows in the arena. */
gamc_chain_result gamc_stated_result(const gamc_chain_file *file);
void gamc_stated_outline(const gamc_chain_file *file, gamc_warmup_outline *outline);

#endif
