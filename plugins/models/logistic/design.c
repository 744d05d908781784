#include "design.h"
#include "sdk/table/details.h"
#include "support/text/words.h"

#include "response.h"

#include <gamc/sdk/table.h>

/* Columns that name or count the rows. */
static const char *const LABEL_NAMES = "id|index|row";

static gamc_status add_predictor(design *data, const gamc_table *table, size_t column,
                                 size_t number, const gamc_host *host, gamc_error *error) {
    const char *name = data->quantities[data->n].name =
        gamc_print_text(table->arena, "beta.%zu", number);
    GAMC_TRY(gamc_table_numbers(table, column, &data->columns[data->n++], error));
    gamc_log(host, GAMC_LOG_NOTE, "%s is the coefficient of %s", name,
             gamc_table_label(table, column));
    return GAMC_OK;
}

static gamc_status read_chosen_predictors(design *data, const gamc_table *table, size_t response,
                                          const gamc_host *host, const gamc_value *chosen,
                                          gamc_error *error) {
    bool *used = gamc_allocate(table->arena, table->column_count, sizeof *used);
    GAMC_TRY(gamc_arena_check(table->arena, error));
    used[response] = true;
    for (size_t i = 0; i < chosen->count; i++) {
        const gamc_value *choice = &chosen->items[i];
        size_t column = 0;
        GAMC_TRY(gamc_table_column(table, choice->text, choice->where, &column, error));
        if (used[column]) {
            return GAMC_REFUSE(error, choice->where, "%s is already %s. Take it out of the list.",
                               gamc_table_label(table, column),
                               column == response ? "the response" : "a predictor");
        }
        used[column] = true;
        GAMC_TRY(add_predictor(data, table, column, i + 1, host, error));
    }
    return GAMC_OK;
}

static void warn_of_text(const gamc_table *table, size_t column, const gamc_host *host) {
    size_t numbers = 0;
    size_t example = 0;
    for (size_t row = table->row_count; row-- > 0;) {
        double value = 0.0;
        gamc_error unreadable;
        if (gamc_table_number(table, row, column, 0, &value, &unreadable) == GAMC_OK) {
            numbers++;
        } else if (!gamc_table_missing(table, row, column)) {
            example = row;
        }
    }
    gamc_log(
        host, GAMC_LOG_WARNING,
        "%s holds %s, such as \"%s\" on line %zu, and is left out. Code it as numbers, or list "
        "the 'predictors'.",
        gamc_table_label(table, column), numbers > 0 ? "more text than numbers" : "text",
        gamc_excerpt(table->arena, gamc_table_cell(table, example, column)),
        gamc_table_line_number(table, example));
}

static gamc_status read_all_predictors(design *data, const gamc_table *table, size_t response,
                                       const gamc_host *host, gamc_error *error) {
    size_t count = 0;
    for (size_t column = 0; column < table->column_count; column++) {
        const gamc_column_kind kind = table->columns[column].kind;
        if (column == response || kind == GAMC_COLUMN_EMPTY ||
            gamc_declaration_of(table, column)->auxiliary) {
            continue;
        }
        if (kind == GAMC_COLUMN_INDEX || gamc_listed(LABEL_NAMES, table->columns[column].name)) {
            gamc_log(host, GAMC_LOG_NOTE, "%s only names the rows, and is no predictor",
                     gamc_table_label(table, column));
        } else if (gamc_table_meant_as_numbers(table, column) ||
                   gamc_table_logical(table, column)) {
            GAMC_TRY(add_predictor(data, table, column, ++count, host, error));
        } else {
            warn_of_text(table, column, host);
        }
    }
    return GAMC_OK;
}

static gamc_status add_intercept(design *data, gamc_arena *arena, gamc_error *error) {
    double *ones = gamc_doubles(arena, data->rows);
    GAMC_TRY(gamc_arena_check(arena, error));
    for (size_t row = 0; row < data->rows; row++) {
        ones[row] = 1.0;
    }
    data->quantities[data->n].name = "intercept";
    data->columns[data->n++] = ones;
    return GAMC_OK;
}

gamc_status design_read(design *data, gamc_arena *arena, const gamc_host *host,
                        const gamc_value *options, gamc_error *error) {
    gamc_table table;
    size_t response = 0;
    GAMC_TRY(gamc_read_table(arena, gamc_text(options, "data"), &table, error));
    gamc_log_table(host, &table);
    data->rows = table.row_count;
    GAMC_TRY(response_read(&table, host, options, &response, &data->response, error));

    data->columns = gamc_allocate(arena, table.column_count, sizeof *data->columns);
    data->quantities = gamc_allocate(arena, table.column_count, sizeof *data->quantities);
    GAMC_TRY(gamc_arena_check(arena, error));
    if (gamc_integer(options, "intercept")) {
        GAMC_TRY(add_intercept(data, arena, error));
    }
    const gamc_value *chosen = gamc_find(options, "predictors");
    GAMC_TRY(chosen ? read_chosen_predictors(data, &table, response, host, chosen, error)
                    : read_all_predictors(data, &table, response, host, error));
    if (data->n == 0) {
        return GAMC_REFUSE(
            error, NULL,
            "there is no coefficient to fit. Give a predictor, or set 'intercept' to true.");
    }
    return gamc_arena_check(arena, error);
}
