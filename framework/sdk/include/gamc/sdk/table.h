/* The table reader, for every model. It works out a file's encoding, separator, header and decimal
 * mark; docs/data-files.md lists the forms and the limits.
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
 * while the table is in use. Only the cells that a caller asks for have to be numbers. */
#ifndef GAMC_SDK_TABLE_H
#define GAMC_SDK_TABLE_H

#include <gamc/host.h>
#include <gamc/sdk/arena.h>
#include <gamc/sdk/text.h>
#include <gamc/status.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define GAMC_NO_COLUMN SIZE_MAX

/* What most of a column's cells hold, leaving out the missing ones. */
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

typedef struct gamc_table_line {
    const char *text;
    size_t number; /* from 1 */
} gamc_table_line;

typedef struct gamc_table {
    gamc_arena *arena;
    const char *path;
    size_t row_count; /* at least 1 */
    size_t column_count;
    gamc_column *columns;
    size_t header_line; /* 0 where there is no header */
    /* The comments and titles above the rows. */
    size_t remark_count;
    gamc_table_line *remarks;
    /* The first comment between two rows that is no row put aside. Its number is 0 if none is. */
    gamc_table_line interlude;
    struct gamc_table_body *body;
} gamc_table;

gamc_status gamc_read_table(gamc_arena *arena, const char *path, gamc_table *table,
                            gamc_error *error);

/* Whether the caller expects a column of this name. It tells a header from a title or a comment
 * where their shape does not. */
typedef bool (*gamc_name_test)(const char *name);

enum { GAMC_TABLE_BYTE_LIMIT = 1 << 29 };

/* The same from decoded text, which it uses up. `expected` may be NULL. */
gamc_status gamc_parse_table(gamc_arena *arena, const gamc_text_file *file, gamc_name_test expected,
                             gamc_table *table, gamc_error *error);

/* Says how the file was understood, and which lines were passed over. Call it for every table. */
void gamc_log_table(const gamc_host *host, const gamc_table *table);

/* The column that a user chose, by its name in any case or by its number from 1. A refusal is
 * placed at `where`, or with NULL at the header, and lists the columns. */
gamc_status gamc_table_column(const gamc_table *table, const char *choice, const char *where,
                              size_t *column, gamc_error *error);

/* Whether the column holds only true and false, or yes and no, apart from missing cells. */
bool gamc_table_logical(const gamc_table *table, size_t column);

/* A whole column, as `row_count` finite numbers; a logical one as 1 and 0. Any other cell is
 * refused by its line, a missing one too. */
gamc_status gamc_table_numbers(const gamc_table *table, size_t column, double **values,
                               gamc_error *error);

/* One cell, without its quotes and surrounding spaces. */
const char *gamc_table_cell(const gamc_table *table, size_t row, size_t column);
/* Whether the cell is empty, or a mark such as NaN, NA or "--". */
bool gamc_table_missing(const gamc_table *table, size_t row, size_t column);
/* Whether the row has too few cells, and no sign of which it lacks. All then count as missing. */
bool gamc_table_uneven(const gamc_table *table, size_t row);
/* The cell times 10^`power`, rounded once, so that a change of unit loses nothing. */
gamc_status gamc_table_number(const gamc_table *table, size_t row, size_t column, int power,
                              double *value, gamc_error *error);
/* A calendar date as a Julian date. The time of day may stand in the next column. */
gamc_status gamc_table_date(const gamc_table *table, size_t row, size_t column, double *julian_date,
                            gamc_error *error);

/* For messages: a row's line; its "file:line"; that of the header, or else of the first row;
 * `column 2 ("rv")`; and every column in a list. */
size_t gamc_table_line_number(const gamc_table *table, size_t row);
const char *gamc_table_where(const gamc_table *table, size_t row);
const char *gamc_table_header_place(const gamc_table *table);
const char *gamc_table_label(const gamc_table *table, size_t column);
const char *gamc_table_labels(const gamc_table *table);

#ifdef __cplusplus
}
#endif

#endif
