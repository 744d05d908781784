/* The columns that `indicators` names. Their values stay in the file's own unit. */
#include "observations_file.h"
#include "observations_names.h"
#include "sdk/table/details.h"
#include "support/text/words.h"

#include <math.h>

const char *const observation_indicator_uses[] = {"linear", "series", NULL};

enum { USE_SERIES = 1 };

static size_t count_indicators(const gamc_value *options) {
    const gamc_value *list = gamc_find(options, "indicators");
    return list ? list->count : 0;
}

static const gamc_value *entry_of(const data_file *file, size_t k) {
    return &gamc_find(file->options, "indicators")->items[k];
}

static bool is_series(const gamc_value *entry) {
    return entry->type == GAMC_TYPE_RECORD && gamc_integer(entry, "as") == USE_SERIES;
}

/* The choice of a column in this file, which is NULL where the entry makes none. */
static gamc_status find_choice(const data_file *file, const gamc_value *entry, const char *key,
                               const gamc_value **choice, gamc_error *error) {
    const gamc_value *list = gamc_find(entry, key);
    if (list && list->count != 1 && list->count != file->file_count) {
        return GAMC_REFUSE(error, list->where,
                           "`%s` has %zu items, but `data` has %zu; give one for all files, or one "
                           "for each",
                           key, (size_t)list->count, file->file_count);
    }
    *choice = item_for_file(file, list);
    return GAMC_OK;
}

/* The one free column whose name is that of the value's error. */
static size_t find_error_column(const data_file *file, size_t value) {
    const gamc_table *table = &file->table;
    size_t found = GAMC_NO_COLUMN;
    size_t count = 0;
    for (size_t j = 0; j < table->column_count; j++) {
        if (!is_taken(file, j) &&
            names_error_of(table->columns[j].name, table->columns[value].name)) {
            found = j;
            count++;
        }
    }
    return count == 1 ? found : GAMC_NO_COLUMN;
}

gamc_status choose_indicator_columns(data_file *file, gamc_error *error) {
    enum { MOST_INDICATORS = 100 }; /* the fit's cost grows as the cube of their count */
    const size_t count = count_indicators(file->options);
    if (count > MOST_INDICATORS) {
        return GAMC_REFUSE(error, gamc_find(file->options, "indicators")->where,
                           "there may be %d indicators at most", MOST_INDICATORS);
    }
    file->traced = gamc_allocate(file->table.arena, count, sizeof *file->traced);
    GAMC_TRY(gamc_arena_check(file->table.arena, error));
    for (size_t k = 0; k < count; k++) {
        const gamc_value *entry = entry_of(file, k);
        const gamc_value *value = entry;
        const gamc_value *sigma = NULL;
        if (entry->type == GAMC_TYPE_RECORD) {
            GAMC_TRY(find_choice(file, entry, "column", &value, error));
            GAMC_TRY(find_choice(file, entry, "uncertainty", &sigma, error));
        }
        indicator_columns *own = &file->traced[file->traced_count++];
        *own = (indicator_columns){GAMC_NO_COLUMN, GAMC_NO_COLUMN};
        GAMC_TRY(take_column(file, value, &own->value, error));
        if (sigma) {
            GAMC_TRY(take_column(file, sigma, &own->sigma, error));
        } else if (is_series(entry)) {
            own->sigma = find_error_column(file, own->value);
        }
    }
    return GAMC_OK;
}

static void log_columns(const data_file *file, size_t k) {
    const gamc_table *table = &file->table;
    const indicator_columns *own = &file->traced[k];
    const char *use = "a linear term";
    if (is_series(entry_of(file, k))) {
        use = own->sigma == GAMC_NO_COLUMN
                  ? "a series of the process, with no uncertainties but its fitted jitter"
                  : gamc_print_text(table->arena,
                                    "a series of the process, with uncertainties from %s",
                                    gamc_table_label(table, own->sigma));
    }
    gamc_log(file->host, GAMC_LOG_NOTE, "%s: indicator %zu from %s, as %s", table->path, k + 1,
             gamc_table_label(table, own->value), use);
}

