/* An IPAC table has up to four lines between bars, whose order says what they are:
 *
 *     |    bjd|    rv|     names
 *     | double|double|     types, which may be cut short
 *     |      d|   m/s|     units
 *     |   null| -99.0|     what stands for a missing value
 *
 * A table with no line of types is left to header.c. */
#include "names.h"

enum { NAMES, TYPES, UNITS, NULLS, HEADER_LINES };

static bool is_barred(const source_line *line) {
    return !line->comment && line->text[strspn(line->text, " \t")] == '|';
}

/* Names and types may be padded with dashes. */
static char *without_dashes(char *cell) {
    size_t length = strlen(cell);
    while (length > 0 && cell[length - 1] == '-') {
        cell[--length] = '\0';
    }
    return trim(cell + strspn(cell, "-"));
}

static bool is_type(const char *cell) {
    static const char *const types[] = {"double", "float", "real", "integer",
                                        "long",   "char",  "date"};
    for (size_t i = 0; i < sizeof types / sizeof *types; i++) {
        size_t same = 0;
        while (cell[same] && gamc_lower(cell[same]) == types[i][same]) {
            same++;
        }
        if (same > 0 && cell[same] == '\0') {
            return true;
        }
    }
    return false;
}

static bool gives_types(reader *self, const source_line *line) {
    const fields *cells = gamc_split_line(self, line->text, '|');
    for (size_t j = 0; j < cells->filled; j++) {
        if (!is_type(without_dashes(cells->cells[j]))) {
            return false;
        }
    }
    return true;
}

static gamc_status take_names(reader *self, gamc_error *error) {
    gamc_table *table = self->table;
    const fields *names = gamc_split_line(self, self->header->text, '|');
    GAMC_TRY(gamc_make_columns(self, names->filled, error));
    for (size_t j = 0; j < names->filled; j++) {
        gamc_name_column(table->arena, without_dashes(names->cells[j]), &table->body->columns[j]);
    }
    return gamc_take_bars(self, names, error);
}

static void take_line(reader *self, const source_line *line, size_t position) {
    gamc_table *table = self->table;
    const fields *cells = gamc_split_line(self, line->text, '|');
    for (size_t j = 0; j < cells->count && j < table->column_count; j++) {
        if (position == NULLS) {
            table->body->declarations[j].null = gamc_copy_text(table->arena, cells->cells[j]);
        } else if (position == UNITS && !gamc_cell_missing(cells->cells[j])) {
            table->body->columns[j].unit = gamc_without_brackets(table->arena, cells->cells[j]);
        }
    }
}

gamc_status gamc_read_ipac_header(reader *self, gamc_error *error) {
    size_t start = 0;
    while (start < self->line_count && !is_barred(&self->lines[start])) {
        start++;
    }
    size_t end = start;
    while (end < self->line_count && is_barred(&self->lines[end])) {
        end++;
    }
    /* The rows of a Markdown table have bars too. */
    if (end - start <= TYPES || end - start > HEADER_LINES || end == self->line_count ||
        !gives_types(self, &self->lines[start + TYPES])) {
        return GAMC_REJECTED;
    }
    GAMC_TRY(gamc_take_layout(self, BLANKS, start, end, error));
    GAMC_TRY(take_names(self, error));
    size_t position = TYPES;
    for (size_t i = start + UNITS; i < end; i++) {
        position += 1 + self->lines[i].below_empty_bars;
        take_line(self, &self->lines[i], position);
    }
    return gamc_keep_remarks(self, start, error);
}
