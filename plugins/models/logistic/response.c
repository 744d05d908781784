#include "response.h"
#include "sdk/table/details.h"
#include "support/text/words.h"

#include <gamc/sdk/format.h>

#include <math.h>

static const char *const RESPONSE_NAMES = "y|response|outcome";
static const char *const SUCCESS_WORDS = "1|true|t|yes|y|success|positive|pos";
static const char *const FAILURE_WORDS = "0|false|f|no|n|failure|negative|neg";

/* One of the response's two values. */
typedef struct level {
    const char *text;
    double number; /* 1 for a word of success, 0 for one of failure, and NaN for any other word */
} level;

static double number_of_word(const char *text) {
    if (gamc_listed(SUCCESS_WORDS, text)) {
        return 1.0;
    }
    return gamc_listed(FAILURE_WORDS, text) ? 0.0 : NAN;
}

static gamc_status read_level(const gamc_table *table, size_t row, size_t column, level *value,
                              gamc_error *error) {
    const char *text = gamc_table_cell(table, row, column);
    *value = (level){text, number_of_word(text)};
    if (table->columns[column].kind == GAMC_COLUMN_TEXT &&
        !gamc_table_missing(table, row, column)) {
        return GAMC_OK;
    }
    return gamc_table_number(table, row, column, 0, &value->number, error);
}

/* `count` where it is none of them. */
static size_t level_index(const level *levels, size_t count, const level *value) {
    size_t index = 0;
    while (index < count && levels[index].number != value->number &&
           !gamc_same_word(levels[index].text, value->text)) {
        index++;
    }
    return index;
}

static bool has_two_values(const gamc_table *table, size_t column) {
    level levels[2];
    size_t count = 0;
    gamc_error unreadable;
    for (size_t row = 0; row < table->row_count; row++) {
        level value;
        if (read_level(table, row, column, &value, &unreadable) != GAMC_OK ||
            level_index(levels, count, &value) < count) {
            continue;
        }
        if (count == 2) {
            return false;
        }
        levels[count++] = value;
    }
    return count == 2;
}

/* Without a telling name it is the last column of two values, or failing that the last. */
static size_t guess_response(const gamc_table *table, const gamc_host *host) {
    size_t last = 0;
    size_t guess = 0;
    size_t candidates = 0;
    for (size_t column = 0; column < table->column_count; column++) {
        if (gamc_listed(RESPONSE_NAMES, table->columns[column].name)) {
            return column;
        }
        if (gamc_declaration_of(table, column)->auxiliary) {
            continue;
        }
        last = table->columns[column].kind == GAMC_COLUMN_EMPTY ? last : column;
        if (has_two_values(table, column)) {
            guess = column;
            candidates++;
        }
    }
    if (candidates > 1 || (candidates == 1 && guess != last)) {
        gamc_log(host, GAMC_LOG_WARNING,
                 "%s is taken as the response, being the last with two values. Set 'response' to "
                 "confirm that, or to choose another.",
                 gamc_table_label(table, guess));
    }
    return candidates > 0 ? guess : last;
}

/* Sets each response to the index of its level. */
static gamc_status find_levels(double *response, const gamc_table *table, size_t column,
                               level *levels, size_t *count, gamc_error *error) {
    for (size_t row = 0; row < table->row_count; row++) {
        level value;
        GAMC_TRY(read_level(table, row, column, &value, error));
        const size_t index = level_index(levels, *count, &value);
        if (index == 2) {
            return GAMC_REFUSE(
                error, gamc_table_where(table, row),
                "the response, %s, has a third value, '%s', after '%s' and '%s'. It must have two, "
                "such as 0 and 1. To choose another column, set 'response'.",
                gamc_table_label(table, column), gamc_excerpt(table->arena, value.text),
                gamc_excerpt(table->arena, levels[0].text),
                gamc_excerpt(table->arena, levels[1].text));
        }
        if (index == *count) {
            levels[(*count)++] = value;
        }
        response[row] = (double)index;
    }
    return GAMC_OK;
}

/* The index of the level that counts as 1. With one level, that may be the absent second. */
static gamc_status find_success(const gamc_table *table, const gamc_value *choice,
                                const level *levels, size_t count, size_t *success,
                                gamc_error *error) {
    const double first = levels[0].number;
    if (choice) {
        level chosen = {choice->text, NAN};
        gamc_parse_number(choice->text, &chosen.number);
        *success = level_index(levels, count, &chosen);
        if (*success < count) {
            return GAMC_OK;
        }
    } else if (count == 2 && !isnan(first + levels[1].number)) {
        *success = levels[1].number > first;
        return GAMC_OK;
    } else if (count != 2 && (first == 0.0 || first == 1.0)) {
        *success = first == 0.0;
        return GAMC_OK;
    }
    const char *other =
        gamc_print_text(table->arena, " or '%s'", gamc_excerpt(table->arena, levels[1].text));
    return GAMC_REFUSE(
        error, choice ? choice->where : gamc_table_header_place(table),
        "it is not clear which value of the response counts as 1. Set 'success' to '%s'%s.",
        gamc_excerpt(table->arena, levels[0].text), count == 2 ? other : "");
}

gamc_status response_read(const gamc_table *table, const gamc_host *host, const gamc_value *options,
                          size_t *column, double **values, gamc_error *error) {
    const gamc_value *named = gamc_find(options, "response");
    if (named) {
        GAMC_TRY(gamc_table_column(table, named->text, named->where, column, error));
    } else {
        *column = guess_response(table, host);
    }
    level levels[2] = {{"", NAN}, {"1", 1.0}};
    size_t count = 0;
    size_t success = 0;
    double *response = *values = gamc_doubles(table->arena, table->row_count);
    GAMC_TRY(gamc_arena_check(table->arena, error));
    GAMC_TRY(find_levels(response, table, *column, levels, &count, error));
    GAMC_TRY(find_success(table, gamc_find(options, "success"), levels, count, &success, error));
    size_t successes = 0;
    for (size_t row = 0; row < table->row_count; row++) {
        const bool succeeded = response[row] == (double)success;
        response[row] = succeeded;
        successes += succeeded;
    }
    gamc_log(host, count == 2 ? GAMC_LOG_NOTE : GAMC_LOG_WARNING,
             "the response is %s, which is '%s' in %zu of %zu rows",
             gamc_table_label(table, *column), gamc_excerpt(table->arena, levels[success].text),
             successes, table->row_count);
    return GAMC_OK;
}
