/* From the user's files to velocities in m/s at times in days. See docs/reference/data-files.md. */
#ifndef ASTRONOMY_OBSERVATIONS_H
#define ASTRONOMY_OBSERVATIONS_H

#include <gamc/host.h>
#include <gamc/option.h>
#include <gamc/sdk/arena.h>
#include <gamc/status.h>
#include <gamc/value.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A column that traces the star's activity. */
typedef struct indicator {
    const char *name, *unit; /* the user's text; the unit may be NULL */
    bool is_series;          /* of the activity's process; or else it is a linear term */
    double *value;
    double *sigma; /* 0 where the data give none */
} indicator;

/* Sorted by time, so the order of a file's rows changes nothing. All values are finite. */
typedef struct observations {
    size_t count; /* at least 1 */
    double *time;
    double *velocity;
    double *sigma;        /* positive */
    uint32_t *instrument; /* from 0, by first appearance in the files */

    double bin_spread; /* the rms of the times about those of their nightly means; 0 without */

    size_t indicator_count;
    indicator *indicators; /* as the option lists them */

    uint32_t instrument_count;
    const char **instrument_names; /* the user's text: a cell, or a file's name */

    /* Times stay as the files count them. Only calendar dates, and files that count from
     * different zeros, become Julian dates. */
    const char *time_system; /* for an axis: "BJD", "MJD", "JD - 2450000", or "days" if unknown */
    double time_zero;        /* time + time_zero is the Julian date; NaN if unknown */
} observations;

extern const gamc_option observation_column_fields[];
extern const char *const observation_velocity_units[];
extern const char *const observation_missing_rules[];
extern const char *const observation_repeat_rules[];
extern const char *const observation_bin_rules[];
extern const char *const observation_indicator_uses[];

/* Entries for the model's array of options. */
// clang-format off
#define OBSERVATION_OPTIONS                                                                        \
    {.name = "data", .type = GAMC_TYPE_INPUT_PATH,                                                 \
     .flags = GAMC_OPTION_REQUIRED | GAMC_OPTION_LIST,                                             \
     .help = "a table of times, velocities and uncertainties; or a list, one for each instrument"},\
    {.name = "columns", .type = GAMC_TYPE_RECORD, .flags = GAMC_OPTION_LIST,                       \
     .fields = observation_column_fields,                                                          \
     .help = "which column is which, where the names do not tell; for all files, or one for each"},\
    {.name = "velocity_unit", .type = GAMC_TYPE_CHOICE, .flags = GAMC_OPTION_LIST,                 \
     .choices = observation_velocity_units,                                                        \
     .help = "the velocities' unit, for all files or each; by default as stated, or m/s"},       \
    {.name = "uncertainty_unit", .type = GAMC_TYPE_CHOICE, .flags = GAMC_OPTION_LIST,              \
     .choices = observation_velocity_units,                                                        \
     .help = "the uncertainties' unit, where it is not that of the velocities"},            \
    {.name = "time_offset", .type = GAMC_TYPE_NUMBER, .flags = GAMC_OPTION_LIST,                   \
     .help = "days to add to the times, for all files or for each, such as [0, 2400000]"},         \
    {.name = "select", .type = GAMC_TYPE_TEXT, .flags = GAMC_OPTION_MAP,                           \
     .help = "keep only the rows with this text in this column, such as {star: HD 10180}"},        \
    {.name = "missing", .type = GAMC_TYPE_CHOICE, .default_value = "refuse",                       \
     .choices = observation_missing_rules,                                                         \
     .help = "whether a row with a missing value is an error, or is left out with a warning"},    \
    {.name = "repeats", .type = GAMC_TYPE_CHOICE, .choices = observation_repeat_rules,             \
     .help = "which of the rows that share a time to keep; by default all, with a warning"},      \
    {.name = "bin", .type = GAMC_TYPE_CHOICE, .default_value = "none",                             \
     .choices = observation_bin_rules,                                                             \
     .help = "whether to fit each instrument's nightly means, in place of its velocities"}

/* Entries for the fields of the model's option `indicators`: a list of columns, or of records. */
#define INDICATOR_OPTIONS                                                                          \
    {.name = "column", .type = GAMC_TYPE_TEXT, .flags = GAMC_OPTION_REQUIRED | GAMC_OPTION_LIST,   \
     .help = "the column, by name or number; for all files, or one for each"},                     \
    {.name = "as", .type = GAMC_TYPE_CHOICE, .default_value = "linear",                            \
     .choices = observation_indicator_uses,                                                        \
     .help = "a term of the velocities, or a further series of the activity's process"},           \
    {.name = "uncertainty", .type = GAMC_TYPE_TEXT, .flags = GAMC_OPTION_LIST,                     \
     .help = "the column of a series' uncertainties; by default one that is named so, or none"}
// clang-format on

/* Reads the files that the model's `options` name, and logs how each was understood. The result
 * lies in `arena`. */
gamc_status read_observations(const gamc_host *host, const gamc_value *options, gamc_arena *arena,
                              observations *data, gamc_error *error);

#endif
