/* From the user's files to times of transit, each with its planet and its epoch. See
 * docs/reference/transit-times.md. */
#ifndef ASTRONOMY_TRANSITS_H
#define ASTRONOMY_TRANSITS_H

#include "astronomy/nbody/nbody.h"

#include <gamc/host.h>
#include <gamc/option.h>
#include <gamc/value.h>

#include <math.h>

/* The line through one planet's times, by weighted least squares. */
typedef struct ephemeris {
    const char *name; /* the user's text: a cell, or a file's name */
    size_t first, count;
    double time, period; /* `time` is that of epoch 0 */
} ephemeris;

/* The planets are in the order of their periods, and each one's transits in that of time. Times
 * stay as the files count them. */
typedef struct transit_table {
    size_t count;
    double *time, *sigma; /* in days */
    double *epoch;        /* whole numbers */
    uint32_t *planet;
    size_t planet_count;
    ephemeris planets[MOST_BODIES];
} transit_table;

static inline double linear_time(const ephemeris *line, double epoch) {
    return line->time + line->period * epoch;
}

static inline double nearest_epoch(const ephemeris *line, double time) {
    return rint((time - line->time) / line->period);
}

extern const gamc_option transit_column_fields[];
extern const char *const transit_time_units[];
extern const char *const transit_missing_rules[];
extern const char *const transit_repeat_rules[];

/* Entries for the model's array of options. */
// clang-format off
#define TRANSIT_OPTIONS                                                                            \
    {.name = "data", .type = GAMC_TYPE_INPUT_PATH,                                                 \
     .flags = GAMC_OPTION_REQUIRED | GAMC_OPTION_LIST,                                             \
     .help = "a table of planets, times of transit and uncertainties; or a list, one a planet"},   \
    {.name = "columns", .type = GAMC_TYPE_RECORD, .fields = transit_column_fields,                 \
     .help = "which column is which, where the names do not tell"},                                \
    {.name = "uncertainty_unit", .type = GAMC_TYPE_CHOICE, .choices = transit_time_units,          \
     .help = "the uncertainties' unit; by default as the file states, or days"},                   \
    {.name = "select", .type = GAMC_TYPE_TEXT, .flags = GAMC_OPTION_MAP,                           \
     .help = "keep only the rows with this text in this column, such as {flag: 0}"},               \
    {.name = "missing", .type = GAMC_TYPE_CHOICE, .default_value = "refuse",                       \
     .choices = transit_missing_rules,                                                             \
     .help = "whether a row with a missing value is an error, or is left out with a warning"},     \
    {.name = "repeats", .type = GAMC_TYPE_CHOICE, .default_value = "refuse",                       \
     .choices = transit_repeat_rules,                                                              \
     .help = "whether two rows for one transit are an error, or separate measurements"}
// clang-format on

/* Reads the files that the model's `options` name, and logs how each was understood. Where the
 * likelihood `has_tails`, a stray time is kept with a warning. The result lies in `arena`. */
gamc_status read_transits(const gamc_host *host, const gamc_value *options, bool has_tails,
                          gamc_arena *arena, transit_table *transits, gamc_error *error);

#endif