static gamc_status read_cells(const data_file *file, size_t row, size_t k, double *value,
                              double *sigma, gamc_error *error) {
    const gamc_table *table = &file->table;
    const indicator_columns *own = &file->traced[k];
    GAMC_TRY(gamc_table_number(table, row, own->value, 0, value, error));
    if (own->sigma != GAMC_NO_COLUMN) {
        GAMC_TRY(gamc_table_number(table, row, own->sigma, 0, sigma, error));
    }
    if (*sigma < 0.0) {
        return GAMC_REFUSE(error, gamc_table_where(table, row),
                           "the uncertainty %s in %s is negative; it must be a standard deviation",
                           gamc_excerpt(table->arena, gamc_table_cell(table, row, own->sigma)),
                           gamc_table_label(table, own->sigma));
    }
    return GAMC_OK;
}

/* Instruments share an indicator's factor, which is wrong where their units differ. */
static void compare_scatters(const data_file *files, const observations *data,
                             const indicator *own) {
    enum { FEWEST_FOR_SCATTER = 5 };
    const double most_ratio = 100.0;
    double extremes[2] = {INFINITY, 0.0};
    const char *names[2] = {"", ""};
    for (uint32_t instrument = 0; instrument < data->instrument_count; instrument++) {
        double count = 0.0;
        double mean = 0.0;
        double squares = 0.0;
        for (size_t i = 0; i < data->count; i++) {
            if (data->instrument[i] == instrument) {
                const double step = own->value[i] - mean;
                mean += step / ++count;
                squares += step * (own->value[i] - mean);
            }
        }
        const double scatter = sqrt(squares / count);
        for (size_t end = 0; end < 2 && count >= FEWEST_FOR_SCATTER && scatter > 0.0; end++) {
            if (end == 0 ? scatter < extremes[0] : scatter > extremes[1]) {
                extremes[end] = scatter;
                names[end] = data->instrument_names[instrument];
            }
        }
    }
    if (extremes[1] > most_ratio * extremes[0]) {
        gamc_log(files->host, GAMC_LOG_WARNING,
                 "the indicator \"%s\" scatters by %.3g in \"%s\" and by %.3g in \"%s\", as if in "
                 "different units; all instruments share its factor, so bring them to one",
                 own->name, extremes[0], names[0], extremes[1], names[1]);
    }
}

gamc_status read_indicators(const data_file *files, const measurement *all, gamc_arena *arena,
                            observations *data, gamc_error *error) {
    data->indicator_count = files->traced_count;
    data->indicators = gamc_allocate(arena, data->indicator_count, sizeof *data->indicators);
    GAMC_TRY(gamc_arena_check(arena, error));
    for (size_t k = 0; k < data->indicator_count; k++) {
        const gamc_column *column = &files->table.columns[files->traced[k].value];
        indicator *own = &data->indicators[k];
        *own = (indicator){.name = *column->name ? gamc_copy_text(arena, column->name)
                                                 : gamc_print_text(arena, "column %zu",
                                                                   files->traced[k].value + 1),
                           .unit = *column->unit ? gamc_copy_text(arena, column->unit) : NULL,
                           .is_series = is_series(entry_of(files, k)),
                           .value = gamc_doubles(arena, data->count),
                           .sigma = gamc_doubles(arena, data->count)};
        GAMC_TRY(gamc_arena_check(arena, error));
        for (size_t i = 0; i < data->count; i++) {
            GAMC_TRY(read_cells(&files[all[i].file], all[i].row, k, &own->value[i], &own->sigma[i],
                                error));
        }
        for (size_t i = 0; i < files->file_count; i++) {
            log_columns(&files[i], k);
        }
        compare_scatters(files, data, own);
    }
    return GAMC_OK;
}
