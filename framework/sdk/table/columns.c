/* What callers ask of a table once it is read. */
#include "reader.h"
#include "support/text/words.h"

#include <gamc/sdk/format.h>

#include <math.h>
#include <stdlib.h>

enum { COLUMNS_LISTED = 20 };

const char *gamc_table_cell(const gamc_table *table, size_t row, size_t column) {
    return table->body->cells[row * table->column_count + column];
}

bool gamc_table_missing(const gamc_table *table, size_t row, size_t column) {
    return table->body->uneven[row] || gamc_cell_missing(gamc_table_cell(table, row, column));
}

bool gamc_table_uneven(const gamc_table *table, size_t row) {
    return table->body->uneven[row];
}

size_t gamc_table_line_number(const gamc_table *table, size_t row) {
    return table->body->lines[row];
}

const char *gamc_table_where(const gamc_table *table, size_t row) {
    return line_place(table, gamc_table_line_number(table, row));
}

const char *gamc_table_header_place(const gamc_table *table) {
    return table->header_line ? line_place(table, table->header_line) : gamc_table_where(table, 0);
}

const char *gamc_table_label(const gamc_table *table, size_t column) {
    const char *name = table->columns[column].name;
    return *name ? gamc_print_text(table->arena, "column %zu (\"%s\")", column + 1,
                                   gamc_excerpt(table->arena, name))
                 : gamc_print_text(table->arena, "column %zu", column + 1);
}

const char *gamc_table_labels(const gamc_table *table) {
    gamc_arena *arena = table->arena;
    if (!table->header_line) {
        return gamc_print_text(arena, "1 to %zu, without names", table->column_count);
    }
    const char *list = "";
    for (size_t j = 0; j < table->column_count && j < COLUMNS_LISTED; j++) {
        list = gamc_print_text(arena, "%s%s%zu \"%s\"", list, j ? ", " : "", j + 1,
                               gamc_excerpt(arena, table->columns[j].name));
    }
    return table->column_count > COLUMNS_LISTED
               ? gamc_print_text(arena, "%s and %zu more", list,
                                 table->column_count - COLUMNS_LISTED)
               : list;
}

/* A user may copy the name with its unit, as the file has it. */
static bool has_name(const gamc_column *column, const char *choice, bool exactly) {
    if (exactly) {
        return strcmp(column->name, choice) == 0;
    }
    const size_t length = strlen(column->name);
    if (*column->unit && strncmp(column->name, choice, length) == 0) {
        const char *rest = choice + length + strspn(choice + length, " _");
        if ((*rest == '(' || *rest == '[') &&
            strncmp(rest + 1, column->unit, strlen(column->unit)) == 0) {
            return true;
        }
    }
    return gamc_same_word(column->name, choice);
}

static size_t count_named(const gamc_table *table, const char *choice, bool exactly,
                          size_t *column) {
    size_t count = 0;
    for (size_t j = table->column_count; j-- > 0;) {
        if (has_name(&table->columns[j], choice, exactly)) {
            *column = j;
            count++;
        }
    }
    return count;
}

gamc_status gamc_table_column(const gamc_table *table, const char *choice, const char *where,
                              size_t *column, gamc_error *error) {
    size_t count = count_named(table, choice, true, column);
    count = count ? count : count_named(table, choice, false, column);
    if (count == 1) {
        return GAMC_OK;
    }
    char *end = NULL;
    const unsigned long number = is_digit(*choice) ? strtoul(choice, &end, 10) : 0;
    if (count == 0 && number >= 1 && number <= table->column_count && *end == '\0') {
        *column = number - 1;
        return GAMC_OK;
    }
    const char *file = where ? table->path : "the table";
    where = where ? where : gamc_table_header_place(table);
    if (count > 1) {
        return GAMC_REFUSE(error, where,
                           "%s has %zu columns named \"%s\"; choose one by its number: %s", file,
                           count, choice, gamc_table_labels(table));
    }
    gamc_suggestion suggestion = {.word = choice};
    for (size_t j = 0; j < table->column_count; j++) {
        gamc_suggest(&suggestion, table->columns[j].name);
    }
    const char *hint =
        suggestion.best && *suggestion.best
            ? gamc_print_text(table->arena, " did you mean \"%s\"? Its", suggestion.best)
            : " its";
    return GAMC_REFUSE(error, where, "%s has no column \"%s\";%s columns are %s", file, choice,
                       hint, gamc_table_labels(table));
}

static gamc_status refuse_cell(const gamc_table *table, size_t row, size_t column,
                               const char *fault, gamc_error *error) {
    const char *where = gamc_table_where(table, row);
    const char *label = gamc_table_label(table, column);
    if (table->body->uneven[row]) {
        return GAMC_REFUSE(error, where,
                           "a value is missing: the row has fewer cells than the table's %zu "
                           "columns",
                           table->column_count);
    }
    if (gamc_table_missing(table, row, column)) {
        return GAMC_REFUSE(error, where, "the value in %s is missing%s", label,
                           gamc_table_declared_missing(table, row, column)
                               ? ", as the file's header declares"
                               : "");
    }
    return GAMC_REFUSE(error, where, "\"%s\" in %s %s",
                       gamc_excerpt(table->arena, gamc_table_cell(table, row, column)), label,
                       fault);
}

/* Settles "1,234" by the other cells of its column, or else of the table. Thousands are grouped
 * only where another cell proves that this file groups them; the mark was scanned as a decimal one,
 * so the exponent then rises by 3. False where the cell stays ambiguous. */
