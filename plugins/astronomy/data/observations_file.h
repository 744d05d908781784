/* One data file on its way to observations. The stages are declared in their order. */
#ifndef ASTRONOMY_OBSERVATIONS_FILE_H
#define ASTRONOMY_OBSERVATIONS_FILE_H

#include "observations.h"

#include <gamc/sdk/table.h>

#include <stdbool.h>

typedef enum role { ROLE_TIME, ROLE_VELOCITY, ROLE_SIGMA, ROLE_INSTRUMENT, ROLE_COUNT } role;

typedef struct measurement {
    double time;
    double velocity;
    double sigma;
    uint32_t instrument;
    uint32_t file;
    size_t row;
} measurement;

typedef struct interval {
    double low;
    double high;
} interval;

/* A column with more different values than this is not taken, unasked, to name instruments. */
enum { FEW_LABELS = 12 };

enum { SECONDS_A_DAY = 86400 };

/* A Julian date in full is above this, and one with any usual offset taken off is far below. */
static const double least_julian_date = 1.7e6;

typedef struct indicator_columns {
    size_t value, sigma; /* the second may be GAMC_NO_COLUMN */
} indicator_columns;

typedef struct data_file {
    const gamc_host *host;
    const gamc_value *options;
    size_t index; /* in `data` */
    size_t file_count;
    gamc_table table;

    size_t columns[ROLE_COUNT]; /* the instrument's may be GAMC_NO_COLUMN */
    bool *ignored;              /* for each column: whether `columns` says to ignore it */
    bool one_instrument;        /* whether it says `instrument: none` */
    size_t traced_count;
    indicator_columns *traced;
    size_t count;
    measurement *rows; /* those that are kept */

    const char *time_system; /* as the column names it, or NULL */
    double stated_zero;      /* `time_zero` before the files were brought to one */
    double time_zero;        /* as in `observations` */
} data_file;

/* This file's item of a list that has one for all files or one for each; or NULL. */
static inline const gamc_value *item_for_file(const data_file *file, const gamc_value *list) {
    if (!list || list->count == 0) {
        return NULL;
    }
    return &list->items[list->count > 1 ? file->index : 0];
}

static inline const gamc_value *file_option(const data_file *file, const char *name) {
    return item_for_file(file, gamc_find(file->options, name));
}

gamc_status choose_columns(data_file *file, gamc_error *error);
/* One of its steps, before any column is chosen by its name or its place. */
gamc_status choose_indicator_columns(data_file *file, gamc_error *error);
/* Fills in the `row` of each measurement. */
gamc_status choose_rows(data_file *file, gamc_error *error);
gamc_status read_times(data_file *file, gamc_error *error);
gamc_status read_velocities(data_file *file, gamc_error *error);
/* Once the rows have their instruments: warns of columns that sort them in some other way. */
gamc_status check_unused_columns(const data_file *file, gamc_error *error);

/* Brings the files to one count of days, and names it in `data`. */
gamc_status align_times(data_file *files, gamc_arena *arena, observations *data, gamc_error *error);
/* Looks among the sorted measurements of all files for times that count from different zeros. */
gamc_status check_gaps(const data_file *files, const measurement *all, size_t count,
                       gamc_error *error);
/* Warns of the rows among them that repeat another, or takes those out. */
gamc_status handle_repeats(const data_file *files, measurement *all, size_t *count,
                           gamc_error *error);

/* Once `data` has the rest of those measurements. */
gamc_status read_indicators(const data_file *files, const measurement *all, gamc_arena *arena,
                            observations *data, gamc_error *error);
/* Replaces the observations with each instrument's nightly means. */
gamc_status bin_nightly(const gamc_host *host, gamc_arena *scratch, observations *data,
                        gamc_error *error);

/* What the stages share. */
bool is_taken(const data_file *file, size_t column);
/* The column that the user chose, which must be free. */
gamc_status take_column(const data_file *file, const gamc_value *choice, size_t *column,
                        gamc_error *error);
bool find_column(const gamc_table *table, const char *name, size_t *column);
/* How many different cells a column has, counting no further than FEW_LABELS + 1. */
size_t count_labels(const gamc_table *table, size_t column);
interval time_range(const data_file *file);
/* The geometric mean, which one wild value hardly moves. */
double typical_sigma(const data_file *file);
double velocity_scatter(const data_file *file);

static inline const char *place_of_row(const data_file *files, const measurement *at) {
    return gamc_table_where(&files[at->file].table, at->row);
}

/* For numbers whose format the file declares: whether it is known, and their conversion to days. */
gamc_status check_time_format(const data_file *file, gamc_error *error);
gamc_status apply_time_format(data_file *file, gamc_error *error);
/* "UTC", "TDB" and so on, or NULL if the file does not say. */
const char *time_scale_of(const data_file *file);
void check_time_scales(const data_file *files);

#endif
