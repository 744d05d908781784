/* The table reader, for every model. It works out a file's encoding, separator, header and decimal
 * mark; docs/reference/data-files.md lists the forms and the limits.
 *
 *     gamc_table table;
 *     size_t column;
 *     double *y;
 *     GAMC_TRY(gamc_read_table(arena, gamc_text(options, "data"), &table, error));
 *     gamc_log_table(host, &table);
 *     GAMC_TRY(gamc_table_column(&table, "y", NULL, &column, error));
 *     GAMC_TRY(gamc_table_numbers(&table, column, &y, error));
 *
 * Rows and columns count from 0. All memory comes from the arena, which must stay where it is
 * while the table is in use. Any call may take more, so one thread uses a table at a time. Only the
 * cells that a caller asks for have to be numbers. */
#ifndef GAMC_SDK_TABLE_H
#define GAMC_SDK_TABLE_H

#include <gamc/host.h>
#include <gamc/sdk/arena.h>
#include <gamc/status.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define GAMC_NO_COLUMN SIZE_MAX

/* What most of a column's cells hold, leaving out the missing ones. More kinds may come. */
typedef enum gamc_column_kind {
    GAMC_COLUMN_EMPTY,
    GAMC_COLUMN_NUMBERS,
    GAMC_COLUMN_DATES,
    GAMC_COLUMN_TEXT,
    /* Numbers that only count the rows, in a first column that has no name or one like "index".
     * It is no variable. */
    GAMC_COLUMN_INDEX
} gamc_column_kind;

typedef struct gamc_column {
    const char *name; /* without its unit; "" where the file gives none */
    const char *unit; /* as written; "" where the file gives none */
    gamc_column_kind kind;
} gamc_column;

/* The caller reads these members, and writes none. */
typedef struct gamc_table {
    gamc_arena *arena;
    const char *path;
    size_t row_count; /* at least 1 */
    size_t column_count;
    const gamc_column *columns;
    size_t header_line; /* 0 where there is no header */
    struct gamc_table_body *body;
} gamc_table;

gamc_status gamc_read_table(gamc_arena *arena, const char *path, gamc_table *table,
                            gamc_error *error);

/* Says how the file was understood, and which lines were passed over. Call it for every table. */
void gamc_log_table(const gamc_host *host, const gamc_table *table);

/* The column that a user chose, by its name in any case or by its number from 1. A refusal is
 * placed at `where`, or with NULL at the header, and lists the columns. */
gamc_status gamc_table_column(const gamc_table *table, const char *choice, const char *where,
                              size_t *column, gamc_error *error);

/* A whole column, as `row_count` finite numbers; a logical one as 1 and 0. Any other cell is
 * refused by its line, a missing one too. */
gamc_status gamc_table_numbers(const gamc_table *table, size_t column, double **values,
                               gamc_error *error);

/* One cell, without its quotes and surrounding spaces. */
const char *gamc_table_cell(const gamc_table *table, size_t row, size_t column);
/* Whether the cell is empty, or a mark such as NaN, NA or "--". One that the file masks, or
 * declares to be null, is empty. */
bool gamc_table_missing(const gamc_table *table, size_t row, size_t column);
/* The cell times 10^`power`, rounded once, so that a change of unit loses nothing. */
gamc_status gamc_table_number(const gamc_table *table, size_t row, size_t column, int power,
                              double *value, gamc_error *error);
/* A calendar date as a Julian date. The time of day may stand in the next column. */
gamc_status gamc_table_date(const gamc_table *table, size_t row, size_t column, double *julian_date,
                            gamc_error *error);

/* For messages: a row's line, from 1; its "file:line"; and `column 2 ("rv")`. */
size_t gamc_table_line_number(const gamc_table *table, size_t row);
const char *gamc_table_where(const gamc_table *table, size_t row);
const char *gamc_table_label(const gamc_table *table, size_t column);

#ifdef __cplusplus
}
#endif

#endif