static bool settle_mark(const gamc_table *table, size_t column, numeral *number) {
    const struct gamc_table_body *body = table->body;
    const notation *own = &body->column_notations[column];
    const notation *style = own->point || own->comma ? own : &body->notation;
    const bool same = number->mark == '.' ? style->point : style->comma;
    const bool other = number->mark == '.' ? style->comma : style->point;
    if (!other) {
        return same || number->mark == '.' || body->separator == ';';
    }
    if (same) {
        return number->mark == '.' && !body->notation.grouped;
    }
    number->exponent += 3;
    return body->notation.grouped;
}

static const char *advise_on_number(const char *cell) {
    if (!gamc_is_marked_number(cell)) {
        return "is not a number; write one such as -12.5 or 3e-4";
    }
    if (strchr(cell, '(') && strchr(cell, '(') < strpbrk(cell, "0123456789")) {
        return "is not a number: its brackets may mean a negative value or a doubtful one; write "
               "it without them, and with a minus sign if it is negative";
    }
    if (cell[strlen(cell) - 1] == '-') {
        return "is not a number; write its minus sign in front";
    }
    return "is not a number; write the number alone, and any unit in the header";
}

gamc_status gamc_table_number(const gamc_table *table, size_t row, size_t column, int power,
                              double *value, gamc_error *error) {
    numeral number;
    const char *cell = gamc_table_cell(table, row, column);
    if (table->body->uneven[row] || !gamc_scan_numeral(cell, &number)) {
        return refuse_cell(table, row, column, advise_on_number(cell), error);
    }
    if (number.doubtful && !settle_mark(table, column, &number)) {
        return refuse_cell(table, row, column,
                           "is ambiguous: its mark may be a decimal one, or group thousands; use "
                           "one decimal mark throughout the file, and no grouping",
                           error);
    }
    if (number.exponent + power == 0) {
        gamc_parse_number(number.digits, value);
    } else {
        char text[sizeof number.digits + sizeof "e-2147483648"];
        snprintf(text, sizeof text, "%se%d", number.digits, number.exponent + power);
        gamc_parse_number(text, value);
    }
    return isfinite(*value) ? GAMC_OK : refuse_cell(table, row, column, "is too large", error);
}

bool gamc_table_meant_as_numbers(const gamc_table *table, size_t column) {
    if (table->columns[column].kind != GAMC_COLUMN_TEXT) {
        return table->columns[column].kind == GAMC_COLUMN_NUMBERS;
    }
    size_t filled = 0;
    size_t numbers = 0;
    for (size_t row = 0; row < table->row_count; row++) {
        const char *cell = gamc_table_cell(table, row, column);
        filled += !gamc_cell_missing(cell);
        numbers += gamc_cell_kind(cell) == GAMC_COLUMN_NUMBERS || gamc_is_marked_number(cell);
    }
    return 2 * numbers >= filled;
}

bool gamc_table_logical(const gamc_table *table, size_t column) {
    bool logical = table->columns[column].kind == GAMC_COLUMN_TEXT;
    for (size_t row = 0; logical && row < table->row_count; row++) {
        logical = gamc_table_missing(table, row, column) ||
                  gamc_listed("true|false|yes|no", gamc_table_cell(table, row, column));
    }
    return logical;
}

gamc_status gamc_table_numbers(const gamc_table *table, size_t column, double **values,
                               gamc_error *error) {
    *values = gamc_doubles(table->arena, table->row_count);
    GAMC_TRY(gamc_arena_check(table->arena, error));
    const bool logical = gamc_table_logical(table, column);
    for (size_t row = 0; row < table->row_count; row++) {
        if (logical && !gamc_table_missing(table, row, column)) {
            (*values)[row] = gamc_listed("true|yes", gamc_table_cell(table, row, column));
        } else {
            GAMC_TRY(gamc_table_number(table, row, column, 0, *values + row, error));
        }
    }
    return GAMC_OK;
}

gamc_status gamc_table_date(const gamc_table *table, size_t row, size_t column, double *julian_date,
                            gamc_error *error) {
    calendar_date date;
    if (table->body->uneven[row] || !gamc_scan_date(gamc_table_cell(table, row, column), &date)) {
        return refuse_cell(table, row, column,
                           "is not a date; write one such as 2024-01-31T22:15:00", error);
    }
    const notation *style = &table->body->column_notations[column];
    if (date.year_last && date.order == ORDER_DOUBTFUL && date.day != date.month) {
        if (style->day_first == style->month_first) {
            return refuse_cell(table, row, column,
                               "is ambiguous: either the day or the month comes first; write dates "
                               "as 2024-01-31",
                               error);
        }
        date.order = style->day_first ? ORDER_DAY_FIRST : ORDER_MONTH_FIRST;
    }
    double first_clock = 0.0;
    if (!date.timed && column + 1 < table->column_count &&
        !gamc_scan_clock(gamc_table_cell(table, row, column + 1), &date.seconds)) {
        if (gamc_scan_clock(gamc_table_cell(table, 0, column + 1), &first_clock) ||
            gamc_scan_clock(gamc_table_cell(table, table->row_count - 1, column + 1),
                            &first_clock)) {
            return refuse_cell(table, row, column + 1, "is not a time of day, such as 22:15:00",
                               error);
        }
        date.seconds = 0.0;
    }
    *julian_date = gamc_julian_date(&date);
    return isnan(*julian_date) ? refuse_cell(table, row, column, "is no day of the calendar", error)
                               : GAMC_OK;
}
